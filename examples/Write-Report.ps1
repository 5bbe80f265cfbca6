<#
.SYNOPSIS
Relocates the first week of the example catalog, and writes a page that can be mailed as it is. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

Import-SeismicEvent picks.csv | Where-Object { $_.Picks[0].Time -lt '2024-03-08' } |
    Invoke-Pmel -Station stations.csv -Model model.csv |
    Export-SeismicReport week.html -Title 'The week of 1 March 2024'
'Wrote week.html. Invoke-Item week.html opens it.'
