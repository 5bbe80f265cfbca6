BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" }
    $events = Import-SeismicEvent "$ExampleData/picks.csv" | Select-Object -First 30
    $found = $events | Invoke-Hypocenter @network
    $joint = $events | Invoke-Pmel @network -WarningAction Ignore
    $fit = $events | Invoke-VelocityInversion @network -NodeCount 40 -WarningAction Ignore
    $plot = Join-Path $TestDrive 'plot.svg'
    $report = Join-Path $TestDrive 'report.html'

    function Get-PlotText { ([xml](Get-Content -LiteralPath $plot -Raw)).GetElementsByTagName('text').InnerText }
}

Describe 'Export-SeismicPlot' {
    It 'draws <Title> for <Of>' -ForEach @(
        @{ Of = 'hypocenters'; Title = 'Epicentres'; Make = { $found } }
        @{ Of = 'stations'; Title = 'Stations'; Make = { Import-SeismicStation $network.Station } }
        @{ Of = 'rows of stations'; Title = 'Stations'; Make = { Import-Csv $network.Station } }
        @{ Of = 'arrivals'; Title = 'Residuals'; Make = { $found | Get-Arrival } }
        @{ Of = 'times'; Title = 'Reduced travel times'; Make = { Get-TravelTime -Model $network.Model -Depth 5 -Distance 10, 50, 90 } }
        @{ Of = 'paths'; Title = 'Ray paths'; Make = { Get-TravelTime -Model iasp91 -Depth 5 -Degrees 60 -Phase PcP -IncludePath } }
        @{ Of = 'a model'; Title = 'Velocity model: model'; Make = { Import-VelocityModel $network.Model } }
        @{ Of = 'rows of a model'; Title = 'Velocity model: model'; Make = { Import-Csv $network.Model } }
        @{ Of = 'a joint relocation'; Title = 'Station corrections'; Make = { $joint } }
        @{ Of = 'rows of corrections'; Title = 'Station corrections'; Make = { $joint.Corrections | ConvertTo-Csv | ConvertFrom-Csv } }
        @{ Of = 'a history'; Title = 'Convergence'; Make = { $joint.History } }
        @{ Of = 'an inversion'; Title = 'Inverted velocity model'; Make = { $fit } }
        @{ Of = "an inversion's history"; Title = 'Convergence'; Make = { $fit.History } }
        @{ Of = 'a region'; Title = 'Confidence region of ev001'; Make = { $found[0] | Get-ConfidenceRegion } }
    ) {
        & $Make | Export-SeismicPlot $plot
        (Get-PlotText)[0] | Should -Be $Title
    }

    It 'draws the same map from a catalog that went through CSV' {
        $found | Export-SeismicPlot $plot -Station $network.Station
        $direct = Get-PlotText
        $found | ConvertTo-Csv | ConvertFrom-Csv | Export-SeismicPlot $plot -Station $network.Station
        Get-PlotText | Should -Be $direct
        $direct | Should -Contain '90% error ellipse'
    }

    It 'draws <Title>, and the same from rows that went through CSV' -ForEach @(
        @{ Title = 'Trade-off between resolution and error'; Make = { $fit | Get-TradeOff -Depth 2, 5 } }
        @{ Title = 'Error and resolution'; Make = { $fit | Get-TradeOff -Bound 0.01 } }
        @{ Title = 'Trade-off between model error and statistical error'; Make = { $fit | Get-TradeOff -EventId ev001 -StationCode ST01 } }
        @{ Title = 'Convergence'; Make = { $fit.History } }
        @{ Title = 'Convergence'; Make = { $joint.History } }
        @{ Title = 'Convergence'; Make = { $found[0].GetHistory() } }
        @{ Title = 'Averaging kernels'; Make = { $fit | Get-AveragingKernel -Depth 5 } }
        @{ Title = 'Non-linear errors'; Make = { $fit | Measure-Nonlinearity $network.Model } }
    ) {
        $rows = & $Make
        $rows | Export-SeismicPlot $plot
        $direct = Get-PlotText
        $direct[0] | Should -Be $Title
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Export-SeismicPlot $plot
        Get-PlotText | Should -Be $direct
    }

    It 'draws an inversion beside another model' {
        $fit | Export-SeismicPlot $plot -Model (New-VelocityModel -Name 'a <guess>' -Depth 0, 20 -Vp 5, 7)
        Get-PlotText | Where-Object { $_ -in 'Start', 'a <guess>', 'Standard error (km/s)', 'Spread (km)' } | Should -HaveCount 4
    }

    It 'takes a title, an azimuth and a reduction velocity' {
        $found | Export-SeismicPlot $plot -Kind Section -Azimuth 45 -Title 'A <b> & c'
        Get-PlotText | Where-Object { $_ -in 'A <b> & c', 'SW to NE', 'NW to SE' } | Should -HaveCount 3
        $found | Export-SeismicPlot $plot -Kind TravelTime -ReductionVelocity 8
        (Get-PlotText) -like 'Time*distance / 8.0 km/s (s)' | Should -HaveCount 1
    }

    It 'keeps the old file when it is given <Fault>' -ForEach @(
        @{ Fault = 'nothing'; Run = { @() | Export-SeismicPlot $plot }; Message = '*nothing to draw*' }
        @{ Fault = 'text'; Run = { 'picks.csv' | Export-SeismicPlot $plot }; Message = "*'picks.csv', cannot be drawn*" }
        @{ Fault = 'picks alone'; Run = { $events | Export-SeismicPlot $plot }; Message = '*Invoke-Hypocenter first*' }
        @{ Fault = 'the wrong kind'; Run = { $found | Export-SeismicPlot $plot -Kind RayPath }; Message = '*-Kind can be Map, Section*' }
        @{ Fault = '-NoClobber'; Run = { $found | Export-SeismicPlot $plot -NoClobber }; Message = '*already exists*' }
    ) {
        Set-Content -LiteralPath $plot 'old'
        $Run | Should -Throw $Message
        Get-Content -LiteralPath $plot | Should -Be 'old'
    }

    It 'does not write SVG under the name of another format' {
        { $found | Export-SeismicPlot "$TestDrive/map.png" } | Should -Throw '*must end in .svg*'
    }

    It 'names a bad row and draws the others' {
        @{ Latitude = 38; Longitude = 22 }, @{ Latitude = 122; Longitude = 38 } | Export-SeismicPlot $plot -ErrorAction SilentlyContinue -ErrorVariable faults
        "$faults" | Should -BeLike 'Row 2 of the input*latitude*'
        (Get-PlotText)[1] | Should -BeLike '1 event.*'
    }
}

Describe 'Export-SeismicReport' {
    It 'lists every event and the settings of the run' {
        $events | Invoke-Hypocenter @network -Misfit Huber -MaxDepth 33 | Export-SeismicReport $report
        $cells = ([xml](Get-Content -LiteralPath $report -Raw)).GetElementsByTagName('td').InnerText
        $events.EventId | Where-Object { $_ -notin $cells } | Should -BeNullOrEmpty
        "$cells" | Should -BeLike '*Misfit Huber*MaxDepth (km) 33*'
    }

    It 'shows the corrections and the convergence of a joint relocation' {
        $joint | Export-SeismicReport $report
        $page = [xml](Get-Content -LiteralPath $report -Raw)
        $page.GetElementsByTagName('title').InnerText | Where-Object { $_ -in 'Joint relocation', 'Station corrections', 'Convergence' } | Should -HaveCount 3
        $page.GetElementsByTagName('td').InnerText | Should -Contain $joint.Corrections[0].Correction.ToString('0.000', [cultureinfo]::InvariantCulture)
    }

    It 'shows the model and the appraisal of an inversion' {
        $fit | Export-SeismicReport $report
        $page = [xml](Get-Content -LiteralPath $report -Raw)
        $titles = 'Velocity inversion', 'Inverted velocity model', 'Averaging kernels', 'Trade-off between resolution and error', 'Perturbation over its error (P/E)', 'Convergence'
        $page.GetElementsByTagName('title').InnerText | Where-Object { $_ -in $titles } | Should -Be $titles
        $row = $fit | Get-TradeOff -Depth 5 -Phase S -Bound $fit.Bound
        $expected = [string]::Format([cultureinfo]::InvariantCulture, '*S 5.0 ????? {0:0.000} {1:0.000} {2:0.0}*', $row.Velocity, $row.StandardError, $row.Spread)
        "$($page.GetElementsByTagName('td').InnerText)" | Should -BeLike $expected
    }

    It 'says why rows from a file will not do' {
        { $found | ConvertTo-Csv | ConvertFrom-Csv | Export-SeismicReport $report } | Should -Throw '*lost their picks*'
    }
}
