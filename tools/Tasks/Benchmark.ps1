[CmdletBinding()]
param([string] $Filter)

# The filter is quoted, or the shell would match it against files.
dotnet run --project (Join-Path $Root 'tests/SeismoPS.Benchmarks') -c Release -p:RunAnalyzers=false "-p:WideVectors=$([Runtime.Intrinsics.Vector512]::IsHardwareAccelerated)" -- `
    --filter "$($Filter ? $Filter : '*')" --artifacts (Join-Path $Artifacts 'benchmarks')

if (-not $Filter) {
    Build-Module
    $folder = Join-Path $Artifacts 'jobs'
    foreach ($name in 'Jobs', 'Pmel', 'Globe', 'Store') {
        Reset-Folder $folder
        Write-Host "== Measure-$name.ps1"
        Invoke-NewShell -WorkingDirectory $folder -File "$Root/tests/Benchmarks/Measure-$name.ps1"
    }
}
