<#
.SYNOPSIS
Times the main jobs end to end, each in a new shell, on synthetic picks that it writes into the current folder.

.PARAMETER Job
A wildcard for the names of the jobs to run.
#>
[CmdletBinding()]
param([string] $Job = '*', [string] $Module = "$PSScriptRoot/../../artifacts/module/SeismoPS")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
. "$PSScriptRoot/../../tools/Shell.ps1"
Import-Module $Module

$random = [random]::new(1)
function New-Place([double] $Reach) {
    $radius, $angle = ($Reach * [math]::Sqrt($random.NextDouble())), (2 * [math]::PI * $random.NextDouble())
    @{ Latitude = 36 + $radius * [math]::Cos($angle) / 111; Longitude = -118 + $radius * [math]::Sin($angle) / 90 }
}

function New-Network([string] $Name, [int] $Count, [double] $Reach) {
    1..$Count | ForEach-Object { [pscustomobject]((New-Place $Reach) + @{ Station = "S$_"; Elevation = $random.Next(900) }) } | Export-Csv "$Name.csv"
}

function New-Catalog([string] $Path, [int] $Count, [double] $Reach, [hashtable] $Recording) {
    & { foreach ($n in 1..$Count) { (New-Place $Reach) + @{ EventId = "e$n"; OriginTime = [datetime]::UnixEpoch.AddMinutes($n); Depth = 2 + 16 * $random.NextDouble() } } } |
        New-SyntheticEvent @Recording -Noise 0.03, 0.06 -Seed 1 | Export-SeismicEvent $Path
}

New-Network near 20 40
New-Network far 40 100
New-VelocityModel -Top 0, 2, 7, 18, 32 -Vp 3.9, 5.1, 5.9, 6.4, 7.9 | Export-VelocityModel five.csv
New-VelocityModel -Top (0..20).ForEach({ 0.5 * $_ + 0.04 * $_ * $_ }) -Vp (0..20).ForEach({ 3.5 + 0.8 * [math]::Sqrt($_) }) | Export-VelocityModel many.csv
New-VelocityModel -Depth 0, 2, 6, 15, 30 -Vp 4.5, 5.2, 5.7, 6.2, 6.9 | Export-VelocityModel smooth.csv
New-VelocityModel -Depth 0, 30 -Vp 5, 7 | Export-VelocityModel start.csv
$delays = foreach ($n in 1..20) { foreach ($phase in 'P', 'S') { @{ Station = "S$n"; Phase = $phase; Correction = 0.4 * ($random.NextDouble() - 0.5) } } }

$five = @{ Station = 'near.csv'; Model = 'five.csv'; PickProbability = 0.6 }
$many = @{ Station = 'far.csv'; Model = 'many.csv'; PickProbability = 0.5 }
$smooth = @{ Station = 'near.csv'; Model = 'smooth.csv'; PickProbability = 0.8; Correction = $delays }
$locate = 'Invoke-Hypocenter picks.csv -Station near.csv -Model five.csv -ThrottleLimit {0} | Export-Hypocenter out.csv'
$invert = 'Invoke-VelocityInversion picks.csv -Station near.csv -Model start.csv -ThrottleLimit {0}'

# Name, events, threads, runs, how the picks are recorded, and the command.
$jobs = @(
    , ('Import and locate', 1, 1, 3, $five, $locate)
    , ('Locate, 5 layers', 10000, 1, 3, $five, $locate)
    , ('Locate, 5 layers', 100000, 1, 3, $five, $locate)
    , ('Locate, 5 layers', 100000, 2, 3, $five, $locate)
    , ('Locate, 5 layers', 1000000, 1, 1, $five, $locate)
    , ('Locate, 5 layers', 1000000, 2, 1, $five, $locate)
    , ('Locate, 21 layers', 30000, 1, 3, $many, $locate.Replace('near', 'far').Replace('five', 'many'))
    , ('Grid search and region', 2000, 1, 3, $five,
        'Invoke-Hypocenter picks.csv -Station near.csv -Model five.csv -Method GridSearch -Misfit LeastSquares -ThrottleLimit {0} | Get-ConfidenceRegion -ThrottleLimit {0}')
    , ('PMEL', 400, 1, 3, ($five + @{ Correction = $delays }), 'Invoke-Pmel picks.csv -Station near.csv -Model five.csv -ThrottleLimit {0}')
    , ('Velocity inversion', 250, 1, 3, $smooth, $invert)
    , ('Velocity inversion', 10000, 2, 1, $smooth, $invert)
)

$made = $null
$table = foreach ($each in $jobs.Where({ $_[0] -like $Job })) {
    $name, $count, $threads, $runs, $recording, $command = $each
    if ("$name $count" -ne $made) { New-Catalog picks.csv $count 25 $recording }
    $made = "$name $count"
    Set-Content job.ps1 @"
`$ErrorActionPreference, `$ProgressPreference, `$watch = 'Stop', 'SilentlyContinue', [Diagnostics.Stopwatch]::StartNew()
Import-Module `$args[0]
`$null = $($command -f $threads)
`$watch.ElapsedMilliseconds; (Get-Process -Id `$PID).PeakWorkingSet64
"@
    $best = 1..$runs | ForEach-Object { , [long[]](Invoke-NewShell -File job.ps1 $Module | Select-Object -Last 2) } | Sort-Object { $_[0] } -Top 1 | ForEach-Object { $_ }
    [pscustomobject]@{ Job = $name; Events = $count; Threads = $threads; Seconds = $best[0] / 1000; PeakMB = [int]($best[1] / 1MB) }
}

Remove-Item picks.csv, out.csv -ErrorAction Ignore
$table | Format-Table
