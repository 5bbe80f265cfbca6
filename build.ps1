#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tests, packages and installs SeismoPS. Only the .NET SDK is needed.

.PARAMETER Task
Build      The module, in artifacts/module/SeismoPS.
Example    Build, then locate the catalog in examples/.
Test       Formatting, analyzers, xunit and Pester.
Package    artifacts/package/SeismoPS.<version>.nupkg, for Install-PSResource on any system.
Install    Build, then copy the module to where PowerShell finds it.
Benchmark  The inner loops with BenchmarkDotNet, then whole jobs.
Surface    Record today's public types, cmdlets, parameters and properties as promised.

.PARAMETER SkipReadyToRun
Leaves out the precompiled code. The build is quicker, and the module slower to start.

.PARAMETER Destination
The folder for Package, or the module folder for Install, in place of the usual one.

.PARAMETER Filter
For Benchmark: runs only the BenchmarkDotNet benchmarks whose names match this wildcard.

.EXAMPLE
dotnet dnx -y PowerShell@7.6.10 ./build.ps1 Example
#>
[CmdletBinding()]
param(
    [ValidateSet('Build', 'Example', 'Test', 'Package', 'Install', 'Benchmark', 'Surface')]
    [string] $Task = 'Build',
    [switch] $SkipReadyToRun,
    [string] $Destination,
    [string] $Filter
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

. "$PSScriptRoot/tools/Shell.ps1"
. "$PSScriptRoot/tools/Module.ps1"

$options = [hashtable]::new($PSBoundParameters)
$options.Remove('Task')
$global:LASTEXITCODE = 0
& "$PSScriptRoot/tools/Tasks/$Task.ps1" @options
exit $global:LASTEXITCODE
