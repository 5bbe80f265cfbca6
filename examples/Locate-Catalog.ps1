<#
.SYNOPSIS
Locates the example catalog, and saves it as a table and a map. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$catalog = Import-SeismicEvent picks.csv | Invoke-Hypocenter -Station stations.csv -Model model.csv -Correction delays.csv

"Located $($catalog.Count) events. ErrH and ErrZ are 90% errors in km. The first ten:"
$catalog | Select-Object -First 10 | Format-Table

'The nearest picks of the first:'
$catalog[0] | Get-Arrival | Sort-Object Distance, Time -Top 6 | Format-Table

$catalog | Export-Csv catalog.csv
$catalog | Export-SeismicPlot map.svg
'Wrote catalog.csv and map.svg.'
