BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $version = "$((Get-Module SeismoPS).Version)"
    $elsewhere = Join-Path $TestDrive 'a folder with spaces'
    Copy-Item -LiteralPath $ExampleData -Destination $elsewhere -Recurse

    # Locates and stores the example catalog with the SeismoPS in a module folder, and prints the two counts.
    function Invoke-MainJob([string] $Modules, [string] $Prelude = '') {
        Invoke-InNewShell $Modules, $elsewhere, $Prelude {
            $WarningPreference = $ProgressPreference = 'SilentlyContinue'
            $env:PSModulePath = $args[0] + [IO.Path]::PathSeparator + (Join-Path $PSHOME 'Modules')
            Set-Location -LiteralPath $args[1]
            . ([scriptblock]::Create($args[2]))
            $network = @{ Path = 'picks.csv'; Station = 'stations.csv'; Model = 'model.csv' }
            "$(@(Invoke-Hypocenter @network).Count) $((Update-StationCorrection @network -Store "$(New-Guid).db").EventCount)"
        }
    }

    $count = @(Import-Csv -LiteralPath "$ExampleData/picks.csv" | Group-Object EventId).Count
}

Describe 'build.ps1 Package' {
    BeforeAll {
        $feed = Join-Path $TestDrive 'local feed'
        Invoke-NewShell -File "$RepositoryRoot/build.ps1" Package -SkipReadyToRun -Destination $feed
        $unpacked = Join-Path $TestDrive "unpacked/SeismoPS/$version"
        [IO.Compression.ZipFile]::ExtractToDirectory("$feed/SeismoPS.$version.nupkg", $unpacked)
    }

    It 'holds the native library of six systems and no other' {
        Get-ChildItem -Path "$unpacked/runtimes/*/native/*" | ForEach-Object { "$($_.Directory.Parent.Name) $($_.Name)" } | Sort-Object |
            Should -Be @(
                'linux-arm64 libe_sqlite3.so', 'linux-x64 libe_sqlite3.so', 'osx-arm64 libe_sqlite3.dylib'
                'osx-x64 libe_sqlite3.dylib', 'win-arm64 e_sqlite3.dll', 'win-x64 e_sqlite3.dll'
            )
    }

    It 'holds <_>' -ForEach 'ThirdPartyNotices.txt', 'en-US/SeismoPS.Cmdlets.dll-Help.xml', 'en-US/about_SeismoPS.help.txt' {
        "$unpacked/$_" | Should -Exist
    }

    # Elsewhere the list of repositories cannot be moved, and the user's own must not be touched.
    It 'installs with Install-PSResource and runs outside the checkout' -Skip:(-not $IsLinux) {
        $data = (New-Item "$TestDrive/home/.local/share" -ItemType Directory).FullName
        $before = $env:HOME, $env:XDG_DATA_HOME
        try {
            # The module folder follows the first, and the list of repositories the second.
            $env:HOME, $env:XDG_DATA_HOME = "$TestDrive/home", $data
            Invoke-InNewShell $feed {
                $ProgressPreference = 'SilentlyContinue'
                Register-PSResourceRepository -Name Local -Uri $args[0] -Trusted
                Install-PSResource SeismoPS -Repository Local -Scope CurrentUser -Reinstall
            }
        }
        finally { $env:HOME, $env:XDG_DATA_HOME = $before }
        Invoke-MainJob "$data/powershell/Modules" | Should -Be "$count $count"
    }

    It 'runs beside a module that has loaded another MathNet' {
        $other = New-Item (Join-Path $TestDrive 'Other/MathNet.Numerics.dll') -Force
        Invoke-InNewShell $other.FullName {
            # A newer version that has none of the types we need.
            $builder = [Reflection.Emit.PersistedAssemblyBuilder]::new('MathNet.Numerics, Version=99.0.0.0', [object].Assembly, $null)
            $null = $builder.DefineDynamicModule('MathNet.Numerics').DefineType('MathNet.Numerics.Other', 'Public').CreateType()
            $builder.Save($args[0])
        }
        $prelude = "Import-Module '$other'; if ([MathNet.Numerics.Other].Assembly.GetName().Version.Major -ne 99) { throw 'Not loaded' }"
        Invoke-MainJob (Join-Path $TestDrive 'unpacked') $prelude | Should -Be "$count $count"
    }
}

Describe 'build.ps1 Install' {
    It 'replaces an earlier copy, and the module runs from there' {
        $modules = Join-Path $TestDrive 'my modules'
        $stale = New-Item "$modules/SeismoPS/$version/stale.txt" -Force
        Invoke-NewShell -File "$RepositoryRoot/build.ps1" Install -SkipReadyToRun -Destination $modules
        $stale.FullName | Should -Not -Exist
        Invoke-MainJob $modules | Should -Be "$count $count"
    }
}
