<#
.SYNOPSIS
Makes the bulletin of a deep earthquake under Fiji, spoils it as real ones are spoilt, and locates it with no starting point.
#>
#Requires -Modules SeismoPS
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$network = @{ Station = Optimize-SeismicNetwork -Add 40; Model = 'iasp91' }
$truth = @{ EventId = 'fiji'; OriginTime = '2024-03-01T12:00:00Z'; Latitude = -20.5; Longitude = -179.9; Depth = 590 }
$near = $truth | New-SyntheticEvent @network -Phase P, pP, S -MaxDistance 11000 -Noise 1, 2 -Seed 1
$far = $truth | New-SyntheticEvent @network -Phase PKPdf -Noise 1 -Seed 2
$picks = @($near.Picks) + @($far.Picks) | Select-Object EventId, Station, Phase, Time

# A clock is a minute late, and two analysts took a core phase for P.
$picks[0].Time = $picks[0].Time.AddSeconds(60)
$picks[-1].Phase = $picks[-2].Phase = 'P'

$found = $picks | Invoke-Hypocenter @network -Method Burmin
"The source was at $($truth.Latitude), $($truth.Longitude) and $($truth.Depth) km. It is found at:"
$found | Format-Table

"Burmin's standard errors and guaranteed bound, in km:"
$found.GetStatistics() | Format-List EastStandardError, NorthStandardError, DepthStandardError, GuaranteedBound

'The picks that were renamed or rejected:'
$found | Get-Arrival | Where-Object Note | Format-Table

$found | Export-SeismicPlot teleseism.svg
'Wrote teleseism.svg.'
