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
}
