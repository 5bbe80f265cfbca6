# Compiles docs/cmdlets/*.md and docs/about_*.md for Get-Help. A cmdlet without a page is left for the tests to find.
param([string] $Module, [string] $Source, [string] $Destination)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Page.ps1"
. "$PSScriptRoot/Maml.ps1"

function Format-AboutBlock([hashtable] $Block) {
    switch ($Block.Kind) {
        'Heading1' { "TOPIC`n    $($Block.Text)`n`nSHORT DESCRIPTION" }
        'Heading2' { if ($Block.Text -ne 'Short description') { $Block.Text.ToUpperInvariant() } }
        'Heading3' { "  $($Block.Text)" }
        { $_ -in 'Code', 'Verbatim' } { ($Block.Text -replace '(?m)^(?=.)', '      ') + "`n" }
        default {
            $indent = $Block.Kind -eq 'Item' ? '      ' : '    '
            '    ' + ([regex]::Matches($Block.Text, '\S.{0,71}(?=\s|$)|\S+').Value -join "`n$indent") + "`n"
        }
    }
}

$sharedText = @{}
foreach ($file in Get-ChildItem -LiteralPath "$Source/cmdlets/shared" -Filter *.md -ErrorAction Ignore | Sort-Object Name) {
    $described = Get-ParameterText (Read-Blocks $file.FullName)
    foreach ($name in $described.psbase.Keys) { $sharedText[$name] ??= $described[$name] }
}

$commands = foreach ($command in (Import-Module $Module -PassThru).ExportedCmdlets.Values) {
    $page = "$Source/cmdlets/$($command.Name).md"
    if (Test-Path -LiteralPath $page) { Format-Command $command (Read-Blocks $page) $sharedText }
}

$schema = 'http://schemas.microsoft.com/maml'
$namespaces = "xmlns=`"http://msh`" xmlns:maml=`"$schema/2004/10`" xmlns:command=`"$schema/dev/command/2004/10`" xmlns:dev=`"$schema/dev/2004/10`""
([xml]"<helpItems schema=`"maml`" $namespaces>$commands</helpItems>").Save((Join-Path $Destination 'SeismoPS.Cmdlets.dll-Help.xml'))

foreach ($file in Get-ChildItem -LiteralPath $Source -Filter about_*.md -ErrorAction Ignore) {
    Read-Blocks $file.FullName | ForEach-Object { Format-AboutBlock $_ } |
        Set-Content -LiteralPath (Join-Path $Destination "$($file.BaseName).help.txt") -Encoding utf8BOM
}
