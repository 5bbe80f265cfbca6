BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'Velocity models' {
    BeforeAll {
        function Get-NodeText([object] $Model) {
            $Model.Nodes.ForEach({ "$($_.Depth) $($_.Vp) $($_.Vs)" }) -join '; '
        }

        $crust = New-VelocityModel -Top 0, 12.5 -Vp 5, 6.4 -VpVs 2 -Name crust
        $expected = '0 5 2.5; 12.5 5 2.5; 12.5 6.4 3.2'
    }

    BeforeEach { Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory) }

    AfterEach { Pop-Location }

    Context 'New-VelocityModel' {
        It 'makes layers from tops and gradients from depths' {
            Get-NodeText $crust | Should -Be $expected
            Get-NodeText (New-VelocityModel -Depth 0, 10 -Vp 5, 6 -Vs 3, 3.5) | Should -Be '0 5 3; 10 6 3.5'
            (New-VelocityModel -Top 0 -Vp 5.19).Nodes[0].Vs | Should -Be (5.19 / 1.73)
            Get-NodeText (New-VelocityModel -Top '0,5' -Vp '5,2' -Vs '3') | Should -Be '0.5 5.2 3'
        }

        It 'refuses <Cause>' -ForEach @(
            @{ Cause = 'm/s'; Speeds = @{ Top = 0, 5; Vp = 5, 6000 }; Message = '*row 2*m/s*' }
            @{ Cause = 'swapped speeds'; Speeds = @{ Top = 0; Vp = 3; Vs = 5 }; Message = '*row 1*swapped*' }
            @{ Cause = 'depths out of order'; Speeds = @{ Depth = 0, 9, 4; Vp = 5, 6, 7 }; Message = '*row 3*in order*' }
            @{ Cause = 'lists of different lengths'; Speeds = @{ Top = 0, 5; Vp = 5 }; Message = '*-Top has 2 values, -Vp 1*' }
            @{ Cause = 'NaN'; Speeds = @{ Top = 0; Vp = [double]::NaN }; Message = '*not a finite number*' }
        ) {
            { New-VelocityModel @Speeds } | Should -Throw $Message
        }
    }

    Context 'Import-VelocityModel' {
        It 'reads the good files and gives one error for each bad one' {
            Set-Content a.csv 'Top,Vp', '0,5'
            Set-Content b.csv 'Top,Vp', '0,5000'
            Set-Content c.csv 'Depth,Vp', '0,6'
            $models = Import-VelocityModel *.csv, absent.csv -ErrorAction SilentlyContinue -ErrorVariable failures
            $models.Name | Should -Be a, c
            $failures | Should -HaveCount 2
            "$($failures[0])" | Should -BeLike '*b.csv, line 2*m/s*'
        }

        It 'takes piped files with brackets in their names' {
            $crust | Export-VelocityModel 'old [2019].csv'
            (Get-ChildItem | Import-VelocityModel).Name | Should -Be 'old [2019]'
        }

        It 'knows iasp91, and can rename and flatten it' {
            (Import-VelocityModel IASP91).Geometry | Should -Be Spherical
            Import-VelocityModel iasp91 -Geometry Flat -Name upper | ForEach-Object { "$_ $($_.Geometry)" } | Should -Be 'upper Flat'
        }

        It 'places a SIMULPS grid by its origin' {
            Set-Content MOD ' 1.0  2  2  2', '0.0 50.0', '0.0 50.0', '0.0 30.0', '', '5.0 5.2', '5.0 5.2', '6.8 7.0', '6.8 7.0'
            { Import-VelocityModel MOD } | Should -Throw '*-OriginLatitude*'
            $nodes = (Import-VelocityModel MOD -OriginLatitude 38.5 -OriginLongitude 22).Nodes
            "$($nodes[0].Latitude) $($nodes[0].Longitude)" | Should -Be '38.5 22'
            $nodes[1].Longitude | Should -BeLessThan 22
        }
    }

    Context 'Export-VelocityModel' {
        It 'writes a <_> file that reads back' -ForEach '.csv', '.nd', '.tvel', '.mod' {
            $crust | Export-VelocityModel "out$_"
            Get-NodeText (Import-VelocityModel "out$_") | Should -Be $expected
        }

        It 'keeps the old file under -NoClobber and -WhatIf, and when it fails' {
            Set-Content out.mod old
            { $crust | Export-VelocityModel out.mod -NoClobber } | Should -Throw '*already exists*'
            $crust | Export-VelocityModel out.mod -WhatIf
            { Export-VelocityModel out.mod -Model iasp91 } | Should -Throw '*whole Earth*'
            { $crust, $crust | Export-VelocityModel out.mod } | Should -Throw '*one model*'
            Get-ChildItem -Force | Get-Content | Should -Be old
        }

        It 'asks for the format of an unknown extension' {
            { $crust | Export-VelocityModel out.dat } | Should -Throw '*-Format*'
            $crust | Export-VelocityModel out.dat -Format Nd
            Get-NodeText (Import-VelocityModel out.dat) | Should -Be $expected
        }
    }

    Context '-Model' {
        It 'takes <Form>' -ForEach @(
            @{ Form = 'nodes'; Make = { $crust.Nodes } }
            @{ Form = 'hashtables'; Make = { @{ Top = 0; Vp = 5; Vs = 2.5 }, @{ Top = 12.5; Vp = 6.4; Vs = 3.2 } } }
            @{ Form = 'a file object'; Make = { $crust | Export-VelocityModel in.nd; Get-Item in.nd } }
            @{ Form = 'a result that has a model'; Make = { [pscustomobject]@{ Model = $crust } } }
            @{ Form = 'a model from JSON'; Make = { $crust | ConvertTo-Json | ConvertFrom-Json } }
            @{ Form = 'a model from CLIXML'; Make = { $crust | Export-Clixml in.xml; Import-Clixml in.xml } }
            @{ Form = 'rows with decimal commas'; Make = { 'Top;Vp;Vs', '0;5,000;2,500', '12,5;6,4;3,2' | ConvertFrom-Csv -Delimiter ';' } }
        ) {
            Export-VelocityModel out.csv -Model (& $Make)
            Get-NodeText (Import-VelocityModel out.csv) | Should -Be $expected
        }

        It 'names the row that is wrong' {
            { Export-VelocityModel out.csv -Model ('Top,Vp', '0,5', '4,' | ConvertFrom-Csv) } | Should -Throw 'Row 2 of -Model: Vp is empty.'
            { Export-VelocityModel out.csv -Model ($crust | ConvertTo-Csv | ConvertFrom-Csv) } | Should -Throw '*lost its nodes*'
            { Export-VelocityModel out.csv -Model ak135 } | Should -Throw '*ak135*iasp91*'
        }

        It 'completes built-in names and files' {
            Set-Content iceland.csv ''
            $line = 'New-TravelTimeTable -Model i'
            (TabExpansion2 $line $line.Length).CompletionMatches.ListItemText | Should -Be iasp91, iceland.csv
        }
    }
}
