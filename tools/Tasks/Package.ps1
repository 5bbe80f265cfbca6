[CmdletBinding()]
param([switch] $SkipReadyToRun, [string] $Destination = (Join-Path $Artifacts 'package'))

$staged = Join-Path $Artifacts 'staging/package/SeismoPS'
Build-Module $staged -Runtime win-x64, win-arm64, linux-x64, linux-arm64, osx-x64, osx-arm64 -SkipReadyToRun:$SkipReadyToRun

$folder = [IO.Directory]::CreateDirectory($PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)).FullName
$package = Join-Path $folder "SeismoPS.$(Get-ModuleVersion).nupkg"
[IO.File]::Delete($package)
# Validating the manifest would load the module into this shell and lock its files.
Compress-PSResource -Path $staged -DestinationPath $folder -SkipModuleManifestValidate
Write-Host ('Packed {0} ({1:0.0} MB)' -f $package, ((Get-Item -LiteralPath $package).Length / 1MB))
