BeforeDiscovery {
    $root = "$PSScriptRoot/../.."
    $pages = Get-Item "$root/README.md", "$root/examples/README.md", "$root/docs/*.md" | ForEach-Object { @{ Page = $_.FullName; Title = "$($_.Directory.Name)/$($_.Name)" } }
}

BeforeAll {
    . "$PSScriptRoot/Common.ps1"

    function Get-PageCode([string] $Page) {
        [regex]::Matches([IO.File]::ReadAllText($Page), '(?s)```powershell\r?\n(.*?)```').ForEach({ $_.Groups[1].Value }) -join "`n"
    }
}

Describe '<Title>' -ForEach $pages {
    It 'links only to files and headings that exist' {
        $links = [regex]::Matches([IO.File]::ReadAllText($Page), '\]\((?!https:)([^)#]*)#?([^)]*)\)')
        $broken = foreach ($link in $links) {
            $target = $link.Groups[1].Value ? (Join-Path (Split-Path $Page) $link.Groups[1].Value) : $Page
            $heading = '(?m)^#+ ' + ($link.Groups[2].Value -replace '-', '\W+') + '\W*$'
            if (-not (Test-Path -LiteralPath $target) -or ($link.Groups[2].Value -and [IO.File]::ReadAllText($target) -notmatch $heading)) { $link.Value }
        }
        $broken | Should -BeNullOrEmpty
    }

    It 'gives the cmdlets only parameters that they have' {
        $code = [scriptblock]::Create((Get-PageCode $Page)).Ast
        $ours = (Get-Module SeismoPS).ExportedCmdlets
        $unknown = foreach ($call in $code.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] -and $ours.ContainsKey("$($args[0].GetCommandName())") }, $true)) {
            $call.CommandElements.Where({ $_ -is [Management.Automation.Language.CommandParameterAst] }).Where({
                    -not $ours[$call.GetCommandName()].Parameters.ContainsKey($_.ParameterName)
                })
        }
        $unknown | Should -BeNullOrEmpty
    }
}

Describe 'The code of the manual' {
    BeforeEach {
        $folder = Join-Path $TestDrive (New-Guid)
        Copy-Item -LiteralPath $ExampleData -Destination $folder -Recurse
        Push-Location -LiteralPath $folder
    }

    AfterEach { Pop-Location }

    It 'runs in the tutorial, and gives what its text says' {
        . ([scriptblock]::Create((Get-PageCode "$RepositoryRoot/docs/tutorial.md"))) 3>$null | Out-String -Width 80 | Should -Not -Match '#ERR'
        ($first | Measure-Object ChiSquare -Average).Average | Should -BeGreaterThan 5
        $joint.ChiSquare | Should -BeGreaterThan 1.3

        # With about 2,600 degrees of freedom, chance alone moves it by 0.03.
        [math]::Abs($fit.ChiSquare - 1) | Should -BeLessThan 0.15
        $fit.DeepestRay | Should -BeLessThan 18
        $scores.MeanDepthMiss | Should -Be ($scores.MeanDepthMiss | Sort-Object -Descending)
    }

    It 'runs in <Page>' -ForEach @{ Page = 'README.md'; Writes = 'velocity.svg' }, @{ Page = 'docs/about_SeismoPS.md'; Writes = 'report.html' } {
        & ([scriptblock]::Create((Get-PageCode "$RepositoryRoot/$Page")))
        $Writes | Should -Exist
    }

    It 'names every cmdlet on the about page, and every example script in their list' {
        $about, $list = 'docs/about_SeismoPS.md', 'examples/README.md' | ForEach-Object { [IO.File]::ReadAllText("$RepositoryRoot/$_") }
        (Get-Command -Module SeismoPS).Name | Where-Object { -not $about.Contains("| $_ |") } | Should -BeNullOrEmpty
        (Get-Item "$RepositoryRoot/examples/*.ps1").Name | Where-Object { -not $list.Contains($_) } | Should -BeNullOrEmpty
    }
}
