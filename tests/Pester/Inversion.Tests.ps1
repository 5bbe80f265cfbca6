BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $catalog = @{ Path = "$ExampleData/picks.csv"; Station = "$ExampleData/stations.csv"; Known = "$ExampleData/shots.csv" }
    $fit = Invoke-VelocityInversion @catalog -Model "$ExampleData/start-model.csv"
}

Describe 'Invoke-VelocityInversion' {
    It 'finds the model that made the example catalog' {
        $fit.Converged | Should -BeTrue
        # The start is 0.3 km/s off. Kernels some km wide round the true model's corners by up to 0.1.
        $fit | Measure-Nonlinearity "$ExampleData/model.csv" -Depth 4, 6, 10, 12 | ForEach-Object { [math]::Abs($_.Velocity - $_.TrueVelocity) | Should -BeLessThan 0.1 }
    }

    It 'gives a model and corrections that locate as it did' {
        $fit.Model | Export-VelocityModel $TestDrive/model.csv
        $fit.Corrections | Export-Csv $TestDrive/corrections.csv
        $alone = Invoke-Hypocenter $catalog.Path -Station $catalog.Station -Model $TestDrive/model.csv -Correction $TestDrive/corrections.csv | Select-Object -First 20
        # Each event now has its own scale for robust weights.
        0..19 | ForEach-Object { [math]::Abs($alone[$_].Depth - $fit.Hypocenters[$_].Depth) | Should -BeLessThan (0.3 * $alone[$_].DepthError) }
        ($fit | Get-Arrival | Measure-Object).Count | Should -Be (Import-Csv $catalog.Path).Count
    }

    It 'gives regions their own corrections in the inverted model' {
        $regional = Invoke-VelocityInversion @catalog -Model "$ExampleData/start-model.csv" -Region 2 -WarningAction Ignore
        $regional.Corrections.Region | Sort-Object -Unique | Should -Be R1, R2
        $regional.Model.Nodes.Vp | Should -Be $fit.Model.Nodes.Vp
    }

    It 'says that it needs a flat model' {
        { Invoke-VelocityInversion @catalog -Model iasp91 } | Should -Throw '*needs a flat model*spherical*'
    }
}

Describe 'Appraisal' {
    It 'takes a roughness length for a bound' {
        ($fit | Get-TradeOff -Depth 8 -Phase P -Roughness $fit.Roughness).Bound / $fit.Bound - 1 | ForEach-Object { [math]::Abs($_) } | Should -BeLessThan 1e-12
    }

    It 'names what it cannot appraise, and goes on' {
        $rows = $fit | Get-TradeOff -EventId nobody, shot1, ev002 -StationCode NONE, ST03 -Bound 0.003 -ErrorVariable faults -ErrorAction SilentlyContinue
        $rows.Parameter | Should -Be East, North, Depth, OriginTime, Correction, Correction
        "$($faults.Where({ $_ -is [Management.Automation.ErrorRecord] }))" | Should -BeLike "*'nobody' is not among*'shot1' is known*'NONE' has no*"
    }

    It 'tells how to appraise a saved copy' {
        { $fit | Select-Object Bound | Get-AveragingKernel } | Should -Throw '*-AppraiseOnly*'
    }

    It 'writes no type name into a table' {
        $tables = $fit, $fit.History, $fit.ShotCorrections, ($fit | Get-TradeOff), ($fit | Get-TradeOff -StationCode ST01), ($fit | Get-AveragingKernel -Depth 5)
        $tables | ForEach-Object { ($_ | ConvertTo-Csv) -join "`n" | Should -Not -Match 'SeismoPS\.|System\.|NaN' }
    }
}
