[CmdletBinding()]
param([switch] $SkipReadyToRun)

Build-Module -SkipReadyToRun:$SkipReadyToRun
Write-Host "Built $BuiltModule"
