<#
.SYNOPSIS
Finds the example network's station delays from its picks, and shows what that gains. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$network = @{ Station = 'stations.csv'; Model = 'model.csv' }
$events = Import-SeismicEvent picks.csv
$alone = $events | Invoke-Hypocenter @network
$joint = $events | Invoke-Pmel @network -Known shots.csv
$joint | Format-List

'The latest stations:'
$joint.Corrections | Sort-Object Correction -Descending -Top 5 | Format-Table

# The catalog is synthetic, so its true depths are known.
$truth = Import-Csv origins.csv | Group-Object EventId -AsHashTable
function Measure-DepthError([object[]] $Hypocenter) {
    $errors = $Hypocenter | Where-Object EventId -In $truth.Keys | ForEach-Object { [math]::Abs($_.Depth - $truth[$_.EventId][0].Depth) }
    1000 * ($errors | Measure-Object -Average).Average
}
'Mean depth error: {0:0} m located alone, {1:0} m together.' -f (Measure-DepthError $alone), (Measure-DepthError $joint.Hypocenters)

$joint.Corrections | Export-Csv corrections.csv
$joint | Export-SeismicPlot corrections.svg
'Wrote corrections.csv, which any -Correction takes, and corrections.svg.'
