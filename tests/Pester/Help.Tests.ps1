BeforeDiscovery {
    . "$PSScriptRoot/Common.ps1"
    $cmdlets = (Get-Command -Module SeismoPS).Name
    $examples = foreach ($name in $cmdlets) {
        $listed = (Get-Help $name).PSObject.Properties['examples']
        foreach ($example in $listed -and $listed.Value ? $listed.Value.example : @()) {
            @{ Title = "$name, $($example.title.Trim('- '))"; Code = $example.code }
        }
    }

    # A script that needs arguments is tested with the cmdlets that it shows.
    $scripts = Get-ChildItem -LiteralPath "$RepositoryRoot/examples" -Filter *.ps1 | Where-Object {
        -not (Get-Command $_.FullName).ParameterSets.ForEach({ $_.Parameters }).Where({ $_.IsMandatory })
    } | ForEach-Object { @{ Title = $_.Name; Script = $_.FullName } }
}

BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll {
        $name = $_
        $help = Get-Help $name -Full
    }

    It 'has a page with a synopsis, a description and an example' {
        "$RepositoryRoot/docs/cmdlets/$name.md" | Should -Exist
        $help.details.description.Text | Should -Not -BeNullOrEmpty
        $help.description.Text | Should -Not -BeNullOrEmpty
        $help.examples.example.code -match $name | Should -Not -BeNullOrEmpty
    }

    It 'describes every parameter' {
        $described = @($help.parameters.parameter | Where-Object { $_.PSObject.Properties['description'] }).ForEach({ $_.name })
        (Get-Command $name).Parameters.Keys |
            Where-Object { $_ -notin $described -and $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Should -BeNullOrEmpty
    }
}

Describe 'The about page' {
    It 'is found by Get-Help' {
        Get-Help about_SeismoPS | Out-String | Should -Match 'Invoke-Hypocenter'
    }
}

Describe 'Examples' {
    BeforeAll {
        $modulePaths = $env:PSModulePath
        $env:PSModulePath = (Split-Path (Split-Path $ModulePath)) + [IO.Path]::PathSeparator + $modulePaths
    }

    AfterAll { $env:PSModulePath = $modulePaths }

    BeforeEach {
        $folder = Join-Path $TestDrive (New-Guid)
        Copy-Item -LiteralPath $ExampleData -Destination $folder -Recurse
        Push-Location -LiteralPath $folder
    }

    AfterEach { Pop-Location }

    # The output is formatted, so that a broken view fails too.
    It 'runs <Title>' -ForEach $examples {
        & ([scriptblock]::Create($Code)) 3>$null 6>$null | Out-String -Width 80 | Should -Not -Match '#ERR'
    }

    It 'runs <Title>' -ForEach $scripts {
        & $Script 3>$null 6>$null | Out-String -Width 80 | Should -Not -Match '#ERR'
    }
}
