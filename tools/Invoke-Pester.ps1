<#
.SYNOPSIS
Runs Pester tests against the built module: all of tests/Pester, or the files named.

.EXAMPLE
pwsh tools/Invoke-Pester.ps1 tests/Pester/Help.Tests.ps1 -Name '*Get-Arrival*'
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(ValueFromRemainingArguments)] [string[]] $Path = "$PSScriptRoot/../tests/Pester",
    [string] $Name,
    [string] $Summary
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The xunit project downloads Pester, so NuGet is the only registry needed.
$project = Join-Path $PSScriptRoot '../tests/SeismoPS.Tests/SeismoPS.Tests.csproj'
$assets = "$PSScriptRoot/../artifacts/obj/SeismoPS.Tests/project.assets.json"
if (-not (Test-Path -LiteralPath $assets)) { dotnet restore $project -v quiet }
$version = ([xml][IO.File]::ReadAllText($project)).SelectSingleNode('//PackageDownload[@Include="Pester"]').Version.Trim('[', ']')
$manifests = ([IO.File]::ReadAllText($assets) | ConvertFrom-Json -AsHashtable).packageFolders.Keys |
    ForEach-Object { Join-Path $_ "pester/$version/tools/Pester.psd1" }
Import-Module ($manifests | Where-Object { Test-Path -LiteralPath $_ } | Select-Object -First 1)

$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
if ($Name) { $configuration.Filter.FullName = $Name }
$run = Invoke-Pester -Configuration $configuration

$failed = $run.FailedCount + $run.FailedBlocksCount + $run.FailedContainersCount
if ($Summary) { @{ Passed = $run.PassedCount; Failed = $failed } | ConvertTo-Json | Set-Content -LiteralPath $Summary }
exit [int]($failed -gt 0)
