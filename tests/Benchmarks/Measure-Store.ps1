<#
.SYNOPSIS
Times adding 100 events to a small store and to a large one. Run it in an empty folder; the large store takes about 200 MB.
#>
[CmdletBinding()]
param([int[]] $Size = @(1000, 100000), [int] $Repeat = 9, [string] $Module = "$PSScriptRoot/../../artifacts/module/SeismoPS")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module $Module

$data = Join-Path $PSScriptRoot '../../examples/data'
$network = @{ Station = "$data/stations.csv"; Model = "$data/model.csv" }

# Events ten minutes apart under the example network, with its delays.
function New-Batch([int] $First, [int] $Count) {
    $random = [Random]::new($First)
    $origins = foreach ($number in $First..($First + $Count - 1)) {
        [pscustomobject]@{
            EventId    = "e$number"
            OriginTime = [datetime]::new(2020, 1, 1, 0, 0, 0, [DateTimeKind]::Utc).AddMinutes(10 * $number)
            Latitude   = 38.35 + 0.3 * $random.NextDouble()
            Longitude  = 21.8 + 0.4 * $random.NextDouble()
            Depth      = 2 + 13 * $random.NextDouble()
        }
    }
    $origins | New-SyntheticEvent @network -Correction "$data/delays.csv" -Noise 0.03, 0.06 -PickProbability 0.8 -Seed $First
}

$built = @{}
foreach ($count in $Size) {
    Remove-Item "$count.db" -ErrorAction Ignore
    $events = New-Batch 0 $count
    $built[$count] = (Measure-Command { $events | Update-StationCorrection -Store "$count.db" @network }).TotalSeconds
}
$events = $null
[GC]::Collect()

# The stores take turns, so that both meet the same load. The first round only warms up.
$times = foreach ($round in 0..$Repeat) {
    $batch = New-Batch (($Size | Measure-Object -Maximum).Maximum + 100 * $round) 100
    foreach ($count in $Size) {
        $took = Measure-Command { $result = $batch | Update-StationCorrection -Store "$count.db" }
        if ($result.Added -ne 100) { throw "Only $($result.Added) events were added." }
        if ($round) { [pscustomobject]@{ Size = $count; Milliseconds = $took.TotalMilliseconds } }
    }
}

$Size | ForEach-Object {
    $sorted = @(($times | Where-Object Size -EQ $_).Milliseconds | Sort-Object)
    [pscustomobject]@{
        'Events stored'   = $_
        'Add 100, ms'     = [math]::Round($sorted[[math]::Floor($sorted.Count / 2)])
        'Build, s'        = [math]::Round($built[$_], 1)
        'Read catalog, s' = [math]::Round((Measure-Command { Get-Hypocenter "$_.db" }).TotalSeconds, 1)
        'File, MB'        = [math]::Round((Get-Item "$_.db").Length / 1MB, 1)
    }
    Remove-Item "$_.db"
} | Format-Table
