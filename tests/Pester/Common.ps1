# Dot-sourced by every test file. The tests run against the built module, which is what ships.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

$RepositoryRoot = (Resolve-Path -LiteralPath "$PSScriptRoot/../..").ProviderPath
$ModulePath = Join-Path $RepositoryRoot 'artifacts/module/SeismoPS/SeismoPS.psd1'
$ExampleData = Join-Path $RepositoryRoot 'examples/data'

. "$RepositoryRoot/tools/Shell.ps1"
Import-Module $ModulePath

# Runs a script block in a new shell, with some strings as its $args, and returns the lines that it prints.
function Invoke-InNewShell([string[]] $Argument, [scriptblock] $Block) {
    $script = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content -LiteralPath $script -Value "Set-StrictMode -Version Latest; `$ErrorActionPreference = 'Stop'; $Block"
    Invoke-NewShell -File $script @Argument
    if ($LASTEXITCODE) { throw "The new shell ended with exit code $LASTEXITCODE." }
}
