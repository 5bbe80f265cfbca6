# Lays the reports out in a real browser. It needs Chromium or Chrome, on the PATH or named by $env:CHROMIUM, so the Test task leaves it out:
#     dotnet dnx -y PowerShell@7.6.10 tools/Invoke-Pester.ps1 tests/Browser
BeforeAll {
    . "$PSScriptRoot/../Pester/Common.ps1"

    $browser = $env:CHROMIUM ?? (Get-Command chromium, chromium-browser, google-chrome -ErrorAction Ignore | Select-Object -First 1 -ExpandProperty Source)
    if (-not $browser) { throw 'Install Chromium, or set CHROMIUM to the path of a browser like it.' }
    Copy-Item -LiteralPath "$PSScriptRoot/inspect.html" -Destination $TestDrive

    function Get-Layout([string] $Page, [int] $Width) {
        $flags = @(
            '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking', '--disable-component-update'
            '--disable-sync', '--allow-file-access-from-files', "--user-data-dir=$TestDrive/profile"
            if ($IsLinux -and [Environment]::IsPrivilegedProcess) { '--no-sandbox' }
        )
        $address = [uri]::new("$TestDrive/inspect.html", 'Absolute').AbsoluteUri + "?page=$Page&width=$Width"
        $dom = & $browser @flags --dump-dom $address 2>$null | Out-String
        [Net.WebUtility]::HtmlDecode([regex]::Match($dom, '(?s)<pre id="found">(.*?)</pre>').Groups[1].Value) | ConvertFrom-Json
    }

    $markup = '<img src=x>&amp;'
    $picks = Import-Csv -LiteralPath "$ExampleData/picks.csv"
    $picks | Where-Object EventId -EQ ev001 | ForEach-Object { $_.EventId = $markup }
    $network = @{ Station = "$ExampleData/stations.csv"; Model = "$ExampleData/model.csv" }
    $picks | Invoke-Hypocenter @network | Export-SeismicReport "$TestDrive/location.html"
    $picks | Invoke-Pmel @network | Export-SeismicReport "$TestDrive/pmel.html"
    $picks | Invoke-VelocityInversion @network -Known "$ExampleData/shots.csv" | Export-SeismicReport "$TestDrive/inversion.html"
    $null = $picks | Update-StationCorrection @network -Store "$TestDrive/network.db"
    Export-SeismicReport "$TestDrive/store.html" -Store "$TestDrive/network.db"
}

Describe 'The <_> report' -ForEach 'location', 'pmel', 'inversion', 'store' {
    BeforeAll {
        $wide = Get-Layout "$_.html" 1200
        $narrow = Get-Layout "$_.html" 400
    }

    It 'links to each of its sections' {
        $wide.headings | Should -Contain 'Worst stations'
        $wide.linked | Should -Be $wide.headings
    }

    It 'fits a monitor and a telephone without scrolling sideways' {
        $wide.overflow, $narrow.overflow | Should -Be 0, 0
    }

    It 'shows pictures in which no text is cut off or covers other text' {
        $wide.pictures.Count | Should -BeGreaterOrEqual 5
        foreach ($picture in $wide.pictures) {
            $picture.height | Should -BeGreaterThan 200 -Because $picture.title
            $picture.cut + $picture.overlapping | Should -BeNullOrEmpty -Because $picture.title
        }
    }

    It 'opens the catalog on a click' {
        [regex]::Matches($wide.textBefore, 'ev\d{3}').Value | Sort-Object -Unique | Measure-Object | ForEach-Object Count | Should -BeLessThan 25
        [regex]::Matches($wide.text, 'ev\d{3}').Value | Sort-Object -Unique | Should -HaveCount 119
    }

    It "shows a user's markup as text" {
        $wide.foreign | Should -Be 0
        $wide.text.Contains($markup) | Should -BeTrue
    }
}
