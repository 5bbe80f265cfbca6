[CmdletBinding()]
param([string] $Filter)

dotnet run --project (Join-Path $Root 'tests/SeismoPS.Benchmarks') -c Release -p:RunAnalyzers=false -- `
    --filter ($Filter ? $Filter : '*') --artifacts (Join-Path $Artifacts 'benchmarks')

if (-not $Filter) {
    Build-Module
    $folder = Join-Path $Artifacts 'jobs'
    Reset-Folder $folder
    Invoke-WithModule "$Root/tests/Benchmarks/Measure-Jobs.ps1" $folder
}
