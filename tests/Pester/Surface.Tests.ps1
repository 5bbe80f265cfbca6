BeforeAll { . "$PSScriptRoot/Common.ps1" }

Describe 'The public surface' -Skip:(-not (Test-Path -LiteralPath "$PSScriptRoot/Surface.txt")) {
    BeforeAll {
        $recorded = Get-Content -LiteralPath "$PSScriptRoot/Surface.txt"
        $present = & "$RepositoryRoot/tools/Get-Surface.ps1"
    }

    It 'keeps every cmdlet, parameter and property that was promised' {
        $recorded | Where-Object { $_ -cnotin $present } | Should -BeNullOrEmpty -Because "users' scripts rely on them"
    }

    It 'has nothing new that is not on record' {
        $present | Where-Object { $_ -cnotin $recorded } | Should -BeNullOrEmpty -Because "'build.ps1 Surface' records what is meant to be public"
    }
}
