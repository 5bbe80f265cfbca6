BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Travel-time tables' {
    BeforeAll {
        Push-Location $TestDrive
        $PSDefaultParameterValues['New-TravelTimeTable:InformationAction'] = 'Ignore'

        # Km east and north of 36N 118W, to a part in a thousand.
        function Get-Place([double] $East, [double] $North) {
            @{ Latitude = 36 + $North / 110.96; Longitude = -118 + $East / 90.16 }
        }

        $stations = foreach ($n in 0..7) {
            $angle, $radius = ($n * 2.4), (3 + 1.5 * $n)
            [pscustomobject]((Get-Place ($radius * [Math]::Sin($angle)) ($radius * [Math]::Cos($angle))) + @{ Station = "S$n"; Elevation = 100 * $n })
        }

        $grid = foreach ($east in -18, 18) {
            foreach ($north in -18, 18) {
                foreach ($depth in -1, 16) { [pscustomobject]((Get-Place $east $north) + @{ Depth = $depth; Vp = 5 + 0.03 * $east + 0.06 * $depth }) }
            }
        }

        $grid | Export-Csv grid.csv
        $table = New-TravelTimeTable net.table -Station $stations -Model grid.csv -Spacing 1
        $net = @{ Station = $stations; Model = 'net.table' }

        $origins = foreach ($n in 1..12) {
            [pscustomobject]((Get-Place (7 * [Math]::Sin($n)) (7 * [Math]::Cos(2 * $n))) + @{ EventId = "e$n"; Depth = 1.5 + $n; OriginTime = '2024-01-01T00:00:00Z' })
        }

        $events = $origins | New-SyntheticEvent @net

        # Km from each solution to its true origin.
        function Measure-Miss([object[]] $Hypocenter) {
            foreach ($found in $Hypocenter) {
                $truth = $origins | Where-Object EventId -EQ $found.EventId
                [double]::Hypot([double]::Hypot(110.96 * ($found.Latitude - $truth.Latitude), 90.16 * ($found.Longitude - $truth.Longitude)), $found.Depth - $truth.Depth)
            }
        }
    }

    AfterAll {
        $PSDefaultParameterValues.Remove('New-TravelTimeTable:InformationAction')
        Pop-Location
    }

    Context 'New-TravelTimeTable' {
        It 'covers the grid and describes the file' {
            "$($table.Model) $($table.Phase) $($table.Stations.Count) $($table.MinDepth) $($table.MaxDepth)" | Should -Be 'grid P, S 8 -1 16'
            $table.EastWest | Should -BeIn 36, 37, 38
            $table.Size | Should -Be (Get-Item net.table).Length
            (Import-VelocityModel net.table).Fingerprint | Should -Be $table.Fingerprint
        }

        It 'says the size first' {
            $said, $made = New-TravelTimeTable small.table -Station $stations -Model $grid -Spacing 3 -Phase P -InformationAction Continue 6>&1
            "$said" | Should -BeLike "Writing $([Math]::Round($made.Size / 1000)) kB: P to 8 stations*"
        }

        It 'writes nothing under -WhatIf, and replaces nothing under -NoClobber' {
            New-TravelTimeTable none.table -Station $stations -Model grid.csv -WhatIf | Should -BeNullOrEmpty
            'none.table' | Should -Not -Exist
            { New-TravelTimeTable net.table -Station $stations -Model grid.csv -NoClobber } | Should -Throw '*already exists*'
        }

        It 'refuses <Cause>' -ForEach @(
            @{ Cause = 'what cannot fit'; Options = @{ Spacing = 0.001 }; Message = '*nodes*larger -Spacing*' }
            @{ Cause = 'a spacing wider than the table'; Options = @{ Spacing = 100 }; Message = '*wider than the table*' }
            @{ Cause = 'a bottom above the top'; Options = @{ MaxDepth = -5 }; Message = '*not below its top*' }
            @{ Cause = 'a volume too wide to be flat'; Options = @{ Margin = 1000 }; Message = '*flat Earth*' }
            @{ Cause = 'a spacing that is no number'; Options = @{ Spacing = [double]::NaN }; Message = '*Spacing*' }
        ) {
            { New-TravelTimeTable none.table -Station $stations -Model grid.csv @Options } | Should -Throw $Message
        }

        It 'warns of stations beyond the grid, and refuses a grid that holds none' {
            $far = (Get-Place 25 0) + @{ Station = 'FAR' }
            $null = New-TravelTimeTable wide.table -Station $stations[0], $far -Model grid.csv -Spacing 3 -WarningVariable doubts 3>$null
            "$doubts" | Should -BeLike '*continued: FAR.'
            { New-TravelTimeTable none.table -Station $far -Model grid.csv } | Should -Throw '*No station lies within*'
        }
    }

    Context 'As a model' {
        It 'gives back the origins of its own picks by <_>' -ForEach 'Auto', 'Geiger', 'Damped', 'Svd', 'Newton', 'GridSearch' {
            $misses = Measure-Miss ($events | Invoke-Hypocenter @net -Method $_)
            $misses | Should -HaveCount 12
            $misses | Should -BeLessThan 0.01
        }

        It 'locates picks made by exact rays in layers' {
            $layers = New-VelocityModel -Top 0, 3.2, 9.1 -Vp 4.8, 5.8, 6.4
            $fine = New-TravelTimeTable layers.table -Station $stations -Model $layers -Spacing 0.5 -Margin 2 -MaxDepth 16

            # A few ms of error beside a jump, at 6 km/s, and more in depth.
            Measure-Miss ($origins | New-SyntheticEvent -Station $stations -Model $layers | Invoke-Hypocenter -Station $stations -Model $fine) | Should -BeLessThan 0.1
        }

        It 'flags an event beyond its <Side> by <Method>' -ForEach @(
            @{ Side = 'side'; Method = 'Auto'; East = 30; Depth = 6 }
            @{ Side = 'floor'; Method = 'Auto'; East = 2; Depth = 25 }
            @{ Side = 'side'; Method = 'GridSearch'; East = 30; Depth = 6 }
            @{ Side = 'floor'; Method = 'GridSearch'; East = 2; Depth = 25 }
        ) {
            $origin = (Get-Place $East 1) + @{ Depth = $Depth; OriginTime = '2024-01-01T00:00:00Z' }
            $found = $origin | New-SyntheticEvent -Station $stations -Model (New-VelocityModel -Depth 0, 30 -Vp 5, 6.8) | Invoke-Hypocenter @net -Method $Method
            "$($found.Status)" | Should -Match AtEdge
            { $origin | New-SyntheticEvent @net } | Should -Throw '*outside*'
        }

        It 'gives arrivals and a confidence region that holds the truth' {
            $found = $events[4] | Invoke-Hypocenter -Station $stations -Model $table
            ($found | Get-Arrival).Residual.ForEach({ [Math]::Abs($_) }) | Should -BeLessThan 0.001
            $region = $found | Get-ConfidenceRegion
            $region.Contains($origins[4].Latitude, $origins[4].Longitude, $origins[4].Depth) | Should -BeTrue
            $region.Contains($origins[4].Latitude, $origins[4].Longitude, $origins[4].Depth + 5) | Should -BeFalse
        }

        It 'gives PMEL the delay of a late station' {
            $late = $origins | New-SyntheticEvent @net -Correction @{ Station = 'S3'; Phase = 'P'; Correction = 0.2 }
            $delays = ($late | Invoke-Pmel @net -Known $origins[0, 5]).Corrections | Where-Object Phase -EQ P | Sort-Object Station
            [Math]::Abs($delays[3].Correction - $delays[0].Correction - 0.2) | Should -BeLessThan 0.005
        }

        It 'names a station that has moved' {
            $moved = $stations | Select-Object *
            $moved[2].Elevation += 50
            { $events[0] | Invoke-Hypocenter -Station $moved -Model net.table } | Should -Throw '*S2 is 50 m from where it stood*'
        }

        It 'refuses a damaged file' {
            $bytes = [IO.File]::ReadAllBytes($table.Path)
            $bytes[-100] = $bytes[-100] -bxor 1
            Set-Content damaged.table $bytes -AsByteStream
            { $events | Invoke-Hypocenter -Station $stations -Model damaged.table } | Should -Throw '*damaged.table*S times of station S7*'
        }

        It 'lets go of the file when a command ends, and notices when it is replaced' {
            $old = Copy-Item net.table copy.table -PassThru | Import-VelocityModel
            $found = $events | Invoke-Hypocenter -Station $stations -Model $old | Select-Object -First 1
            [IO.File]::Open($old.Path, 'Open', 'ReadWrite', 'None').Dispose()

            $null = New-TravelTimeTable copy.table -Station $stations -Model grid.csv -Spacing 3
            { $events | Invoke-Hypocenter -Station $stations -Model $old } | Should -Throw '*has changed*'
            { $found | Get-Arrival } | Should -Throw '*has changed*'
        }

        It 'is what a 3-D grid must become, and is no 1-D model' {
            { $events | Invoke-Hypocenter -Station $stations -Model grid.csv } | Should -Throw '*New-TravelTimeTable*'
            { Get-TravelTime -Model $table -Depth 5 -Distance 5 } | Should -Throw '*needs a 1-D model*'
        }
    }
}
