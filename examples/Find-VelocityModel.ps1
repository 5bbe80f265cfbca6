<#
.SYNOPSIS
Recovers the example's velocity model from a poor start, and appraises it. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$fit = Invoke-VelocityInversion picks.csv -Station stations.csv -Model start-model.csv -Known shots.csv
$fit.History | Format-Table

'How sharply and how surely the P speed is known:'
$fit | Get-TradeOff -Phase P -Depth 2, 5, 8, 11, 14 -Bound $fit.Bound | Format-Table

$fit.Model | Export-VelocityModel inverted.csv
$fit.Corrections | Export-StationCorrection corrections.csv

# The catalog is synthetic, so the true model can be drawn beside the result.
$fit | Export-SeismicPlot velocity.svg -Model model.csv
$fit | Export-SeismicPlot kernels.svg -Kind Kernel
'Wrote inverted.csv, corrections.csv, velocity.svg and kernels.svg.'
