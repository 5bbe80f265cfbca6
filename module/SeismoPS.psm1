Set-StrictMode -Version Latest

$loader = [Reflection.Assembly]::LoadFile([IO.Path]::Combine($PSScriptRoot, 'SeismoPS.Loader.dll'))
$assemblies = $loader.GetType('SeismoPS.Loader.ModuleLoadContext')::LoadModule($PSScriptRoot)

# PowerShell finds a type by name only in assemblies that were imported, so ours are imported even if they hold no cmdlet.
Import-Module -Assembly $assemblies -Force
