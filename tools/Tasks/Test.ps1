[CmdletBinding()]
param([switch] $SkipReadyToRun)

$solution = Join-Path $Root 'SeismoPS.sln'
$results = Join-Path $Artifacts 'test-results'
$tally = @{ Passed = 0; Failed = 0 }

# A step that fails counts as one failure, unless it has counted its own.
function Test-Step([string] $Name, [scriptblock] $Step) {
    Write-Host "== $Name"
    $failedBefore = $tally.Failed
    try {
        & $Step | Out-Host
    }
    catch {
        Write-Host "$Name failed: $_"
        $tally.Failed = [Math]::Max($tally.Failed, $failedBefore + 1)
    }
    $tally.Failed -eq $failedBefore
}

function Add-Results([int] $Passed, [int] $Failed) {
    $tally.Passed += $Passed
    $tally.Failed += $Failed
    if ($Passed + $Failed -eq 0) { throw 'No test ran.' }
}

Reset-Folder $results
$compiled = Test-Step 'Compiler and analyzers' { dotnet build $solution -c Release -v quiet --nologo -tl:off -clp:NoSummary }
$null = Test-Step 'Formatting' { dotnet format $solution --verify-no-changes --no-restore }

if ($compiled) {
    $null = Test-Step 'xunit' {
        try {
            dotnet test (Join-Path $Root 'tests/SeismoPS.Tests') -c Release --no-build --nologo -tl:off `
                --logger 'trx;LogFileName=xunit.trx' --results-directory $results
        }
        finally {
            $counters = ([xml][IO.File]::ReadAllText("$results/xunit.trx")).TestRun.ResultSummary.Counters
            Add-Results $counters.passed ($counters.executed - $counters.passed)
        }
    }
}

if ($compiled -and (Test-Step 'Module' { Build-Module -SkipReadyToRun:$SkipReadyToRun })) {
    $null = Test-Step 'Pester' {
        try {
            Invoke-NewShell -File "$Root/tools/Invoke-Pester.ps1" -Summary "$results/pester.json"
        }
        finally {
            $counts = Get-Content -LiteralPath "$results/pester.json" | ConvertFrom-Json
            Add-Results $counts.Passed $counts.Failed
        }
    }
}

Write-Host "$($tally.Passed) passed, $($tally.Failed) failed"
exit [int]($tally.Failed -gt 0)
