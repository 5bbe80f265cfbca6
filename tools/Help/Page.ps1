# Reads the Markdown of a help page. Markdig comes with PowerShell.
$null = ConvertFrom-Markdown -InputObject 'Loads Markdig'
$Pipeline = [Markdig.MarkdownExtensions]::UsePipeTables([Markdig.MarkdownPipelineBuilder]::new()).Build()

function ConvertTo-PlainText([string] $Markdown) {
    ([Markdig.Markdown]::ToPlainText($Markdown, $Pipeline) -replace '\s+', ' ').Trim()
}

# A table as aligned lines or, if those would not fit a terminal, as an item for each row.
function ConvertFrom-Table([string] $Markdown) {
    $rows = @(foreach ($line in $Markdown -split '\r?\n' -notmatch '^[\s|:-]*$') {
            , @(($line.Trim().Trim('|') -split '(?<!\\)\|').ForEach({ ConvertTo-PlainText $_ }))
        })
    $columns = 0..($rows[0].Count - 1)
    $widths = foreach ($column in $columns) { ($rows.ForEach({ "$($_[$column])".Length }) | Measure-Object -Maximum).Maximum + 2 }
    if (($widths | Measure-Object -Sum).Sum -le 72) {
        $lines = foreach ($row in $rows) { (-join $columns.ForEach({ "$($row[$_])".PadRight($widths[$_]) })).TrimEnd() }
        return @{ Kind = 'Verbatim'; Text = $lines -join "`n" }
    }

    foreach ($row in $rows | Select-Object -Skip 1) {
        @{ Kind = 'Item'; Text = "- $($row[0]): " + (@($row | Select-Object -Skip 1) -ne '' -join '; ') }
    }
}

# The blocks of a page in order, each with its Kind (Heading1 to 3, Paragraph, Item, Code or Verbatim) and plain Text.
function Read-Blocks([string] $Path) {
    $text = [IO.File]::ReadAllText($Path)
    foreach ($block in [Markdig.Markdown]::Parse($text, $Pipeline, $null)) {
        $source = $text.Substring($block.Span.Start, $block.Span.Length)
        switch ($block.GetType().Name) {
            'HeadingBlock' { @{ Kind = "Heading$($block.Level)"; Text = ConvertTo-PlainText $source } }
            'FencedCodeBlock' { @{ Kind = $block.Info -eq 'powershell' ? 'Code' : 'Verbatim'; Text = $block.Lines.ToString() } }
            'CodeBlock' { @{ Kind = 'Verbatim'; Text = $block.Lines.ToString() } }
            'Table' { ConvertFrom-Table $source }
            'ListBlock' {
                foreach ($item in $block) {
                    $marker = $block.IsOrdered ? "$($item.Order)." : '-'
                    @{ Kind = 'Item'; Text = "$marker " + (ConvertTo-PlainText $text.Substring($item.Span.Start, $item.Span.Length)) }
                }
            }
            'LinkReferenceDefinitionGroup' { }
            default { @{ Kind = 'Paragraph'; Text = ConvertTo-PlainText $source } }
        }
    }
}

# The blocks under each heading of one level, by title. What comes before the first heading has the title ''.
function Split-Blocks([hashtable[]] $Block, [int] $Level) {
    $title = ''
    $parts = [ordered]@{ '' = @() }
    foreach ($each in $Block) {
        if ($each.Kind -eq "Heading$Level") {
            $title = $each.Text
            $parts[$title] = @()
        }
        elseif ($each.Kind -ne 'Heading1') {
            $parts[$title] += $each
        }
    }
    $parts
}

# The descriptions among some blocks, by parameter name. A heading may name several: "### -Path, -LiteralPath".
function Get-ParameterText([hashtable[]] $Block) {
    $described = @{}
    foreach ($part in (Split-Blocks $Block 3).GetEnumerator()) {
        foreach ($name in [regex]::Matches($part.Key, '-(\w+)')) { $described[$name.Groups[1].Value] = $part.Value }
    }
    $described
}
