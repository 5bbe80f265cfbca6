# Lists what scripts may rely on, a fact a line: cmdlets, their parameters, and the properties of what they return.
param([string] $Module = "$PSScriptRoot/../artifacts/module/SeismoPS")

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$seen = [Collections.Generic.HashSet[type]]::new()

function Format-Type([type] $Type) {
    $Type.IsGenericType ? "$($Type.Name -replace '`\d+')[$($Type.GenericTypeArguments.ForEach({ Format-Type $_ }) -join ',')]" : $Type.Name
}

function Get-Properties([type] $Type) {
    foreach ($inner in @($Type.GenericTypeArguments; $Type.GetElementType()) -ne $null) { Get-Properties $inner }
    if ($Type.Namespace -notlike 'SeismoPS*' -or $Type.IsArray -or $Type.IsGenericType -or -not $seen.Add($Type)) { return }
    if ($Type.IsEnum) { [Enum]::GetNames($Type).ForEach({ "$($Type.FullName) value $_" }) }
    foreach ($property in $Type.GetProperties('Public, Instance')) {
        "$($Type.FullName) property $($property.Name) $(Format-Type $property.PropertyType)"
        Get-Properties $property.PropertyType
    }
}

$lines = foreach ($command in (Import-Module $Module -PassThru).ExportedCmdlets.Values) {
    foreach ($type in $command.OutputType.ForEach({ $_.Type }) -ne $null) {
        "$command returns $type"
        Get-Properties $type
    }

    foreach ($parameter in $command.Parameters.Values.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters })) {
        $facts = @(
            Format-Type $parameter.ParameterType
            $parameter.Aliases.ForEach({ "alias $_" })
            $parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues }).ForEach({ "value $_" })
            foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                $where = $set.Key -eq '__AllParameterSets' ? '' : " in $($set.Key)"
                if ($set.Value.IsMandatory) { "mandatory$where" }
                if ($set.Value.Position -ge 0) { "position $($set.Value.Position)$where" }
                if ($set.Value.ValueFromPipeline -or $set.Value.ValueFromPipelineByPropertyName) { "piped$where" }
            }
        )
        $facts.ForEach({ "$command -$($parameter.Name) $_" })
        Get-Properties $parameter.ParameterType
    }
}

[Collections.Generic.SortedSet[string]]::new([string[]]@($lines), [StringComparer]::Ordinal)
