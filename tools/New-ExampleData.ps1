<#
.SYNOPSIS
Makes the example catalog in examples/data: an invented network, Earth and swarm, and their picks.
#>
[CmdletBinding()]
param([string] $Destination = "$PSScriptRoot/../examples/data")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
Import-Module "$PSScriptRoot/../artifacts/module/SeismoPS"

$random = [Random]::new(1982)
function Get-Between([double] $Low, [double] $High) { $Low + ($High - $Low) * $random.NextDouble() }
function Save-Table([string] $Name) { $input | Export-Csv "$Destination/$Name.csv" -UseQuotes AsNeeded }
function Get-Place([double] $East, [double] $North) {
    [ordered]@{ Latitude = [math]::Round(38.5 + $North / 111, 5); Longitude = [math]::Round(22 + $East / 87.2, 5) }
}

# A spiral fills the network evenly, from its middle out to 38 km.
$stations = foreach ($n in 1..16) {
    $radius, $angle = (9.6 * [math]::Sqrt($n - 0.6)), (2.4 * $n)
    $place = Get-Place ($radius * [math]::Sin($angle)) ($radius * [math]::Cos($angle))
    [pscustomobject]([ordered]@{ Station = 'ST{0:00}' -f $n } + $place + @{ Elevation = [int](Get-Between 20 900) })
}

$delays = foreach ($station in $stations.Station) {
    $delay = Get-Between -0.12 0.12
    [pscustomobject]@{ Station = $station; Phase = 'P'; Correction = [math]::Round($delay, 3) }
    [pscustomobject]@{ Station = $station; Phase = 'S'; Correction = [math]::Round(1.7 * $delay + (Get-Between -0.04 0.04), 3) }
}

# Two of three events lie on a fault that dips north; the rest are scattered.
$time = [datetime]::new(2024, 3, 1, 0, 0, 0, [DateTimeKind]::Utc)
$origins = foreach ($n in 1..120) {
    $time = $time.AddMilliseconds([math]::Round(1000 * (Get-Between 600 40000)))
    $along, $depth = (Get-Between -16 16), (Get-Between 2 15)
    $place = $n % 3 ? (Get-Place $along (0.6 * $depth - 0.3 * $along - 6)) : (Get-Place (Get-Between -28 28) (Get-Between -28 28))
    [pscustomobject]([ordered]@{ EventId = 'ev{0:000}' -f $n; OriginTime = $time.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'") } + $place + @{ Depth = [math]::Round($depth, 2) })
}

$shots = foreach ($n in 1, 2) {
    $place = Get-Place (40 * $n - 58) (26 * $n - 36)
    [pscustomobject]([ordered]@{ EventId = "shot$n"; OriginTime = "2024-04-0${n}T12:00:00Z" } + $place + @{ Depth = 0 })
}

$model = New-VelocityModel -Name model -Depth 0, 3, 8, 18, 30, 30 -Vp 4.4, 5.4, 5.9, 6.3, 6.7, 7.9 -Vs 2.45, 3.08, 3.4, 3.64, 3.85, 4.5
$model | Export-VelocityModel "$Destination/model.csv"
New-VelocityModel -Depth 0, 30 -Vp 5, 7 | Export-VelocityModel "$Destination/start-model.csv"
$stations | Save-Table stations
$delays | Save-Table delays
$origins | Save-Table origins
$shots | Save-Table shots
$events = $origins + $shots | New-SyntheticEvent -Station $stations -Model $model -Correction $delays -Noise 0.03, 0.06 -PickProbability 0.8 -Seed 1986
$events.Picks | Select-Object EventId, Station, Phase, @{ Name = 'Time'; Expression = { $_.Time.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'") } }, Uncertainty |
    Save-Table picks
