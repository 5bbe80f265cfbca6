[CmdletBinding()]
param()

function Write-Lines([string] $Path, [string[]] $Line) { [IO.File]::WriteAllText($Path, ($Line -join "`n") + "`n") }

Build-Module
Write-Lines "$Root/tests/Pester/Surface.txt" (Invoke-NewShell -File "$Root/tools/Get-Surface.ps1")

# With nothing declared, the analyzer reports every public symbol in the form that its files want.
$projects = Get-ChildItem -LiteralPath "$Root/src" -Directory
$declared = $projects | ForEach-Object { "$_/PublicAPI.Shipped.txt", "$_/PublicAPI.Unshipped.txt" }
$declared | ForEach-Object { Write-Lines $_ '#nullable enable' }
dotnet build (Join-Path $Root 'src/SeismoPS.Cmdlets') -c Release --no-incremental -v quiet --nologo -tl:off -clp:ErrorsOnly -p:RecordSurface=true

foreach ($project in $projects) {
    $log = Get-Content -LiteralPath "$Artifacts/obj/$($project.Name)/surface.sarif" -Raw | ConvertFrom-Json -AsHashtable
    $symbols = $log.runs[0].results.Where({ $_.ruleId -eq 'RS0016' }).ForEach({ $_.properties.customProperties.APIName })
    $sorted = [Collections.Generic.SortedSet[string]]::new([string[]]$symbols, [StringComparer]::Ordinal)
    Write-Lines "$project/PublicAPI.Shipped.txt" (@('#nullable enable') + $sorted)
}

Write-Host 'Recorded. Read the change in git: a line that has gone is a broken promise.'
