# Runs this same PowerShell in a new process, with no profile. Under `dotnet dnx` it is not on the PATH.
function Invoke-NewShell {
    $executable = [Environment]::ProcessPath
    $entry = @(if ([IO.Path]::GetFileNameWithoutExtension($executable) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' })
    & $executable @entry -NoLogo -NoProfile -NonInteractive @args
}
