BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $picks = "$ExampleData/picks.csv"
    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" }
    $events = Import-SeismicEvent $picks
    $oneRun = ($events | Invoke-Pmel @network).Corrections
    $seed = Join-Path $TestDrive 'seed.db'
    $first = $events[0..39] | Update-StationCorrection -Store $seed @network
    $seedHash = (Get-FileHash $seed).Hash

    # The largest difference, s, between a store's corrections and others.
    function Measure-Difference([string] $Store, [object[]] $Other) {
        $stored = Get-StationCorrection $Store | Group-Object { "$($_.Station) $($_.Phase)" } -AsHashTable -AsString
        ($Other | ForEach-Object { [math]::Abs($_.Correction - $stored["$($_.Station) $($_.Phase)"][0].Correction) } | Measure-Object -Maximum).Maximum
    }

    function Assert-Untouched {
        (Get-FileHash net.db).Hash | Should -Be $seedHash
        (Get-ChildItem net.db*).Name | Should -Be 'net.db'
    }
}

Describe 'A store' {
    BeforeEach {
        Push-Location (New-Item (Join-Path $TestDrive "it's; $(New-Guid)") -ItemType Directory)
        Copy-Item $seed net.db
    }

    AfterEach { Pop-Location }

    Context 'updated' {
        It 'remembers its stations and model, and ends where one run would' {
            $result = Update-StationCorrection $picks -Store net.db -RefreshLimit 10
            $result.Added, $result.Unchanged, $result.Refreshed, $result.EventCount | Should -Be ($events.Count - 40), 40, 10, $events.Count

            # The corrections' standard errors are 0.003 s and more.
            Measure-Difference net.db $oneRun | Should -BeLessThan 0.003
        }

        It 'remembers its settings until they are reset' {
            $null = Update-StationCorrection -Store net.db -FixedDepth 7 -WarningAction Ignore
            $null = $events[40..44] | Update-StationCorrection -Store net.db -WarningAction Ignore
            (Get-Hypocenter net.db).Depth | Sort-Object -Unique | Should -Be 7
            $null = Update-StationCorrection -Store net.db -ResetSettings -WarningVariable said -WarningAction SilentlyContinue
            "$said" | Should -Match 'settings'
            (Get-Hypocenter net.db).Depth | Sort-Object -Unique | Should -HaveCount 45
        }

        It 'is not changed by its own hypocenters, or by an empty pipeline' {
            (Get-Hypocenter net.db | Update-StationCorrection -Store net.db).Unchanged | Should -Be 40
            (@() | Update-StationCorrection -Store net.db).EventCount | Should -Be 40
            Assert-Untouched
        }

        It 'is neither changed nor made under -WhatIf' {
            ($events[40..49] | Update-StationCorrection -Store net.db -WhatIf).Added | Should -Be 10
            (Remove-SeismicEvent net.db ev001 -WhatIf).EventCount | Should -Be 39
            (Merge-SeismicStore net.db new.db -WhatIf).Added | Should -Be 40
            Assert-Untouched
            'new.db' | Should -Not -Exist
        }

        It 'is not made without stations and a model' {
            { Update-StationCorrection $picks -Store typo.db } | Should -Throw '*Give -Station and -Model*'
            { Get-Hypocenter typo.db } | Should -Throw '*does not exist*'
            { Remove-SeismicEvent typo.db ev001 } | Should -Throw '*does not exist*'
            'typo.db' | Should -Not -Exist
        }

        It 'counts damaged and unlocatable events as rejected, or stores nothing if told to stop' {
            $rows = Import-Csv $picks | Where-Object EventId -In ev041, ev042, ev043
            ($rows | Where-Object EventId -EQ ev042)[0].Time = 'noon'
            $rows[0] | Select-Object @{ Name = 'EventId'; Expression = { 'lone' } }, Station, Phase, Time, Uncertainty | Export-Csv some.csv
            $rows | Export-Csv some.csv -Append
            { Update-StationCorrection some.csv -Store net.db } | Should -Throw
            Assert-Untouched
            $result = Import-Csv some.csv | Update-StationCorrection -Store net.db -ErrorAction SilentlyContinue -ErrorVariable failed
            $result.Added, $result.Rejected, $failed.Count | Should -Be 2, 2, 2
        }

        It "keeps a user's text as text" {
            $name = "x'); DROP TABLE events; -- {0} [ü"
            $null = Import-Csv $picks | Where-Object EventId -EQ ev050 | ForEach-Object { $_.EventId = $name; $_ } | Update-StationCorrection -Store net.db
            (Get-Hypocenter net.db $name).EventId | Should -BeExactly $name
            (Remove-SeismicEvent net.db $name).EventCount | Should -Be 40
        }

        It 'loses events named by text, by number or by an object' {
            $numbered = Import-Csv $picks | Where-Object EventId -In ev051, ev052 | ForEach-Object { $_.EventId = $_.EventId -replace 'ev051', '051' -replace 'ev052', '52'; $_ }
            $null = $numbered | Update-StationCorrection -Store net.db
            (Remove-SeismicEvent net.db 051).Removed | Should -Be 1
            ([pscustomobject]@{ EventId = 52 }, 'ev002', $events[2] | Remove-SeismicEvent -Store net.db).Removed | Should -Be 3
            (Remove-SeismicEvent net.db $events[3..4]).EventCount | Should -Be 36
        }

        It 'warns of a clock fault, in the report too' {
            $late = Import-Csv $picks | Where-Object EventId -In $events[40..59].EventId
            $late | Where-Object Station -EQ ST05 | ForEach-Object { $_.Time = "$([SeismoPS.Earth.UtcTime]::Parse($_.Time).AddSeconds(1))" }
            ($late | Update-StationCorrection -Store net.db -WarningVariable said -WarningAction SilentlyContinue).SuspectStations | Should -Be 'ST05'
            "$said" | Should -Match 'ST05.*later.*clock'
            Export-SeismicReport report.html -Store net.db
            Get-Content report.html -Raw | Should -Match '(?s)Station ST05: its last.*How the corrections settled.*ev060'
        }

        It 'takes a table as its model, finds it after a move, and notices when it is replaced' {
            $null = New-Item here -ItemType Directory
            $table = (New-TravelTimeTable here/times.table @network -Spacing 2).Path
            $null = $events[0..29] | Update-StationCorrection -Store here/t.db -Station $network.Station -Model $table
            $expected = ($events[0..59] | Invoke-Pmel -Station $network.Station -Model $table).Corrections
            Move-Item here there
            $null = $events[30..59] | Update-StationCorrection -Store there/t.db -RefreshLimit 10
            Measure-Difference there/t.db $expected | Should -BeLessThan 0.003
            Get-Hypocenter there/t.db | Should -HaveCount 60

            $null = New-TravelTimeTable there/times.table @network -Spacing 3
            { $events[60] | Update-StationCorrection -Store there/t.db } | Should -Throw '*no longer the one*'
            (Update-StationCorrection -Store there/t.db -Model there/times.table -WarningAction Ignore).Refreshed | Should -Be 60
            Remove-Item there/times.table
            { Get-Hypocenter there/t.db } | Should -Throw '*is gone*'
            Get-StationCorrection there/t.db | Should -HaveCount 32
        }
    }

    Context 'read' {
        It 'serves as -Correction' {
            $direct = $events[50] | Invoke-Hypocenter @network -Correction net.db
            "$direct" | Should -Be "$($events[50] | Invoke-Hypocenter @network -Correction (Get-StationCorrection net.db))"
            $direct.Rms | Should -BeLessThan (0.5 * ($events[50] | Invoke-Hypocenter @network).Rms)
        }

        It 'shows the past' {
            $before = Get-StationCorrection net.db ST01 -Phase P
            $null = Update-StationCorrection $picks -Store net.db
            $null = Get-Hypocenter net.db ev00[12] | Remove-SeismicEvent -Store net.db
            (Get-StationCorrection net.db ST01 -Phase P -AsOf "$($first.Time)").Correction | Should -Be $before.Correction
            Get-Hypocenter net.db -AsOf $first.Time.DateTime.ToLocalTime() | Should -HaveCount 40
            Get-Hypocenter net.db | Should -HaveCount ($events.Count - 2)
            { Get-StationCorrection net.db -AsOf 2001-01-01 } | Should -Throw '*held nothing*'

            $history = Get-StationCorrection net.db ST01 -Phase P -History
            $history.Revision | Should -Be 1, 2, 3
            [math]::Abs($history[1].Correction - $before.Correction - $history[1].Change) | Should -BeLessThan 1e-9
        }

        It 'names what it does not have' {
            { Get-Hypocenter net.db nothing } | Should -Throw "*no event 'nothing'*"
            { Remove-SeismicEvent net.db ev001, nothing } | Should -Throw "*no event 'nothing'*"
            { Get-Hypocenter net.db -StartTime 2024-03-02 -EndTime 2024-03-01 } | Should -Throw '*later than*'
            { Get-StationCorrection net.db ST99 } | Should -Throw "*station 'ST99'*"
            Assert-Untouched
        }

        It 'may be read-only' {
            (Get-Item net.db).IsReadOnly = $true
            Get-Hypocenter net.db | Should -HaveCount 40
            { Update-StationCorrection $picks -Store net.db } | Should -Throw '*read-only*'
            (Get-Item net.db).IsReadOnly = $false
        }

        It 'gives results that fit 80 columns and a CSV file' {
            foreach ($result in $first, (Get-StationCorrection net.db -History)[0]) {
                $result | Out-String -Width 200 -Stream | ForEach-Object { ($_ -replace '\e\[[\d;]*m').Length | Should -BeLessThan 80 }
                $result | ConvertTo-Csv | Should -Not -Match 'System\.|SeismoPS\.'
            }
        }

        It 'completes <Line>' -ForEach @(
            @{ Line = 'Remove-SeismicEvent -Store net.db -EventId ev04'; Expected = 'ev040' }
            @{ Line = 'Get-StationCorrection net.db -StationCode st16'; Expected = 'ST16' }
        ) {
            (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
        }
    }

    Context 'in trouble' {
        BeforeAll {
            $shell = [Environment]::ProcessPath, "$PSHOME/pwsh.dll", '-NoProfile', '-File' |
                Where-Object { $_ -notlike '*.dll' -or (Get-Process -Id $PID).Name -eq 'dotnet' }
        }

        It 'is left as it was by a bad file among good ones' {
            $events[40..79] | Export-SeismicEvent a.csv
            $events[80..99] | Export-SeismicEvent whole.xml
            $text = Get-Content whole.xml -Raw
            Set-Content b.xml $text.Substring(0, $text.Length / 2)
            { Update-StationCorrection a.csv, b.xml -Store net.db -ErrorAction SilentlyContinue } | Should -Throw '1 file could not be read*'
            { Update-StationCorrection a.csv, absent.csv -Store net.db -ErrorAction SilentlyContinue } | Should -Throw '1 file could not be read*'
            { Get-Item a.csv, b.xml | Update-StationCorrection -Store net.db -ErrorAction SilentlyContinue } | Should -Throw '1 file could not be read*'
            $null = Update-StationCorrection a.csv -Store shard.db @network
            { Merge-SeismicStore shard.db, a.csv net.db -ErrorAction SilentlyContinue } | Should -Throw '*not a SeismoPS store*'
            Assert-Untouched
        }

        It 'is left as it was by a kill, and can be read meanwhile' {
            # The writer halts in the warning about the changed setting, when all is solved and written but not committed.
            Set-Content halt.ps1 'Import-Module $args[0]; Update-StationCorrection $args[1] -Store net.db -ModelError 0.01 3>&1 | ForEach-Object { "halted"; Start-Sleep 60 }'
            $start = [Diagnostics.ProcessStartInfo]::new($shell[0], [string[]]($shell[1..($shell.Count - 1)] + 'halt.ps1', $ModulePath, $picks))
            $start.WorkingDirectory, $start.RedirectStandardOutput = "$PWD", $true
            $writer = [Diagnostics.Process]::Start($start)
            try {
                $writer.StandardOutput.ReadLine() | Should -Be 'halted'
                Get-Hypocenter net.db | Should -HaveCount 40
                { Remove-SeismicEvent net.db ev001 -TimeoutSeconds 0 } | Should -Throw '*in use by another job*'
            }
            finally {
                $writer.Kill()
                $writer.WaitForExit()
            }

            (Get-FileHash net.db).Hash | Should -Be $seedHash
            (Update-StationCorrection $picks -Store net.db).Revision | Should -Be 2
            (Get-ChildItem net.db*).Name | Should -Be 'net.db'
        }

        # A limit on the size of files stops the commit halfway: with an error if its signal is ignored, and otherwise by a kill.
        It 'is as it was after <Case> in the middle of a commit' -Skip:(-not $IsLinux) -ForEach @(
            @{ Case = 'a full disk'; Trap = "trap '' XFSZ;"; Expected = '*disk may be full*' }
            @{ Case = 'a kill'; Trap = 'ulimit -c 0;'; Expected = '*' }
        ) {
            Set-Content update.ps1 'Import-Module $args[0]; try { Update-StationCorrection $args[1] -Store net.db } catch { "$_"; exit 1 }'
            $limit = (Get-Item net.db).Length / 1KB + 32
            $said = bash -c "$Trap ulimit -f $limit; DOTNET_EnableWriteXorExecute=0 `"`$@`"; exit `$?" - $shell update.ps1 $ModulePath $picks 2>$null
            $LASTEXITCODE | Should -Not -Be 0
            "$said" | Should -BeLike $Expected
            Test-Path net.db-journal | Should -Be ($Case -eq 'a kill')
            Get-Hypocenter net.db | Should -HaveCount 40
            Assert-Untouched
        }
    }

    Context 'run by the example scripts' {
        BeforeAll {
            $modulePaths = $env:PSModulePath
            $env:PSModulePath = (Split-Path (Split-Path $ModulePath)) + [IO.Path]::PathSeparator + $modulePaths
        }

        AfterAll { $env:PSModulePath = $modulePaths }

        It 'gets a log line and an exit code from the scheduled job' {
            $nightly = "$RepositoryRoot/examples/Update-Corrections.ps1"
            Set-Content bad.csv 'nothing of use'
            $null = Invoke-NewShell -File $nightly -Path bad.csv -Store net.db 2>$null
            $LASTEXITCODE | Should -Be 1
            Assert-Untouched
            $null = & $nightly -Path *.xml -Store net.db
            $null = Invoke-NewShell -File $nightly -Path $picks -Store net.db
            $LASTEXITCODE | Should -Be 0
            (Get-Content net.log) -join "`n" | Should -Match '^\S+Z FAILED .*bad\.csv.*\n\S+Z OK No file matches.*\n\S+Z OK 8\d added, 0 revised, 40 unchanged.*$'
        }

        It 'is merged from the shards of background jobs' {
            (& "$RepositoryRoot/examples/Merge-Shards.ps1" -Path $picks @network -Store net.db).EventCount | Should -Be $events.Count
            Measure-Difference net.db $oneRun | Should -BeLessThan 0.0005
            (Get-ChildItem).Name | Should -Be 'net.db'
        }
    }
}
