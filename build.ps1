#Requires -Version 7.6
[CmdletBinding()]
param([ValidateSet('Build')] [string] $Task = 'Build')

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$module = "$PSScriptRoot/artifacts/module/SeismoPS"
$portable = "$PSScriptRoot/artifacts/bin/SeismoPS.Cmdlets/release"
dotnet build "$PSScriptRoot/src/SeismoPS.Cmdlets" -c Release -v q -p:RunAnalyzers=false
dotnet build "$PSScriptRoot/module/Loader" -c Release -v q -p:RunAnalyzers=false
if (Test-Path $module) { Remove-Item $module -Recurse }
$null = New-Item "$module/lib", "$module/runtimes" -ItemType Directory
Copy-Item "$portable/*.dll" "$module/lib"
Copy-Item "$portable/runtimes/linux-x64" "$module/runtimes" -Recurse
Copy-Item "$PSScriptRoot/module/*.ps*1", "$PSScriptRoot/artifacts/bin/SeismoPS.Loader/release/SeismoPS.Loader.dll" $module
$views = Get-ChildItem "$PSScriptRoot/module/Views" | ForEach-Object { ([xml](Get-Content $_ -Raw)).SelectSingleNode('//ViewDefinitions').InnerXml }
Set-Content "$module/SeismoPS.format.ps1xml" "<Configuration><ViewDefinitions>$views</ViewDefinitions></Configuration>"
