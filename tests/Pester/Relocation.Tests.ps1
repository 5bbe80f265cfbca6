BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" }
    $events = Import-SeismicEvent "$ExampleData/picks.csv"
    $joint = $events | Invoke-Pmel @network -Known "$ExampleData/shots.csv"

    # The median difference in depth, km.
    function Measure-Move([object[]] $One, [object[]] $Other) {
        @(0..($One.Count - 1) | ForEach-Object { [math]::Abs($One[$_].Depth - $Other[$_].Depth) } | Sort-Object)[$One.Count / 2]
    }
}

Describe 'Invoke-Pmel' {
    It 'recovers the example delays within three standard errors, and holds the shots' {
        $delays = Import-Csv "$ExampleData/delays.csv"
        $joint.Corrections.ForEach({ "$($_.Station) $($_.Phase)" }) | Should -Be $delays.ForEach({ "$($_.Station) $($_.Phase)" })
        0..31 | ForEach-Object { [math]::Abs($joint.Corrections[$_].Correction - $delays[$_].Correction) | Should -BeLessThan (3 * $joint.Corrections[$_].StandardError) }
        $joint.Hypocenters.Where({ $_.Status -eq 'Held' }).EventId | Should -Be shot1, shot2
    }

    It 'solves for the time of a known event that has none' {
        $shots = Import-Csv "$ExampleData/shots.csv"
        $shots[1].OriginTime = ''
        $shot = ($events | Invoke-Pmel @network -Known $shots).Hypocenters[-1]
        [math]::Abs(($shot.OriginTime - $joint.Hypocenters[-1].OriginTime).TotalSeconds) | Should -BeLessThan (2 * $shot.TimeError)
    }

    It 'is a -Correction itself, and feeds Get-Arrival' {
        Measure-Move $joint.Hypocenters ($events | Invoke-Hypocenter @network -Correction $joint) | Should -BeLessThan 0.005
        ($joint | Get-Arrival).Count | Should -Be $events.Picks.Count
    }

    It 'gives <Kind> corrections that go through Export-Csv under a culture with decimal commas' -ForEach @(
        @{ Kind = 'plain'; Options = @{} }
        @{ Kind = 'regional'; Options = @{ Region = 3 } }
        @{ Kind = 'source-specific'; Options = @{ SourceSpecific = $true } }
    ) {
        $result = $events | Invoke-Pmel @network @Options
        $corrections = $Kind -eq 'source-specific' ? @($result.GetSourceCorrections()) : $result.Corrections
        $expected = $events | Invoke-Hypocenter @network -Correction $corrections
        Measure-Move $result.Hypocenters $expected | Should -BeLessThan 0.005
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = 'de-DE'
            $corrections | Export-Csv "$TestDrive/commas.csv"
            $corrections | Export-Csv "$TestDrive/semicolons.csv" -UseCulture
            ($events | Invoke-Hypocenter @network -Correction (Import-Csv "$TestDrive/commas.csv")).Depth | Should -Be $expected.Depth
        }
        finally {
            [cultureinfo]::CurrentCulture = $culture
        }
        'commas', 'semicolons' | ForEach-Object { ($events | Invoke-Hypocenter @network -Correction "$TestDrive/$_.csv").Depth | Should -Be $expected.Depth }
    }

    It 'takes regions as a number, as centres, or by event from a file' {
        ($events | Invoke-Pmel @network -Region '2').Hypocentroids.Region | Should -Be R1, R2
        $centres = @{ Region = 'west'; Latitude = 38.5; Longitude = 21.8 }, @{ Region = 'east'; Latitude = 38.5; Longitude = 22.2 }
        $counts = ($events | Invoke-Pmel @network -Region $centres).Hypocentroids.ForEach({ "$($_.Region) $($_.EventCount)" })
        $joint.Hypocenters | Select-Object EventId, @{ Name = 'Region'; Expression = { $_.Longitude -lt 22 ? 'west' : 'east' } } | Export-Csv "$TestDrive/regions.csv"
        ($events | Invoke-Pmel @network -Region "$TestDrive/regions.csv").Hypocentroids.ForEach({ "$($_.Region) $($_.EventCount)" }) | Should -Be $counts
    }

    It 'reports an event that fails or comes twice, and goes on' {
        $bad = @{ EventId = 'bad'; Station = 'ST01'; Phase = 'P'; Time = '2024-01-01T00:00:00Z' } | Import-SeismicEvent
        $result = @($bad) + $events + $events[0] | Invoke-Pmel @network -ErrorAction SilentlyContinue -ErrorVariable faults
        $result.Hypocenters.EventId | Should -Be $events.EventId
        $faults | Should -HaveCount 2
        "$faults" | Should -BeLike "Event 'ev001' comes twice*Event 'bad' has too few picks*"
    }

    It 'warns of what the data cannot fix, and keeps the warnings' {
        $result = $events[0..1] | Invoke-Pmel @network -Known @{ EventId = 'absent'; Latitude = 38; Longitude = 22; Depth = 0 } -WarningAction SilentlyContinue -WarningVariable warnings
        "$warnings" | Should -BeLike '-Known names 1 event without picks: absent. The data do not fix*'
        $result.Warnings[0] | Should -BeLike 'The data do not fix*'
    }

    It 'refuses <Message>' -ForEach @(
        @{ Arguments = @{ Scheme = 'MasterEvent' }; Message = '*needs -Master or -Known*' }
        @{ Arguments = @{ Master = 'nobody' }; Message = '*not among the events*' }
        @{ Arguments = @{ Region = 2.5 }; Message = '*whole number*' }
        @{ Arguments = @{ Region = @{ EventId = 'ev001'; Region = 'a' } }; Message = '*no region for ev002*' }
        @{ Arguments = @{ Known = @{ EventId = 'ev001'; Latitude = 38.5; Longitude = 22 } }; Message = '*depth is not given*' }
        @{ Arguments = @{ Known = @{ EventId = 'ev001'; OriginTime = '2024-03-01T10:39:24'; Latitude = 38.5; Longitude = 22; Depth = 9 } }; Message = '*cannot have the origin time*' }
    ) {
        { $events[0..19] | Invoke-Pmel @network @Arguments } | Should -Throw $Message
    }

    It 'shows no type name in a CSV cell, and fits 80 columns uncut' {
        foreach ($result in $joint, $joint.Corrections[0], $joint.History[0], $joint.Hypocentroids[0], @($joint.GetCovariance())[1]) {
            $result | ConvertTo-Csv | Out-String | Should -Not -Match 'SeismoPS|System\.'
            Get-FormatData $result.GetType().FullName | Should -Not -BeNullOrEmpty
            $result | Out-String -Width 80 | Should -Not -Match '…|#ERR'
        }
    }
}
