# Runs a script as if the built module were installed.
param([string] $Module, [string] $Script, [string] $Folder)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$env:PSModulePath = [IO.Path]::GetDirectoryName($Module) + [IO.Path]::PathSeparator + $env:PSModulePath
Import-Module $Module
Set-Location -LiteralPath $Folder
& $Script
