BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The module' {
    It 'exports exactly the cmdlets that it holds' {
        $assembly = (Get-Command Get-TravelTime).ImplementingType.Assembly
        $held = $assembly.GetExportedTypes().GetCustomAttributes([Management.Automation.CmdletAttribute], $false) |
            ForEach-Object { "$($_.VerbName)-$($_.NounName)" }
        (Import-PowerShellDataFile -LiteralPath $ModulePath).CmdletsToExport | Sort-Object | Should -Be ($held | Sort-Object)
    }

    It 'has the version of its assemblies' {
        [SeismoPS.Earth.UtcTime].Assembly.GetName().Version.ToString(3) | Should -Be "$((Get-Module SeismoPS).Version)"
    }

    It 'uses approved verbs' {
        (Get-Command -Module SeismoPS).Verb | Where-Object { $_ -notin (Get-Verb).Verb } | Should -BeNullOrEmpty
    }

    It 'lets users write its type names' {
        "$([SeismoPS.Earth.UtcTime]::Parse('2024-01-01T00:00:01.2345'))" | Should -BeExactly '2024-01-01T00:00:01.234500Z'
    }

    It 'keeps the types of its dependencies to itself' {
        'MathNet.Numerics.Constants' -as [type] | Should -BeNullOrEmpty
        [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.GetName().Name -match 'Seismo|MathNet|Oxy|SQLite' | Should -BeNullOrEmpty
    }

    It 'finds the native library of SQLite' {
        $context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([SeismoPS.Earth.UtcTime].Assembly)
        $type = $context.LoadFromAssemblyName('Microsoft.Data.Sqlite').GetType('Microsoft.Data.Sqlite.SqliteConnection')
        $connection = $type::new('Data Source=:memory:')
        try {
            $connection.Open()
            $connection.ServerVersion | Should -Match '^3\.'
        }
        finally {
            $connection.Dispose()
        }
    }

    It 'can be removed and imported again, and keeps its types' {
        $lines = Invoke-InNewShell $ModulePath {
            Import-Module $args[0]
            $model = New-VelocityModel -Top 0 -Vp 5
            Import-Module $args[0] -Force
            Remove-Module SeismoPS
            "$(@(Get-Command -Module SeismoPS -ListImported).Count)"
            Import-Module $args[0]
            "$((Get-TravelTime -Model $model -Depth 3 -Distance 4 -Phase P).TravelTime) $($model -is [SeismoPS.Earth.VelocityModel])"
        }
        $lines | Should -Be '0', '1 True'
    }

    It 'shares its types among parallel runspaces' {
        $model = New-VelocityModel -Top 0 -Vp 5
        $times = 1..4 | ForEach-Object -Parallel {
            Import-Module $using:ModulePath
            if ($using:model -is [SeismoPS.Earth.VelocityModel]) {
                (Get-TravelTime -Model $using:model -Depth (3 * $_) -Distance (4 * $_) -Phase P).TravelTime
            }
        }
        $times | ForEach-Object { [Math]::Round($_, 9) } | Sort-Object | Should -Be (1..4)
    }

    It 'names every library that it ships in its notices' {
        $folder = Split-Path $ModulePath
        $notices = Get-Content -LiteralPath "$folder/ThirdPartyNotices.txt" -Raw
        Get-ChildItem -LiteralPath "$folder/lib", "$folder/runtimes" -File -Recurse |
            Where-Object { $_.Name -notlike 'SeismoPS.*' -and -not $notices.Contains($_.Name) } | Should -BeNullOrEmpty
    }
}
