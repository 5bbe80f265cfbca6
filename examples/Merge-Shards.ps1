<#
.SYNOPSIS
Splits a catalog among background jobs, each with a store of its own, and merges the stores.

.DESCRIPTION
To use several machines, put Invoke-Command -AsJob in place of Start-Job, and fetch each shard with Copy-Item -FromSession.
#>
[CmdletBinding()]
param(
    [string] $Path = 'picks.csv',
    [string] $Station = 'stations.csv',
    [string] $Model = 'model.csv',
    [string] $Store = 'merged.db',
    [ValidateRange(1, 64)] [int] $ShardCount = 2
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$module = Join-Path (Import-Module SeismoPS -PassThru).ModuleBase 'SeismoPS.psd1'

$folder = (New-Item "shards-$(New-Guid)" -ItemType Directory).FullName
$jobs = @()
try {
    $jobs = foreach ($shard in 0..($ShardCount - 1)) {
        Start-Job -WorkingDirectory $PWD {
            Import-Module $using:module
            $number = 0
            Import-SeismicEvent $using:Path | Where-Object { $number++ % $using:ShardCount -eq $using:shard } |
                Update-StationCorrection -Store (Join-Path $using:folder "$using:shard.db") -Station $using:Station -Model $using:Model
        }
    }

    # An error in any job ends the script here, before anything is merged.
    $null = $jobs | Receive-Job -Wait
    Get-ChildItem -LiteralPath $folder -Filter *.db | Merge-SeismicStore -Store $Store
}
finally {
    $jobs | Remove-Job -Force
    Remove-Item -LiteralPath $folder -Recurse
}
