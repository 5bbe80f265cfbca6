[CmdletBinding()]
param([switch] $SkipReadyToRun)

Build-Module -SkipReadyToRun:$SkipReadyToRun

# The example reads and writes in the current folder, so it gets a copy of the data.
$folder = Join-Path $Artifacts 'example'
Reset-Folder $folder
Copy-Files "$Root/examples/data" '*' $folder
Invoke-WithModule "$Root/examples/Locate-Catalog.ps1" $folder
Write-Host "The example's files are in $folder"
