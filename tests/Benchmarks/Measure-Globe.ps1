<#
.SYNOPSIS
Times whole-Earth work from the shell. Run it in a new shell, because it times the first use of the module.
#>
[CmdletBinding()]
param([string] $Module = "$PSScriptRoot/../../artifacts/module/SeismoPS")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

# The median of some runs, in ms for each of the things that a run does.
function Measure-Job([string] $Job, [int] $Runs, [int] $Count, [scriptblock] $Block) {
    $times = @(1..$Runs | ForEach-Object { (Measure-Command $Block).TotalMilliseconds } | Sort-Object)
    [pscustomobject]@{ Job = $Job; Milliseconds = [math]::Round($times[[math]::Floor($Runs / 2)] / $Count, 1) }
}

Measure-Job 'Import the module and get a first travel time' 1 1 {
    Import-Module $Module
    Get-TravelTime -Model iasp91 -Depth 33 -Degrees 60 -Phase P
}

$random = [random]::new(1)
function New-Place { @{ Latitude = [math]::Asin(2 * $random.NextDouble() - 1) * 180 / [math]::PI; Longitude = 360 * $random.NextDouble() - 180 } }
$network = @{ Model = 'iasp91'; Station = 1..200 | ForEach-Object { (New-Place) + @{ Station = "G$_"; Elevation = $random.Next(2000) } } }
$origins = 1..100 | ForEach-Object { (New-Place) + @{ EventId = "ev$_"; OriginTime = '2024-01-01T00:00:00Z'; Depth = 650 * [math]::Pow($random.NextDouble(), 3) } }

# Each event keeps 200 of its picks, of six phases, and one in twenty of them is a minute late.
$events = $origins | New-SyntheticEvent @network -Phase P, PKPdf, pP, PP, PcP, S -Noise 1, 2 -Seed 1 | ForEach-Object {
    $_.Picks | Get-Random -Count 200 -SetSeed 1 | ForEach-Object {
        @{ EventId = $_.EventId; Station = $_.Station; Phase = $_.Phase; Time = $_.Time.AddSeconds($random.Next(20) ? 0 : 60) }
    }
} | Import-SeismicEvent

Measure-Job 'Locate a first event of 200 picks' 1 1 { $events[0] | Invoke-Hypocenter @network }
foreach ($method in 'Auto', 'Burmin') {
    Measure-Job "Each of 100 such events, $method, one thread" 5 $events.Count { $events | Invoke-Hypocenter @network -Method $method -ThrottleLimit 1 }
}

Measure-Job 'Errors of 200 stations for 441 sources' 3 1 { Measure-SeismicNetwork @network -Region -60, 60, -180, 180 }
Measure-Job 'Add 10 stations to them for a region' 3 1 { Optimize-SeismicNetwork @network -Add 10 -Region -30, -10, 170, -170 }
