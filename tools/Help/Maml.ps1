# Writes the MAML that Get-Help reads. The words come from a page; syntax, types and sets come from the cmdlet.
$StandardText = @{
    WhatIf  = @{ Kind = 'Paragraph'; Text = 'Shows what would be written, and writes nothing.' }
    Confirm = @{ Kind = 'Paragraph'; Text = 'Asks before writing.' }
}

function Protect-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function Format-Paragraphs([hashtable[]] $Block) {
    # Get-Help puts a blank line between paragraphs, so the items of a list share one.
    $texts = @()
    $previous = ''
    foreach ($each in $Block) {
        if ($each.Kind -eq 'Item' -and $previous -eq 'Item') { $texts[-1] += "`n" + $each.Text } else { $texts += $each.Text }
        $previous = $each.Kind
    }
    -join $texts.ForEach({ "<maml:para>$(Protect-Text $_)</maml:para>" })
}

function Format-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [hashtable[]] $Text) {
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $element = $type.IsArray ? $type.GetElementType() : $type
    $choices = $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues })
    if (-not $choices -and $element.IsEnum) { $choices = [Enum]::GetNames($element) }
    $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $attributes = 'required="{0}" globbing="{1}" pipelineInput="{2}" position="{3}" aliases="{4}"' -f @(
        $Parameter.IsMandatory ? 'true' : 'false'
        $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }) ? 'true' : 'false'
        $piped ? "true ($($piped -join ', '))" : 'false'
        $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        $Parameter.Aliases.Count ? $Parameter.Aliases -join ', ' : 'none'
    )

    "<command:parameter $attributes><maml:name>$($Parameter.Name)</maml:name>"
    if ($Text) { "<maml:description>$(Format-Paragraphs $Text)</maml:description>" }
    if ($choices) {
        $values = $choices | ForEach-Object { "<command:parameterValue required=`"false`">$(Protect-Text $_)</command:parameterValue>" }
        "<command:parameterValueGroup>$values</command:parameterValueGroup>"
    }
    if ($type -ne [switch]) { "<command:parameterValue required=`"true`">$($type.Name)</command:parameterValue>" }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function Format-Examples([hashtable[]] $Block) {
    $number = 0
    foreach ($example in (Split-Blocks $Block 3).GetEnumerator().Where({ $_.Key })) {
        $code, $remarks = $example.Value.Where({ $_.Kind -eq 'Code' }), $example.Value.Where({ $_.Kind -ne 'Code' })
        "<command:example><maml:title>--- Example $((++$number)): $(Protect-Text $example.Key) ---</maml:title>"
        "<dev:code>$(Protect-Text ($code.ForEach({ $_.Text }) -join "`n"))</dev:code>"
        "<dev:remarks>$(Format-Paragraphs $remarks)<maml:para /></dev:remarks></command:example>"
    }
}

function Format-Command([Management.Automation.CmdletInfo] $Command, [hashtable[]] $Block, [hashtable] $SharedText) {
    $page = Split-Blocks $Block 2
    $ownText = Get-ParameterText $page['Parameters']
    $common = [Management.Automation.Cmdlet]::CommonParameters
    $all = [ordered]@{}

    '<command:command><command:details>'
    "<command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(Format-Paragraphs $page[''])</maml:description></command:details>"
    "<maml:description>$(Format-Paragraphs $page['Description'])</maml:description>"

    '<command:syntax>'
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $ordered = $set.Parameters.Where({ -not $common.Contains($_.Name) }) |
            Sort-Object -Stable { $_.Position -ge 0 ? $_.Position : $_.IsMandatory ? 100 : 101 }
        foreach ($parameter in $ordered) {
            Format-Parameter $parameter
            if (-not $all.Contains($parameter.Name)) { $all[$parameter.Name] = $parameter }
        }
        '</command:syntaxItem>'
    }

    '</command:syntax><command:parameters>'
    foreach ($name in $all.psbase.Keys) { Format-Parameter $all[$name] ($ownText[$name] ?? $SharedText[$name] ?? $StandardText[$name]) }
    '</command:parameters>'

    $outputs = $Command.OutputType.Count ? $Command.OutputType.Name -join ', ' -replace 'System.Void', 'None' : 'None'
    "<command:returnValues><command:returnValue><dev:type><maml:name>$(Protect-Text $outputs)</maml:name></dev:type>"
    "<maml:description>$(Format-Paragraphs $page['Outputs'])</maml:description></command:returnValue></command:returnValues>"
    if ($page['Notes']) { "<maml:alertSet><maml:alert>$(Format-Paragraphs $page['Notes'])</maml:alert></maml:alertSet>" }
    "<command:examples>$(Format-Examples $page['Examples'])</command:examples>"

    '<maml:relatedLinks>'
    foreach ($related in $page['Related']) {
        $links = $related.Kind -eq 'Item' ? $related.Text.Substring(2) : $related.Text.TrimEnd('.') -split ',\s*'
        $links | ForEach-Object { "<maml:navigationLink><maml:linkText>$(Protect-Text $_)</maml:linkText><maml:uri /></maml:navigationLink>" }
    }
    '</maml:relatedLinks></command:command>'
}
