Set-StrictMode -Version Latest

$loader = [Reflection.Assembly]::LoadFile([IO.Path]::Combine($PSScriptRoot, 'SeismoPS.Loader.dll'))
Import-Module -Assembly $loader.GetType('SeismoPS.Loader.ModuleLoadContext')::LoadCmdlets($PSScriptRoot) -Force
