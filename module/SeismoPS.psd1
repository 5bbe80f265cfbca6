@{
    RootModule           = 'SeismoPS.psm1'
    ModuleVersion        = '1.0.0'
    GUID                 = '6f0d2c5e-8a41-4b7e-9c53-1e7a4d90b2f8'
    Author               = 'SeismoPS developers'
    Description          = 'Locates earthquakes and inverts their arrival times for station corrections and velocity structure.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    TypesToProcess       = @('SeismoPS.types.ps1xml')
    FormatsToProcess     = @('SeismoPS.format.ps1xml')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Export-Hypocenter', 'Export-SeismicEvent', 'Export-SeismicPlot', 'Export-SeismicReport'
        'Export-SeismicStation', 'Export-StationCorrection', 'Export-VelocityModel'
        'Get-Arrival', 'Get-AveragingKernel', 'Get-ConfidenceRegion', 'Get-Hypocenter'
        'Get-StationCorrection', 'Get-TradeOff', 'Get-TravelTime'
        'Import-SeismicEvent', 'Import-SeismicStation', 'Import-VelocityModel'
        'Invoke-Hypocenter', 'Invoke-Pmel', 'Invoke-VelocityInversion'
        'Measure-Nonlinearity', 'Measure-SeismicNetwork', 'Merge-SeismicStore'
        'New-SyntheticEvent', 'New-TravelTimeTable', 'New-VelocityModel'
        'Optimize-SeismicNetwork', 'Remove-SeismicEvent', 'Update-StationCorrection'
    )
    PrivateData          = @{
        PSData = @{ Tags = @('Seismology', 'Earthquake', 'Hypocenter', 'Geophysics', 'Linux', 'Windows', 'MacOS') }
    }
}
