# Compiles the module and lays it out. Dot-sourced by build.ps1.
$Root = [IO.Path]::GetDirectoryName($PSScriptRoot)
$Artifacts = Join-Path $Root 'artifacts'
$BuiltModule = Join-Path $Artifacts 'module/SeismoPS'
$HostRuntime = ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux') + '-' + "$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()

# Runs a step unless its input files are as they were when it last succeeded.
function Invoke-WhenChanged([string] $Name, [string[]] $InputPath, [string] $OutputPath, [scriptblock] $Step, [string] $Variant) {
    $files = foreach ($path in $InputPath) {
        [IO.Directory]::Exists($path) ? [IO.DirectoryInfo]::new($path).GetFiles('*', 'AllDirectories') : [IO.FileInfo]::new($path)
    }
    $state = $files.ForEach({ "$($_.FullName) $($_.LastWriteTimeUtc.Ticks)" }) + $Variant -join "`n"
    $stamp = Join-Path $Artifacts "stamps/$Name.txt"
    if ((Test-Path -LiteralPath $OutputPath) -and [IO.File]::Exists($stamp) -and [IO.File]::ReadAllText($stamp) -ceq $state) {
        return
    }

    & $Step
    $null = New-Item $stamp -Value $state -Force
}

function Reset-Folder([string] $Path) {
    if (Test-Path -LiteralPath $Path) { Remove-Item -LiteralPath $Path -Recurse -Force }
    $null = [IO.Directory]::CreateDirectory($Path)
}

function Copy-Files([string] $From, [string] $Pattern, [string] $To) {
    $null = [IO.Directory]::CreateDirectory($To)
    foreach ($file in [IO.Directory]::GetFiles($From, $Pattern)) {
        [IO.File]::Copy($file, (Join-Path $To ([IO.Path]::GetFileName($file))), $true)
    }
}

# Builds the portable assemblies and, for a runtime such as linux-x64, the precompiled ones. Analyzers are left to the Test task.
function Build-Assemblies([string] $Runtime, [bool] $WideVectors) {
    $sources = 'src', 'module/Loader', 'tools/Precompile', 'Directory.Build.props', 'Directory.Packages.props' | ForEach-Object { Join-Path $Root $_ }
    $options = '-c', 'Release', '-v', 'quiet', '--nologo', '-tl:off', '-clp:NoSummary', '-p:RunAnalyzers=false', "-p:WideVectors=$WideVectors"
    if ($Runtime) {
        Invoke-WhenChanged $Runtime $sources "$Artifacts/obj/Precompile/release_$Runtime/R2R" -Variant $WideVectors {
            Write-Host "Compiling for $Runtime"
            $env:PowerShellAssembly = [psobject].Assembly.Location
            dotnet publish (Join-Path $Root 'tools/Precompile') @options "-p:ModuleRuntime=$Runtime"
        }
    }
    else {
        Invoke-WhenChanged 'portable' $sources "$Artifacts/bin/SeismoPS.Cmdlets/release" -Variant $WideVectors {
            Write-Host 'Compiling'
            dotnet build (Join-Path $Root 'src/SeismoPS.Cmdlets') @options
        }
    }
}

# One format file loads faster than one for each area.
function Merge-Views([string] $Path) {
    $areas = Get-ChildItem -LiteralPath "$Root/module/Views" -Filter *.ps1xml | Sort-Object Name | ForEach-Object { [xml][IO.File]::ReadAllText($_.FullName) }
    $sections = foreach ($section in 'SelectionSets', 'Controls', 'ViewDefinitions') {
        $content = -join $areas.ForEach({ $_.SelectNodes("/Configuration/$section/*") }).ForEach({ $_.OuterXml })
        if ($content -or $section -eq 'ViewDefinitions') { "<$section>$content</$section>" }
    }
    [IO.File]::WriteAllText($Path, "<Configuration>$sections</Configuration>")
}

# Makes the whole module in a folder, with the native and precompiled code of each runtime.
function Build-Module([string] $Path = $BuiltModule, [string[]] $Runtime = $HostRuntime, [switch] $SkipReadyToRun) {
    # A module for this machine alone may use its widest vectors; a package keeps to the portable ones.
    $wide = $Runtime.Count -eq 1 -and [Runtime.Intrinsics.Vector512]::IsHardwareAccelerated
    foreach ($each in $SkipReadyToRun ? '' : $Runtime) { Build-Assemblies $each $wide }

    $portable = "$Artifacts/bin/SeismoPS.Cmdlets/release"
    Reset-Folder $Path
    Copy-Files "$Root/module" '*' $Path
    Copy-Files "$Artifacts/bin/SeismoPS.Loader/release" '*.dll' $Path
    Copy-Files $portable '*.dll' "$Path/lib"
    foreach ($each in $Runtime) {
        Copy-Files "$portable/runtimes/$each/native" '*' "$Path/runtimes/$each/native"
        if (-not $SkipReadyToRun) { Copy-Files "$Artifacts/obj/Precompile/release_$each/R2R" '*.dll' "$Path/runtimes/$each/lib" }
    }
    Merge-Views "$Path/SeismoPS.format.ps1xml"

    # In a new shell, because a shell cannot unload the module that it has read.
    $help = "$Artifacts/help"
    Invoke-WhenChanged 'help' "$Root/docs/cmdlets", "$Root/docs/about_SeismoPS.md", "$Root/tools/Help", "$portable/SeismoPS.Cmdlets.dll" $help {
        Reset-Folder $help
        Invoke-NewShell -File "$Root/tools/Help/Build-Help.ps1" -Module $Path -Source "$Root/docs" -Destination $help
    }
    Copy-Files $help '*' "$Path/en-US"
}

function Get-ModuleVersion {
    (Import-PowerShellDataFile -LiteralPath "$Root/module/SeismoPS.psd1").ModuleVersion
}

# Runs a script in a new shell and in a folder, where `Import-Module SeismoPS` finds the built module.
function Invoke-WithModule([string] $Script, [string] $Folder) {
    Invoke-NewShell -File "$Root/tools/Invoke-Script.ps1" -Module $BuiltModule -Script $Script -Folder $Folder
}
