<#
.SYNOPSIS
Locates synthetic events at the example network, and counts how often the 90% errors hold the truth.
#>
[CmdletBinding()]
param([int] $Count = 2000, [string] $Module = "$PSScriptRoot/../../artifacts/module/SeismoPS")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
Import-Module $Module

$stations = Import-SeismicStation "$PSScriptRoot/../../examples/data/stations.csv"
$model = New-VelocityModel -Top 0, 3, 9, 18, 32 -Vp 4.8, 5.6, 6.1, 6.6, 8
$kmPerDegree = @{ North = 111.005; East = 87.232 }

function New-Events([double[]] $Radius = (0, 25), [double[]] $Depth = (2, 20), [int] $StationCount = 16, [string[]] $Phase = ('P', 'S'), [double] $Gross = 0) {
    $random = [random]::new(1)
    $events = 1..$Count | ForEach-Object {
        $distance, $angle = [math]::Sqrt([double]::Lerp($Radius[0] * $Radius[0], $Radius[1] * $Radius[1], $random.NextDouble())), (2 * [math]::PI * $random.NextDouble())
        @{
            OriginTime = '2024-01-01T00:00:00Z'
            Latitude   = 38.5 + $distance * [math]::Cos($angle) / $kmPerDegree.North
            Longitude  = 22 + $distance * [math]::Sin($angle) / $kmPerDegree.East
            Depth      = [double]::Lerp($Depth[0], $Depth[1], $random.NextDouble())
        }
    } | New-SyntheticEvent -Station $stations[0..($StationCount - 1)] -Model $model -Phase $Phase -Noise 0.05, 0.1 -Seed 2
    $picked = -not $Gross ? $events : $events.Picks.ForEach({
            $late = $random.NextDouble() -lt $Gross ? (0.5 + 3.5 * $random.NextDouble()) * (2 * $random.Next(2) - 1) : 0
            @{ EventId = $_.EventId; Station = $_.Station; Phase = $_.Phase; Time = $_.Time.AddSeconds($late); Uncertainty = $_.Uncertainty }
        }) | Import-SeismicEvent
    @{ Truth = $events; Picked = $picked }
}

# How each solution misses its truth, and whether its errors hold it.
function Compare-Truth([object[]] $Found, [object[]] $Truth) {
    for ($i = 0; $i -lt $Found.Count; $i++) {
        $quake, $source = $Found[$i], $Truth[$i]
        $north = ($source.Latitude - $quake.Latitude) * $kmPerDegree.North
        $east = ($source.Longitude - $quake.Longitude) * $kmPerDegree.East * [double]::CosPi($source.Latitude / 180) / [double]::CosPi(38.5 / 180)
        $sin, $cos, $down = [double]::SinPi($quake.MajorAzimuth / 180), [double]::CosPi($quake.MajorAzimuth / 180), [math]::Abs($source.Depth - $quake.Depth)
        [pscustomobject]@{
            Across  = [double]::Hypot($east, $north)
            Down    = $down
            Ellipse = [double]::Hypot(($east * $sin + $north * $cos) / $quake.SemiMajor, ($east * $cos - $north * $sin) / $quake.SemiMinor) -le 1
            Depth   = $down -le $quake.DepthError
            Good    = $quake.Status -eq 'Good'
        }
    }
}

function Get-Metres([double[]] $Km) { [array]::Sort($Km); [math]::Round(1000 * $Km[$Km.Count / 2]) }
function Get-Percent([bool[]] $Held) { [math]::Round(100 * ($Held -eq $true).Count / $Held.Count, 1) }

$cases = [ordered]@{
    'Inside'       = New-Events
    'Gross errors' = New-Events -Gross 0.08
    'Shallow'      = New-Events -Depth 0, 2
    'Outside'      = New-Events -Radius 50, 80
    'Six stations' = New-Events -Radius 0, 15 -StationCount 6
    'Four P picks' = New-Events -Radius 0, 10 -StationCount 4 -Phase P
}

$cases.GetEnumerator() | ForEach-Object {
    $truth, $found = $_.Value.Truth, ($_.Value.Picked | Invoke-Hypocenter -Station $stations -Model $model)
    $misses, $regions = (Compare-Truth $found $truth), ($found | Get-ConfidenceRegion -SampleCount 30)
    $inRegion = 0..($Count - 1) | ForEach-Object { $regions[$_].Contains($truth[$_].Latitude, $truth[$_].Longitude, $truth[$_].Depth) }
    [pscustomobject]@{
        Events = $_.Key; 'Across, m' = Get-Metres $misses.Across; 'Down, m' = Get-Metres $misses.Down
        'Ellipse %' = Get-Percent $misses.Ellipse; 'Depth %' = Get-Percent $misses.Depth; 'Region %' = Get-Percent $inRegion; 'Good %' = Get-Percent $misses.Good
    }
} | Format-Table

$(foreach ($misfit in 'Robust', 'Jeffreys', 'Huber', 'L1', 'LeastSquares') {
        $clean, $gross = 'Inside', 'Gross errors' | ForEach-Object {
            , (Compare-Truth ($cases[$_].Picked | Invoke-Hypocenter -Station $stations -Model $model -Misfit $misfit) $cases[$_].Truth)
        }
        [pscustomobject]@{
            Misfit = $misfit; 'Clean, m' = Get-Metres $clean.Across; 'Clean %' = Get-Percent $clean.Ellipse; 'Gross, m' = Get-Metres $gross.Across; 'Gross %' = Get-Percent $gross.Ellipse
        }
    }) | Format-Table

# A method has missed the minimum when another's sum of squares is less by more than one variance.
$methods = 'Auto', 'GridSearch', 'Geiger', 'Damped', 'Svd', 'Newton'
$(foreach ($case in 'Inside', 'Shallow', 'Outside') {
        $squares = $methods | ForEach-Object {
            , ($cases[$case].Picked | Invoke-Hypocenter -Station $stations -Model $model -Method $_ -Misfit LeastSquares).ForEach({ $_.ChiSquare * ($_.PickCount - 4) })
        }
        $least = foreach ($i in 0..($Count - 1)) { [Linq.Enumerable]::Min([double[]]$squares.ForEach({ $_[$i] })) }
        $row = [ordered]@{ 'Missed %' = $case }
        foreach ($m in 0..5) { $row[$methods[$m]] = Get-Percent (0..($Count - 1)).ForEach({ $squares[$m][$_] -gt $least[$_] + 1 }) }
        [pscustomobject]$row
    }) | Format-Table
