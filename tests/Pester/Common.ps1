# Dot-sourced by every test file. The tests run against the built module, which is what ships.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

$RepositoryRoot = (Resolve-Path -LiteralPath "$PSScriptRoot/../..").ProviderPath
$ModulePath = Join-Path $RepositoryRoot 'artifacts/module/SeismoPS/SeismoPS.psd1'
$ExampleData = Join-Path $RepositoryRoot 'examples/data'

. "$RepositoryRoot/tools/Shell.ps1"
Import-Module $ModulePath
