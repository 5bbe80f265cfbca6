<#
.SYNOPSIS
Adds new picks to a store of station corrections. Made for cron, a systemd timer or Task Scheduler.

.DESCRIPTION
It never prompts. It appends one line to the log, and one more for each warning and each event left out.
The exit code is 0 if the store is up to date, and 1 if the run failed and left the store as it was.
Files that were read before may be given again: they change nothing.

.EXAMPLE
pwsh -NoProfile -NonInteractive -File Update-Corrections.ps1 -Path 'incoming/*.xml' -Store network.db
#>
[CmdletBinding()]
param(
    # Files of picks. A wildcard that matches nothing is a quiet day, not a failure.
    [string] $Path = 'picks.csv',
    [string] $Store = 'network.db',

    # By default stations.csv and model.csv make a new store, and an existing one remembers its own.
    [string] $Station,
    [string] $Model,
    [string] $Log = [IO.Path]::ChangeExtension($Store, 'log')
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'

function Write-Log([string] $Level, [string] $Text) {
    $line = '{0:s}Z {1} {2}' -f [datetime]::UtcNow, $Level, ($Text -replace '\s+', ' ')
    Add-Content -LiteralPath $Log -Value $line
    $line
}

$rejected = @()
try {
    Import-Module SeismoPS

    $exists = (Test-Path -LiteralPath $Store) -and (Get-Item -LiteralPath $Store).Length
    $setup = $exists ? @{} : @{ Station = 'stations.csv'; Model = 'model.csv' }
    if ($Station) { $setup.Station = $Station }
    if ($Model) { $setup.Model = $Model }

    $folder = Split-Path $Path
    if ([WildcardPattern]::ContainsWildcardCharacters($Path) -and -not (Test-Path $Path) -and (-not $folder -or (Test-Path $folder))) {
        Write-Log OK "No file matches $Path."
        exit 0
    }

    # A bad event is logged and the rest go on. What ends the run is caught below.
    $result = Update-StationCorrection -Path $Path -Store $Store @setup -Confirm:$false `
        -ErrorAction SilentlyContinue -ErrorVariable rejected -WarningAction SilentlyContinue -WarningVariable warnings
    foreach ($problem in $rejected) { Write-Log REJECTED $problem }
    foreach ($problem in $warnings) { Write-Log WARNING $problem }
    Write-Log OK $result
    exit 0
}
catch {
    $cause = (@($rejected).Where({ $_ -is [Management.Automation.ErrorRecord] }) + $_ | ForEach-Object { "$_" } | Select-Object -Unique) -join ' '
    [Console]::Error.WriteLine("Update-Corrections failed: $cause")
    $null = Write-Log FAILED $cause
    exit 1
}
