BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv"; Correction = "$ExampleData/delays.csv" }
    $rows = Import-Csv "$ExampleData/picks.csv"
    $events = Import-SeismicEvent "$ExampleData/picks.csv"
    $truth = Import-Csv "$ExampleData/origins.csv"
    $catalog = $events | Invoke-Hypocenter @network

    function Get-Solution([object[]] $Hypocenter) { $Hypocenter.ForEach({ "$($_.EventId) $($_.OriginTime) $($_.Latitude) $($_.Longitude) $($_.Depth)" }) }
}

Describe 'Get-TravelTime' {
    BeforeAll { $uniform = New-VelocityModel -Top 0 -Vp 5 -Vs 2.5 }

    It 'gives every combination of its lists' {
        (Get-TravelTime $uniform -Depth 3 -Distance 0, 4 -Phase P, S).TravelTime.ForEach({ [math]::Round($_, 6) }) | Should -Be 0.6, 1, 1.2, 2
    }

    It 'reads piped rows, and lets a parameter outrank a column' {
        $row = [pscustomobject]@{ Depth = '2'; Distance = '4'; Elevation = '1000'; Phase = 'S' }
        [math]::Round(($row | Get-TravelTime $uniform).TravelTime, 6) | Should -Be 2
        [math]::Round(($row | Get-TravelTime $uniform -Phase P).TravelTime, 6) | Should -Be 1
    }

    It 'costs one error for a branch that does not exist, and goes on' {
        $rays = Get-TravelTime $network.Model -Depth 5 -Distance 10, 200 -Phase Pn -NamedBranch -ErrorAction SilentlyContinue -ErrorVariable faults
        $rays.Distance | Should -Be 200
        "$faults" | Should -BeLike 'Phase Pn does not exist at 10 km*'
    }

    It 'warns that a flat model does not reach across the Earth' {
        $null = Get-TravelTime $uniform -Depth 5 -Degrees 60, 70 -WarningAction SilentlyContinue -WarningVariable warnings
        $warnings | Should -HaveCount 1
        "$warnings" | Should -BeLike '*flat model*iasp91*'
    }

    It 'refuses <Message>' -ForEach @(
        @{ Arguments = @{ Depth = 5 }; Message = '*-Distance*' }
        @{ Arguments = @{ Depth = 5; Distance = 1; Degrees = 1 }; Message = '*not both*' }
        @{ Arguments = @{ Depth = 5; Distance = -1 }; Message = '*do not describe a ray*' }
        @{ Arguments = @{ Depth = 5; Distance = 1; Phase = 'PKP' }; Message = '*need a spherical model*' }
        @{ Arguments = @{ Depth = 5; Distance = 1; Latitude = 40 }; Message = '*both -Latitude and -Azimuth*' }
        @{ Arguments = @{ Depth = ''; Distance = 1 }; Message = '*not a number*' }
    ) {
        { Get-TravelTime $uniform @Arguments } | Should -Throw $Message
    }
}

Describe 'Invoke-Hypocenter' {
    It 'finds the example events in their order, nine in ten within their errors' {
        $catalog.EventId | Should -Be $events.EventId
        $held = 0..119 | Where-Object { [math]::Abs($catalog[$_].Depth - $truth[$_].Depth) -le $catalog[$_].DepthError }
        $held.Count | Should -BeIn (98..117)
    }

    It 'gives the same from a path, from rows, on one thread and in a parallel runspace' {
        $expected = Get-Solution $catalog
        Get-Solution (Invoke-Hypocenter "$ExampleData/picks.csv" @network -ThrottleLimit 1) | Should -Be $expected
        Get-Solution ($rows | Sort-Object Station -Stable | Invoke-Hypocenter @network | Sort-Object EventId) | Should -Be $expected
        $parallel = 1 | ForEach-Object -Parallel { Import-Module $using:ModulePath; $using:events | Invoke-Hypocenter @using:network }
        Get-Solution $parallel | Should -Be $expected
    }

    It 'costs one error for each bad event, in its place, and one warning for all picks left out' {
        $mixed = $rows.Where({ $_.EventId -le 'ev004' }) | Select-Object * | ForEach-Object {
            if ($_.EventId -eq 'ev003' -or $_.Station -eq 'ST05') { $_.Station = "X$($_.Station)" }
            if ($_.EventId -ne 'ev002' -or $_.Station -le 'ST02') { $_ }
        }
        $output = $mixed | Invoke-Hypocenter @network -ErrorAction Continue 2>&1 3>&1
        $output | Should -HaveCount 5
        $output[0, 3].EventId | Should -Be ev001, ev004
        "$($output[1])" | Should -BeLike "Event 'ev002' has too few picks*"
        "$($output[2])" | Should -BeLike "Event 'ev003' has too few picks*unknown station*"
        "$($output[4])" | Should -BeLike '*picks left out*unknown station*'
    }

    It 'starts from <Name>' -ForEach @(
        @{ Name = 'numbers'; Start = 38.4, 22.1, 4 }
        @{ Name = 'numbers as text'; Start = '38.4', '22.1', '4' }
        @{ Name = 'one row'; Start = @{ Latitude = 38.4; Longitude = 22.1; Depth = 4 } }
        @{ Name = 'a table'; Start = @{ EventId = 'other'; Latitude = 0; Longitude = 0 }, @{ EventId = 'ev001'; Latitude = 38.4; Longitude = 22.1; Depth = 4 } }
    ) {
        $first = ($events[0] | Invoke-Hypocenter @network -Start $Start).GetHistory()[0]
        ($first.Latitude, $first.Longitude, $first.Depth).ForEach({ [math]::Round($_, 6) }) | Should -Be 38.4, 22.1, 4
    }

    It "starts from the catalog's origin" {
        ($catalog[0] | Invoke-Hypocenter @network -Start Catalog).GetHistory()[0].Depth | Should -Be $catalog[0].Depth
    }

    It 'takes a fixed time without a zone as UTC' {
        "$(($events[0] | Invoke-Hypocenter @network -FixedOriginTime '2024-03-01 08:39:24.816').OriginTime)" | Should -Be '2024-03-01T08:39:24.816000Z'
    }

    It 'ends a taper of one number at three times that, or at -MaxDistance' {
        foreach ($case in @{ End = 30; Options = @{} }, @{ End = 25; Options = @{ MaxDistance = 25 } }) {
            $options = $case.Options
            $arrivals = $events[0] | Invoke-Hypocenter @network -DistanceTaper 10 @options | Get-Arrival
            $arrivals.ForEach({ $_.Weight -gt 0 }) | Should -Be $arrivals.ForEach({ $_.Distance -lt $case.End })
        }
    }

    It 'agrees with its grid search to 10 m' {
        $grid = $events[0..2] | Invoke-Hypocenter @network -Method GridSearch -SearchBox 38.2, 38.8, 21.6, 22.4 -GridSpacing 4
        0..2 | ForEach-Object { [math]::Abs($grid[$_].Depth - $catalog[$_].Depth) | Should -BeLessThan 0.01 }
    }

    It 'refuses <Message>' -ForEach @(
        @{ Arguments = @{ MinDepth = 5; MaxDepth = 4 }; Message = '*-MinDepth must be less*' }
        @{ Arguments = @{ FixedDepth = 5; MaxDepth = 4 }; Message = '*-FixedDepth is outside*' }
        @{ Arguments = @{ FixedDepth = 900 }; Message = '*outside model*' }
        @{ Arguments = @{ FixedOriginTime = 'noon' }; Message = '*is not a time*' }
        @{ Arguments = @{ FixedOriginTime = '2024-03-01T10:39:24' }; Message = '*cannot have the origin time*' }
        @{ Arguments = @{ DistanceTaper = 50, 20 }; Message = '*-DistanceTaper takes*' }
        @{ Arguments = @{ ConfidenceLevel = 90 }; Message = '*ConfidenceLevel*' }
        @{ Arguments = @{ Start = 38.5 }; Message = '*-Start takes a latitude*' }
        @{ Arguments = @{ Start = 122, 38 }; Message = '*may be swapped*' }
        @{ Arguments = @{ Method = 'Burmin' }; Message = '*needs a spherical model*' }
        @{ Arguments = @{ GridSpacing = 2 }; Message = '*for -Method GridSearch*' }
        @{ Arguments = @{ Method = 'GridSearch'; GridSpacing = 0.005 }; Message = '*larger -GridSpacing*' }
        @{ Arguments = @{ Method = 'GridSearch'; SearchBox = 39, 38, 21, 23 }; Message = '*south, north, west, east*' }
    ) {
        { $events[0] | Invoke-Hypocenter @network @Arguments } | Should -Throw $Message
    }

    It 'says when it has no events' {
        { Invoke-Hypocenter @network } | Should -Throw 'No events were given*'
        @() | Invoke-Hypocenter @network -Method GridSearch | Should -BeNullOrEmpty
    }

    It 'stops an endless feed for Select-Object -First' {
        (& { while ($true) { $events } } | Invoke-Hypocenter @network | Get-Arrival | Select-Object -First 3).EventId | Should -Be ev001, ev001, ev001
    }

    It 'stops on Ctrl+C' {
        $shell = [powershell]::Create().AddScript({
                param([string] $Module, [object[]] $Events, [hashtable] $Network, [Threading.ManualResetEventSlim] $Started)
                Import-Module $Module
                & { $Events * 1000; $Started.Set() } | Invoke-Hypocenter @Network -Method GridSearch
            }).AddParameters(@{ Module = $ModulePath; Events = $events; Network = $network; Started = ($started = [Threading.ManualResetEventSlim]::new()) })
        $null = $shell.BeginInvoke()
        $started.Wait(60000) | Should -BeTrue
        $shell.BeginStop($null, $null).AsyncWaitHandle.WaitOne(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Invoke-Hypocenter -Method G'; Expected = 'Geiger', 'GridSearch' }
        @{ Line = 'Invoke-Hypocenter -Misfit J'; Expected = 'Jeffreys' }
        @{ Line = 'Invoke-Pmel -Model ias'; Expected = 'iasp91' }
        @{ Line = 'Invoke-Pmel -Scheme M'; Expected = 'MasterEvent' }
        @{ Line = 'Get-TravelTime -Phase PK'; Expected = 'PKP', 'PKiKP', 'PKIKP' }
    ) {
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
    }
}

Describe 'Results' {
    It 'go through Export-Csv and back under a culture with decimal commas' {
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $catalog[0..4] | Get-Arrival | Export-Csv "$TestDrive/arrivals.csv"
            $catalog[0..4] | Export-Csv "$TestDrive/catalog.csv" -UseCulture
            Get-Solution (Import-Csv "$TestDrive/arrivals.csv" | Invoke-Hypocenter @network) | Should -Be (Get-Solution $catalog[0..4])
            Get-Solution (Import-Csv "$TestDrive/catalog.csv" -UseCulture | New-SyntheticEvent @network) | Should -Be (Get-Solution $catalog[0..4])
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }
        Get-Solution (Invoke-Hypocenter "$TestDrive/arrivals.csv" @network) | Should -Be (Get-Solution $catalog[0..4])
    }

    It 'show no type name in a CSV cell, and fit 80 columns uncut' {
        $quake = $catalog[0]
        $region = $quake | Get-ConfidenceRegion
        $ray = Get-TravelTime $network.Model -Depth 5 -Distance 100 -IncludePath
        $results = $quake, $quake.GetArrivals()[0], $quake.GetHistory()[0], $quake.GetCovariance()[0], $quake.GetStatistics(), $region, $region.Samples[0], $ray, $ray.Path[1]
        foreach ($result in $results) {
            $result | ConvertTo-Csv | Out-String | Should -Not -Match 'SeismoPS|System\.'
            Get-FormatData $result.GetType().FullName | Should -Not -BeNullOrEmpty
            $result | Out-String -Width 80 | Should -Not -Match '…|#ERR'
        }
        $quake | Format-Table -View Errors | Out-String -Width 80 | Should -Match 'Status\s[^…]*Good'
        $ray | Format-Table -View Derivatives | Out-String -Width 80 | Should -Match 'd2T/dz2[^…]*$'
    }
}

Describe 'Get-Arrival' {
    It 'keeps the row of a pick that was left out, with its reason' {
        $picks = $rows.Where({ $_.EventId -eq 'ev001' }) | Select-Object *
        $picks[0].Station, $picks[1].Phase = 'NONE', 'Lg'
        $arrivals = $picks | Invoke-Hypocenter @network -WarningAction Ignore | Get-Arrival
        $arrivals.Station | Should -Be $picks.Station
        $arrivals[0..2].ForEach({ "$($_.Note) $($_.Weight -gt 0)" }) | Should -Be 'unknown station False', 'unknown phase False', ' True'
    }

    It 'has residuals that are the time less origin time, travel time and correction' {
        foreach ($arrival in $catalog[0] | Get-Arrival) {
            [math]::Abs(($arrival.Time - $catalog[0].OriginTime).TotalSeconds - $arrival.TravelTime - $arrival.Correction - $arrival.Residual) | Should -BeLessThan 2e-6
        }
    }

    It 'refuses a copy that has lost its picks' {
        { $catalog[0] | Select-Object * | Get-Arrival } | Should -Throw '*locate the event again*'
    }
}

Describe 'Get-ConfidenceRegion' {
    It 'holds the hypocenter, and grows with the level and with -ModelError' {
        $quake = $catalog[0]
        $region = $quake | Get-ConfidenceRegion
        $region.Contains($quake.Latitude, $quake.Longitude, $quake.Depth) | Should -BeTrue
        $region.Contains($quake.Latitude, $quake.Longitude, $region.MaxDepth + 0.05) | Should -BeFalse
        ($quake | Get-ConfidenceRegion -ConfidenceLevel 0.99).Volume | Should -BeGreaterThan (2 * $region.Volume)
        ($events[0] | Invoke-Hypocenter @network -ModelError 0.1 | Get-ConfidenceRegion).Volume | Should -BeGreaterThan (2 * $region.Volume)
    }
}

Describe 'New-SyntheticEvent' {
    It 'gives exact times without noise, from rows or a file' {
        $made = $truth[0] | New-SyntheticEvent @network
        $made.Picks | Should -HaveCount 32
        [math]::Abs(($made | Invoke-Hypocenter @network).Depth - $truth[0].Depth) | Should -BeLessThan 0.005
        (New-SyntheticEvent "$ExampleData/shots.csv" @network).EventId | Should -Be shot1, shot2
    }

    It 'repeats its noise for a seed, and states it' {
        $one, $same, $other = 1, 1, 2 | ForEach-Object { $truth[0] | New-SyntheticEvent @network -Noise 0.02, 0.07 -Seed $_ }
        "$($one.Picks.Time)" | Should -Be "$($same.Picks.Time)"
        "$($one.Picks.Time)" | Should -Not -Be "$($other.Picks.Time)"
        $one.Picks[0, 1].Uncertainty | Should -Be 0.02, 0.07
    }

    It 'picks only the phases and distances asked for' {
        ($truth[0] | New-SyntheticEvent @network -Phase S -MaxDistance 15).Picks.ForEach({ "$($_.Station) $($_.Phase)" }) | Should -Be 'ST02 S', 'ST05 S'
    }

    It 'refuses an origin without a time' {
        { @{ Latitude = 38; Longitude = 22; Depth = 3 } | New-SyntheticEvent @network } | Should -Throw '*needs an OriginTime*'
    }
}

Describe 'Hypocenters on their way to Export-Hypocenter' {
    BeforeAll { $job = @{ Path = "$ExampleData/picks.csv"; Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" } }

    It 'make the same file in lists as one by one' {
        Invoke-Hypocenter @job | Export-Hypocenter $TestDrive/direct.csv
        Invoke-Hypocenter @job | ForEach-Object { $_ } | Export-Hypocenter $TestDrive/apart.csv
        Get-Content $TestDrive/direct.csv | Should -Be (Get-Content $TestDrive/apart.csv)
    }

    It 'come one by one to a variable that watches them' {
        function Invoke-Wrapper { [CmdletBinding()] param() Invoke-Hypocenter @job }
        Invoke-Hypocenter @job -OutVariable direct | Export-Hypocenter $TestDrive/watched.csv
        Invoke-Wrapper -OutVariable wrapped | Export-Hypocenter $TestDrive/watched.csv
        $direct.Count, $wrapped.Count | Should -Be 122, 122
    }
}
