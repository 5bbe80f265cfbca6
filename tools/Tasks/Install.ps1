[CmdletBinding()]
param([switch] $SkipReadyToRun, [string] $Destination)

if (-not $Destination) {
    $Destination = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
}

$target = Join-Path $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination) 'SeismoPS' (Get-ModuleVersion)
$staged = Join-Path $Artifacts 'staging/install/SeismoPS'
Build-Module $staged -SkipReadyToRun:$SkipReadyToRun

# Windows refuses to move a module that a shell has loaded. Moved first, such a copy is left whole rather than half deleted.
if (Test-Path -LiteralPath $target) {
    $retired = "$target.$PID.old"
    try { [IO.Directory]::Move($target, $retired) }
    catch { throw "Cannot replace $target. Close every PowerShell that has imported SeismoPS, and try again. $_" }
    Remove-Item -LiteralPath $retired -Recurse -Force
}

$null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($target))
Copy-Item -LiteralPath $staged -Destination $target -Recurse
Write-Host "Installed in $target. In a new PowerShell, start with: Get-Help about_SeismoPS"
