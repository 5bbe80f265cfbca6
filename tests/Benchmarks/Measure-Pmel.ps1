<#
.SYNOPSIS
Measures the time, peak memory and accuracy of two large joint relocations. It writes 550 MB of picks in the current folder.
#>
[CmdletBinding()]
param([string] $Module = "$PSScriptRoot/../../artifacts/module/SeismoPS", [switch] $Relocate)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../tools/Shell.ps1"
Import-Module $Module
$network = @{ Station = 'stations.csv'; Model = New-VelocityModel -Top 0, 3, 9, 18, 32 -Vp 4.8, 5.6, 6.1, 6.6, 8 }

if ($Relocate) {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $result = Invoke-Pmel picks.csv @network
    $seconds, $megabytes = $clock.Elapsed.TotalSeconds, ((Get-Process -Id $PID).PeakWorkingSet64 / 1e6)
    $delays = Import-Csv delays.csv | Group-Object { "$($_.Station) $($_.Phase)" } -AsHashTable -AsString
    $scatter = $result.Corrections.ForEach({ $_.Correction - $delays["$($_.Station) $($_.Phase)"][0].Correction }) | Measure-Object -StandardDeviation
    $stated = [math]::Sqrt(($result.Corrections.ForEach({ $_.StandardError * $_.StandardError }) | Measure-Object -Average).Average)
    return '{0} events, {1} corrections: {2:0.0} s, {3:0} MB, {4} passes; corrections off by {5:0.00} ms, stated {6:0.00} ms' -f
    $result.Hypocenters.Count, $result.Corrections.Count, $seconds, $megabytes, $result.History.Count, (1000 * $scatter.StandardDeviation), (1000 * $stated)
}

$random = [random]::new(1)
function New-Place([double] $Degrees) { @{ Latitude = $Degrees * ($random.NextDouble() - 0.5); Longitude = $Degrees * ($random.NextDouble() - 0.5) } }

foreach ($size in @{ Events = 100000; Stations = 24; Degrees = 0.6 }, @{ Events = 5000; Stations = 500; Degrees = 2 }) {
    1..$size.Stations | ForEach-Object { (New-Place $size.Degrees) + @{ Station = "S$_"; Elevation = $random.Next(900) } } | Export-Csv stations.csv
    1..$size.Stations | ForEach-Object { foreach ($phase in 'P', 'S') { @{ Station = "S$_"; Phase = $phase; Correction = 0.4 * $random.NextDouble() - 0.2 } } } | Export-Csv delays.csv
    1..$size.Events | ForEach-Object { (New-Place $size.Degrees) + @{ OriginTime = '2024-01-01T00:00:00Z'; Depth = 2 + 18 * $random.NextDouble() } } |
        New-SyntheticEvent @network -Correction delays.csv -Noise 0.05, 0.1 -PickProbability 0.8 -Seed 1 | Export-SeismicEvent picks.csv

    # In a new shell, so that the peak is the relocation's own.
    Invoke-NewShell -File $PSCommandPath -Module $Module -Relocate
}
