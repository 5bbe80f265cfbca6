Set-StrictMode -Version Latest

$loader = [Reflection.Assembly]::LoadFile([IO.Path]::Combine($PSScriptRoot, 'SeismoPS.Loader.dll'))
$assemblies = $loader.GetType('SeismoPS.Loader.ModuleLoadContext')::LoadModule($PSScriptRoot)

# PowerShell finds a type by name only in assemblies that were imported, so ours are imported even if they hold no cmdlet.
$parts = Import-Module -Assembly $assemblies -PassThru

# It imports an assembly only once, even after Remove-Module, and has no public way to export its cmdlets again.
$module = $ExecutionContext.SessionState.Module
if ($module.NestedModules.Count -eq 0) {
    $export = [psmoduleinfo].GetMethod('AddExportedCmdlet', [Reflection.BindingFlags] 'Instance, NonPublic')
    foreach ($cmdlet in $parts[-1].ExportedCmdlets.Values) {
        $export.Invoke($module, $cmdlet)
    }
}
