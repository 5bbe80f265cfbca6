BeforeAll {
    . "$PSScriptRoot/Common.ps1"
    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" }
    $events = Import-SeismicEvent "$ExampleData/picks.csv" | Select-Object -First 3
    $found = $events | Invoke-Hypocenter @network

    function Format-Pick([Parameter(ValueFromPipeline)] [object] $Item) {
        process { $Item.Picks | ForEach-Object { [string]::Join('|', $_.EventId, $_.Station, $_.Phase, $_.Time, [string]$_.Uncertainty, $_.Use) } }
    }

    function Use-Culture([cultureinfo] $Culture, [scriptblock] $Block) {
        $before = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $Culture
        try { & $Block } finally { [cultureinfo]::CurrentCulture = $before }
    }
}

Describe 'Files and rows' {
    BeforeEach { Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory) }
    AfterEach { Pop-Location }

    It "warns when a guessed code page shapes a station's name in <Kind>" -ForEach @(
        @{ Kind = 'picks'; Text = 'EventId,Station,Phase,Time', 'e1,MÜN,P,2024-01-01T00:00:01Z'; Read = { Import-SeismicEvent in.csv }; Remedy = 'give * -Encoding' }
        @{ Kind = 'stations'; Text = 'Station,Latitude,Longitude', 'MÜN,48,11'; Read = { Import-SeismicStation in.csv }; Remedy = 'give * -Encoding' }
        @{ Kind = 'corrections'; Text = 'Station,Phase,Correction', 'MÜN,P,0.1'; Read = { 'in.csv' | Export-StationCorrection out.csv }; Remedy = 'save the file as UTF-8' }
    ) {
        $Text | Set-Content in.csv -Encoding ([Text.Encoding]::Latin1)
        & $Read 3>&1 | Where-Object { $_ -is [Management.Automation.WarningRecord] } | Should -BeLike "*Windows-1252. If 'MÜN' looks wrong, $Remedy."
    }

    It 'writes the picks of a joint relocation that is piped in whole' {
        $events | Invoke-Pmel @network -WarningAction Ignore | Export-SeismicEvent out.csv
        Import-SeismicEvent out.csv | Format-Pick | Should -Be ($events | Format-Pick)
    }

    It 'names the formats of corrections when a file has none' {
        'CONTROL 1 54321', 'LAYER 0 5 0 3 0 2.7 0' | Set-Content control.in
        { $events | Invoke-Hypocenter @network -Correction control.in } | Should -Throw '*holds no corrections*LOCDELAY*'
    }

    Context 'Events come in' {
        It 'by wildcard, by literal path and as piped files' {
            $events[0] | Export-SeismicEvent 'a[1].csv'
            $events[1] | Export-SeismicEvent b.obs
            (Import-SeismicEvent *).EventId | Should -Be $events[0, 1].EventId
            (Import-SeismicEvent -LiteralPath 'a[1].csv').EventId | Should -Be $events[0].EventId
            (Get-ChildItem | Import-SeismicEvent).EventId | Should -Be $events[0, 1].EventId
        }

        It 'past a file that is missing or bad' {
            'nonsense' | Set-Content bad.txt
            $events | Export-SeismicEvent good.csv
            $read = Import-SeismicEvent absent.csv, none*, bad.txt, good.csv -ErrorVariable faults -ErrorAction SilentlyContinue
            $read.Count | Should -Be 3
            $faults.CategoryInfo.Category | Should -Be 'ObjectNotFound', 'ObjectNotFound', 'InvalidData'
        }

        It 'as rows in any order, of which a bad one costs its event' {
            $rows = @{ Event = 'a'; Sta = 'A'; Phase = 'P'; Time = [datetime]'2024-01-01T02:00:00.5+02:00'; Sigma = '0,125' },
            @{ Event = 'b'; Sta = 'A'; Phase = 'P'; Time = 'soon' },
            [pscustomobject]@{ Time = '2024-01-01 00:00:01'; Phase = 'S'; Station = 'A'; EventId = 'a' }
            $rows | Import-SeismicEvent -ErrorVariable faults -ErrorAction SilentlyContinue | Format-Pick |
                Should -Be 'a|A|P|2024-01-01T00:00:00.500000Z|0.125|Used', 'a|A|S|2024-01-01T00:00:01.000000Z||Used'
            "$faults" | Should -BeLike "Row 2 of the input: Time 'soon' is not a time*Event 'b' is left out."
        }

        It 'as hypocenters, with their solution as the origin' {
            $back = $found | Import-SeismicEvent
            $back.Latitude | Should -Be $found.Latitude
            $back | Format-Pick | Should -Be ($events | Format-Pick)
        }

        It 'back from <Name>' -ForEach @(
            @{ Name = 'CLIXML'; Trip = { $args[0] | Export-Clixml saved.xml; Import-Clixml saved.xml } }
            @{ Name = 'a job'; Trip = { $args[0] | ForEach-Object { [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($_, 1)) } } }
            @{ Name = 'JSON'; Trip = { $args[0] | ConvertTo-Json -Depth 4 | ConvertFrom-Json } }
            @{ Name = 'JSON as hashtables'; Trip = { $args[0].Picks | ConvertTo-Json | ConvertFrom-Json -AsHashtable } }
            @{ Name = 'a JSON file'; Trip = { $args[0].Picks | ConvertTo-Json | Set-Content saved.json; Get-Item saved.json } }
            @{ Name = 'a Swedish CSV file'; Trip = { $all = $args[0].Picks; Use-Culture sv-SE { $all | Export-Csv saved.csv }; Import-Csv saved.csv } }
        ) {
            '# 2024 1 1 0 0 0.000001 -1.5 2.5 3 1 0 0 0 1', 'A 1.25 0.4 P', 'A 2 0 S', '# 2024 1 1 1 0 0 1 2 3 1 0 0 0 2', 'B 1 1 P' | Set-Content in.pha
            $given = Import-SeismicEvent in.pha
            & $Trip $given | Import-SeismicEvent | Format-Pick | Should -BeExactly ($given | Format-Pick)
        }

        It 'with an error if Export-Csv has dropped their picks' {
            { $events | ConvertTo-Csv | ConvertFrom-Csv | Import-SeismicEvent } | Should -Throw '*Export-SeismicEvent*'
        }
    }

    Context 'Hypocenters go out' {
        It 'as <_> and come back' -ForEach 'out.csv', 'out.xml', 'out.pha', 'out.cnv', 'out.geojson' {
            $file = $_
            Use-Culture de-DE { $found | Export-Hypocenter $file }
            $back = Import-SeismicEvent $file
            $back.EventId | Should -Be $found.EventId

            # VELEST's columns are the coarsest: 0.0001 degrees, 0.01 km and 0.01 s.
            foreach ($index in 0..2) {
                [Math]::Abs($back[$index].Longitude - $found[$index].Longitude) | Should -BeLessThan 0.00006
                [Math]::Abs($back[$index].Depth - $found[$index].Depth) | Should -BeLessThan 0.006
                [Math]::Abs(($back[$index].OriginTime - $found[$index].OriginTime).TotalSeconds) | Should -BeLessThan 0.006
            }
        }

        It 'with the columns and values of Export-Csv' {
            $found | Export-Hypocenter out.csv
            $row = (Import-Csv out.csv)[0]
            $row.PSObject.Properties.Name | Should -Be $found[0].PSObject.Properties.Name
            foreach ($property in $found[0].PSObject.Properties) {
                if ($property.Value -is [double]) {
                    [Math]::Abs([double]$row.($property.Name) - $property.Value) | Should -BeLessThan ($property.Name -eq 'MajorAzimuth' ? 0.006 : 0.0001)
                }
                else {
                    $row.($property.Name) | Should -BeExactly "$($property.Value)"
                }
            }
        }

        It 'the same after Export-Csv or JSON' {
            $found | Export-Hypocenter direct.csv
            Use-Culture de-DE { $found | ConvertTo-Csv | ConvertFrom-Csv | Export-Hypocenter rows.csv }
            $found | ConvertTo-Json | ConvertFrom-Json | Export-Hypocenter json.csv
            Get-Content rows.csv | Should -BeExactly (Get-Content direct.csv)
            Get-Content json.csv | Should -BeExactly (Get-Content direct.csv)
        }

        It "in QuakeML's units, with the picks that were left out and why" {
            $stray = @{ EventId = $events[0].EventId; Station = 'NONE'; Phase = 'P'; Time = $events[0].Picks[0].Time }
            $located = @($events[0].Picks) + $stray | Invoke-Hypocenter @network -WarningAction Ignore
            $located | Export-Hypocenter out.xml
            $origin = ([xml](Get-Content out.xml -Raw)).quakeml.eventParameters.event.origin
            [Math]::Abs([double]$origin.depth.value - 1000 * $located.Depth) | Should -BeLessThan 0.001
            [Math]::Abs([double]$origin.originUncertainty.maxHorizontalUncertainty - 1000 * $located.SemiMajor) | Should -BeLessThan 0.001
            $origin.originUncertainty.confidenceLevel | Should -Be 90
            [Math]::Abs([double]$origin.quality.minimumDistance * 111.19493 - $located.NearestStation) | Should -BeLessThan 0.001
            $origin.arrival[-1].comment.text | Should -Be 'unknown station'
            (Import-SeismicEvent out.xml).Picks.Use | Should -Be (, 'Used' * ($events[0].Picks.Count + 1))
        }

        It 'with no name as a formula' {
            @{ EventId = '=1+1'; Latitude = 1; Longitude = 2 } | Export-Hypocenter out.csv
            (Import-Csv out.csv).EventId | Should -BeExactly "'=1+1"
            (Import-Csv out.csv | Import-SeismicEvent).EventId | Should -BeExactly '=1+1'
        }
    }

    Context 'An existing file' {
        BeforeEach { 'old' | Set-Content out.csv, out.sta }

        It 'outlives <Name>' -ForEach @(
            @{ Name = '-WhatIf'; Try = { $found | Export-Hypocenter out.csv -WhatIf } }
            @{ Name = '-NoClobber'; Try = { { $found | Export-Hypocenter out.csv -NoClobber } | Should -Throw '*already exists*' } }
            @{ Name = 'an empty pipeline'; Try = { @() | Export-Hypocenter out.csv -WarningAction Ignore } }
            @{ Name = 'a pipeline that fails'; Try = { { & { $found; throw 'stop' } | Export-Hypocenter out.csv } | Should -Throw 'stop' } }
            @{ Name = 'a code that does not fit'; Try = { { @{ Sta = 'TOOLONG'; Lat = 1; Lon = 2 } | Export-SeismicStation out.sta } | Should -Throw '*-CodeWidth*' } }
        ) {
            & $Try
            Get-ChildItem -Force | Get-Content | Should -Be 'old', 'old'
        }
    }

    Context 'Stations and corrections' {
        It 'survive Export-Csv under another culture' {
            $stations = @{ Station = 'A'; Latitude = -37.123; Longitude = 22.456; Elevation = 12.345 }
            $stations | Export-SeismicStation given.csv
            Use-Culture de-DE { Import-SeismicStation given.csv | ConvertTo-Csv | ConvertFrom-Csv | Export-SeismicStation back.csv }
            Get-Content back.csv | Select-Object -Last 1 | Should -BeExactly ',A,-37.123,22.456,12.345,,'
        }

        It 'work as -Correction when written as <_>' -ForEach 'out.csv', 'out.in', 'out.sta' {
            $late = @{ Station = $events[0].Picks[0].Station; Phase = $events[0].Picks[0].Phase; Correction = 0.25 }
            $late | Export-StationCorrection $_ -Station $network.Station
            ($events[0] | Invoke-Hypocenter @network -Correction $_ -WarningAction Ignore | Get-Arrival)[0].Correction | Should -Be 0.25
        }
    }
}
