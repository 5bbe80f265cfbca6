<#
.SYNOPSIS
Writes the example network in the formats of hypoDD, VELEST and NonLinLoc, and as QuakeML. Run it in a copy of examples/data.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# hypoDD and VELEST want an origin with each event's picks, so the events are located first. The extension chooses the format.
$catalog = Invoke-Hypocenter picks.csv -Station stations.csv -Model model.csv -Correction delays.csv
$bulletins = 'quakeml.xml', 'hypodd.pha', 'velest.cnv', 'nonlinloc.obs'
foreach ($file in $bulletins) { $catalog | Export-Hypocenter $file }

foreach ($file in 'station.dat', 'nonlinloc-stations.in') { Import-SeismicStation stations.csv | Export-SeismicStation $file }
Import-Csv delays.csv | Export-StationCorrection velest.sta -Station stations.csv
Import-Csv delays.csv | Export-StationCorrection nonlinloc-delays.in
Import-VelocityModel model.csv | Export-VelocityModel velest.mod

# Reading tells the format from the content.
foreach ($file in $bulletins) {
    $events = Import-SeismicEvent $file
    [pscustomobject]@{ File = $file; Events = $events.Count; Picks = $events.Picks.Count }
}
