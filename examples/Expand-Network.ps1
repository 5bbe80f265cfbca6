<#
.SYNOPSIS
Finds where three more stations would best watch a swarm north-east of the example network. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$swarm = @{ Model = 'model.csv'; Region = 38.8, 39.0, 22.4, 22.7; Depth = 8 }
$present = Import-SeismicStation stations.csv
$added = Optimize-SeismicNetwork $present @swarm -Add 3 -Radius 25
'The new stations:'
$added | Format-Table

$networks = [ordered]@{ before = $present; after = $present + $added }
foreach ($name in $networks.Keys) {
    $epicentre, $depth = Measure-SeismicNetwork $networks[$name] @swarm | Measure-Object SemiMajor, DepthError -Average
    "Mean 90% errors in the swarm ${name}: {0:0.00} km in epicentre, {1:0.00} km in depth." -f $epicentre.Average, $depth.Average
    Measure-SeismicNetwork $networks[$name] -Model model.csv -Region 38.1, 39.2, 21.5, 23 -Depth 8 | Export-SeismicPlot "errors-$name.svg"
}
'Wrote errors-before.svg and errors-after.svg.'
