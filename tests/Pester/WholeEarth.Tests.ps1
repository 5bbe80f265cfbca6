BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    function New-Station([string] $Code, [double] $Latitude, [double] $Longitude) {
        [pscustomobject]@{ Station = $Code; Latitude = $Latitude; Longitude = $Longitude; Elevation = 0 }
    }

    function New-Origin([string] $EventId, [double] $Latitude, [double] $Longitude, [double] $Depth) {
        [pscustomobject]@{ EventId = $EventId; OriginTime = '2024-03-01T12:00:00Z'; Latitude = $Latitude; Longitude = $Longitude; Depth = $Depth }
    }

    # Km between two hypocenters, as a chord.
    function Measure-Miss([object] $Found, [object] $Truth) {
        $a, $b = foreach ($point in $Found, $Truth) {
            $north, $east, $radius = ($point.Latitude * [math]::PI / 180), ($point.Longitude * [math]::PI / 180), (6371 - $point.Depth)
            [Numerics.Vector3]::new([math]::Cos($north) * [math]::Cos($east), [math]::Cos($north) * [math]::Sin($east), [math]::Sin($north)) * [float]$radius
        }
        [Numerics.Vector3]::Distance($a, $b)
    }

    $world = @{ Model = 'iasp91'; Station = Optimize-SeismicNetwork -Add 24 }
    $local = @{ Model = "$ExampleData/model.csv"; Station = "$ExampleData/stations.csv" }
    $equator = 0..5 | ForEach-Object { New-Station "E$_" 0 (25 * $_ - 30) }
    $origins = (New-Origin pole 90 0 15), (New-Origin fiji -20 180 590)
    $events = $origins | New-SyntheticEvent @world -Phase P, pP, PKPdf
}

Describe 'Travel times in a sphere' {
    It 'gives the chord over the speed in a uniform planet' {
        $uniform = New-VelocityModel -Depth 0, 6371 -Vp 8, 8
        (Get-TravelTime -Model $uniform -Depth 0 -Degrees 60 -Phase P).TravelTime - 6371 / 8 | ForEach-Object { [math]::Abs($_) } | Should -BeLessThan 1e-3
    }

    It 'gives every branch of a triplication, earliest first' {
        $times = (Get-TravelTime -Model iasp91 -Depth 0 -Degrees 22 -Phase P -All).TravelTime
        $times.Count | Should -BeGreaterOrEqual 3
        $times | Should -Be ($times | Sort-Object)
    }

    It 'reads the names of TauP and of IASPEI alike' {
        (Get-TravelTime -Model iasp91 -Depth 100 -Degrees 150 -Phase PKIKP, PKPdf).TravelTime | Select-Object -Unique | Should -HaveCount 1
    }

    It 'says that a phase does not exist at a distance, and goes on' {
        $rays = Get-TravelTime -Model iasp91 -Depth 10 -Degrees 40, 150 -Phase PKPdf -ErrorAction SilentlyContinue -ErrorVariable faults
        $rays.Degrees | Should -Be 150
        "$faults" | Should -BeLike '*PKPdf*'
    }

    It 'never takes a crustal model for a small planet' {
        (Import-VelocityModel $local.Model).Geometry | Should -Be 'Flat'
        { Invoke-Hypocenter -Path "$ExampleData/picks.csv" @local -Method Burmin } | Should -Throw '*needs a spherical model*'

        # Over 50 km the Earth's curvature shortens a ray by about a thousandth.
        $flat, $round = 'Flat', 'Spherical' | ForEach-Object { (Get-TravelTime -Model $local.Model -Geometry $_ -Depth 8 -Distance 50 -Phase P).TravelTime }
        $round / $flat | Should -BeGreaterThan 0.998
        $round | Should -BeLessThan $flat
    }
}

Describe 'Location on the whole Earth' {
    # The picks are exact, so what is left is where a method stops.
    It 'finds a source at the pole and one on the date line by <_>' -ForEach 'Auto', 'Burmin', 'Geiger', 'Damped', 'Svd', 'Newton', 'GridSearch' {
        $found = $events | Invoke-Hypocenter @world -Method $_
        0, 1 | ForEach-Object { Measure-Miss $found[$_] $origins[$_] | Should -BeLessThan 0.3 }
    }

    It "gives Burmin's errors and his bound" {
        $statistics = ($events[1] | Invoke-Hypocenter @world -Method Burmin).GetStatistics()
        $statistics.EastStandardError, $statistics.NorthStandardError, $statistics.DepthStandardError | ForEach-Object {
            $_ | Should -BeGreaterThan 0
            $_ | Should -BeLessThan $statistics.GuaranteedBound
        }
    }

    It 'tells what became of a wrong name, an unknown name and a wrong minute' {
        $picks = $events[1].Picks | Select-Object EventId, Station, Phase, Time
        $core = $picks | Where-Object Phase -CEQ PKPdf | Select-Object -Last 1
        $direct = $picks | Where-Object Phase -CEQ P
        $core.Phase, $direct[0].Phase, $direct[1].Time = 'P', 'LR', $direct[1].Time.AddSeconds(60)
        $found = $picks | Invoke-Hypocenter @world -WarningAction SilentlyContinue -WarningVariable warnings
        Measure-Miss $found $origins[1] | Should -BeLessThan 0.3
        "$warnings" | Should -BeLike '*unknown phase (LR)*'
        ($found | Get-Arrival | Where-Object Note).Note | Sort-Object | Should -Be 'outlier', 'read as P', 'unknown phase'
    }

    It 'has a confidence region that holds the source and not a place 200 km away' {
        $regions = $origins | New-SyntheticEvent @world -Phase P, pP, PKPdf -Noise 1 -Seed 1 | Invoke-Hypocenter @world | Get-ConfidenceRegion -ConfidenceLevel 0.999
        $regions[0].Contains(90, 77, 15), $regions[1].Contains(-20, -180, 590) | Should -Be $true, $true
        $regions[0].Contains(88.2, 0, 15), $regions[1].Contains(-20, -178, 590) | Should -Be $false, $false
    }

    It 'recovers station delays from a cluster across the date line' {
        $cluster = 0..7 | ForEach-Object { New-Origin "c$_" (-20 + 0.1 * ($_ % 3)) (179.7 + 0.1 * $_) (100 + 5 * $_) }
        $delays = 0..23 | ForEach-Object { @{ Station = $world.Station[$_].Station; Phase = 'P'; Correction = 0.5 * ($_ % 5) - 1 } }
        $joint = $cluster | New-SyntheticEvent @world -Phase P, pP, PKPdf -Correction $delays | Invoke-Pmel @world -Known $cluster[0] -WarningAction Ignore
        $joint.Converged | Should -BeTrue
        0..7 | ForEach-Object { Measure-Miss $joint.Hypocenters[$_] $cluster[$_] | Should -BeLessThan 0.5 }
        foreach ($delay in $delays) {
            [math]::Abs($joint.Corrections.Where({ $_.Station -eq $delay.Station })[0].Correction - $delay.Correction) | Should -BeLessThan 0.05
        }
    }

    It 'keeps a store, which remembers the model' {
        $store = Join-Path $TestDrive world.db
        $null = $events[0] | Update-StationCorrection -Store $store @world -WarningAction Ignore
        ($events[1] | Update-StationCorrection -Store $store -WarningAction Ignore).EventCount | Should -Be 2
        $stored = Get-Hypocenter -Store $store
        $origins | ForEach-Object { Measure-Miss ($stored | Where-Object EventId -EQ $_.EventId) $_ | Should -BeLessThan 0.3 }
    }

    It 'says that the velocity inversion needs a flat model' {
        { $events | Invoke-VelocityInversion @world } | Should -Throw '*flat*'
    }

    It 'shows both mirror images for stations on one great circle' {
        $found = New-Origin x 30 30 100 | New-SyntheticEvent -Station $equator -Model iasp91 -Noise 1, 2 -Seed 1 | Invoke-Hypocenter -Station $equator -Model iasp91
        "$($found.Status)" | Should -BeLike '*MultipleMinima*'
        ($found | Get-ConfidenceRegion).Modes.Latitude | ForEach-Object { [math]::Round($_) } | Sort-Object | Should -Be @(-30, 30)
    }

    It 'is not misled by a start on the far side of the Earth' {
        Measure-Miss ($events[1] | Invoke-Hypocenter @world -Start 20, 0, 10) $origins[1] | Should -BeLessThan 0.3
    }

    It "refuses Burmin's method for stations on one great circle" {
        $picks = New-Origin x 30 30 100 | New-SyntheticEvent -Station $equator -Model iasp91
        { $picks | Invoke-Hypocenter -Station $equator -Model iasp91 -Method Burmin } | Should -Throw '*one great circle*'
    }
}

Describe 'Measure-SeismicNetwork' {
    It 'predicts the scatter of located events' {
        $source = New-Origin x 38.5 22 9
        $expected = Measure-SeismicNetwork @local -Latitude 38.5 -Longitude 22 -Depth 9 -ConfidenceLevel 0.6827
        $found = , $source * 200 | New-SyntheticEvent @local -Noise 0.05, 0.1 -Seed 1 | Invoke-Hypocenter @local -Misfit LeastSquares

        # The standard deviation of 200 values is itself uncertain by 5%.
        [math]::Abs(($found | Measure-Object Depth -StandardDeviation).StandardDeviation / $expected.DepthError - 1) | Should -BeLessThan 0.2
    }

    It 'reports stations on one great circle as degenerate' {
        $quality = $equator | Measure-SeismicNetwork -WarningAction SilentlyContinue -WarningVariable warnings
        $quality.IsDegenerate, $quality.Skewness, $quality.GuaranteedBound, $quality.BestLatitude | Should -Be $true, 0, ([double]::PositiveInfinity), $null
        "$warnings" | Should -BeLike '*one great circle*'
    }

    It 'covers a region across the date line at each depth' {
        $grid = Measure-SeismicNetwork @world -Region -10, 10, 170, -170 -GridSize 3 -Depth 10, 300
        $grid | Should -HaveCount 18
        $grid[0..2].Longitude | Should -Be 170, 180, -170
    }

    It 'draws the same map from rows that went through CSV, blind spots too' {
        $grid = Measure-SeismicNetwork @local -Region 37.8, 39.2, 21, 23 -MaxDistance 40 -GridSize 9
        $grid | Export-SeismicPlot "$TestDrive/direct.svg"
        $grid | ConvertTo-Csv | ConvertFrom-Csv | Export-SeismicPlot "$TestDrive/rows.svg" -Station $local.Station
        $direct = Get-Content "$TestDrive/direct.svg" -Raw
        $direct | Should -BeLike '*Expected location errors*Cannot be located*ST01*'
        Get-Content "$TestDrive/rows.svg" -Raw | Should -Be $direct
    }

    It 'refuses <Fault>' -ForEach @(
        @{ Fault = 'a region upside down'; Run = { Measure-SeismicNetwork @local -Region 39, 38, 21, 23 }; Message = '*south, north, west and east*' }
        @{ Fault = 'a phase that the model lacks'; Run = { Measure-SeismicNetwork @local -Phase PKP }; Message = "*'PKP' is not known*" }
        @{ Fault = 'a source in the air'; Run = { Measure-SeismicNetwork @world -Depth -2 }; Message = '*outside model*' }
    ) {
        $Run | Should -Throw $Message
    }
}

Describe 'Optimize-SeismicNetwork' {
    It 'reaches the best possible geometry with <_> stations' -ForEach 4, 6, 9 {
        $quality = Optimize-SeismicNetwork -Add $_ | Measure-SeismicNetwork
        $quality.Skewness, $quality.Condition, (27 * $quality.Determinant / [math]::Pow($_, 3)) | ForEach-Object { [math]::Round($_, 4) } | Should -Be 1, 3, 1
    }

    It 'picks the candidate farthest from a great circle of stations' {
        $sites = (New-Station NEAR 10 20), (New-Station FAR -80 20), (New-Station MID 45 20)
        ($equator | Optimize-SeismicNetwork -Add 1 -Candidate $sites).Station | Should -Be FAR
    }

    It 'improves a local network for a source outside it, within the radius' {
        $source = @{ Model = $local.Model; Latitude = 38.9; Longitude = 22.6 }
        $old = Import-SeismicStation $local.Station
        $new = Optimize-SeismicNetwork $old @source -Add 3 -Radius 20
        ($old + $new | Measure-SeismicNetwork @source).SemiMajor | Should -BeLessThan (0.7 * ($old | Measure-SeismicNetwork @source).SemiMajor)
        ($new | Measure-SeismicNetwork @source -MaxDistance 20.01 -WarningAction Ignore).StationCount | Should -Be 3
    }

    It 'refuses <Fault>' -ForEach @(
        @{ Fault = 'a local model with no place'; Run = { Optimize-SeismicNetwork -Add 4 -Model $local.Model }; Message = '*say where the sources are*' }
        @{ Fault = 'a setting that would be ignored'; Run = { Optimize-SeismicNetwork -Add 4 -Depth 100 }; Message = '*-Depth needs sources*' }
        @{ Fault = 'too few candidates'; Run = { Optimize-SeismicNetwork -Add 7 -Candidate $equator }; Message = '*6 free sites for 7 stations*' }
    ) {
        $Run | Should -Throw $Message
    }
}
