<#
.SYNOPSIS
Locates events under a crust that is faster to the east, with and without a 3-D model. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# A real grid comes from a file: Import-VelocityModel reads tables like this one, and SIMULPS.
$grid = foreach ($latitude in 38, 39) {
    foreach ($longitude in 21.4, 22.6) {
        foreach ($depth in -2, 30) {
            @{ Latitude = $latitude; Longitude = $longitude; Depth = $depth; Vp = 5.2 + 0.06 * $depth + 0.5 * ($longitude - 22) }
        }
    }
}
New-TravelTimeTable net.table -Station stations.csv -Model $grid -Spacing 2 | Format-List

$origins = Import-Csv origins.csv | Select-Object -First 30
$events = $origins | New-SyntheticEvent -Station stations.csv -Model net.table -Noise 0.03, 0.06 -Seed 1

$models = [ordered]@{ '1-D' = New-VelocityModel -Depth -2, 30 -Vp 5.08, 7; '3-D' = 'net.table' }
foreach ($name in $models.Keys) {
    $found = $events | Invoke-Hypocenter -Station stations.csv -Model $models[$name]
    $eastward = 87200 * (($found | Measure-Object Longitude -Average).Average - ($origins | Measure-Object Longitude -Average).Average)
    "In the $name model the mean rms is {0:0.000} s, and the events are moved {1:0} m east." -f ($found | Measure-Object Rms -Average).Average, $eastward
}
