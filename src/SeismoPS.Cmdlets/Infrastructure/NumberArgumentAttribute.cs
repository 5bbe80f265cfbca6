using System.Collections;
using System.Globalization;
using System.Management.Automation;
using SeismoPS.Cmdlets.Input;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Infrastructure;

/// <summary>For a parameter that takes finite numbers. The binder alone would read the text "7,5" as 75 and "" as 0.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => ObjectRow.Unwrap(inputData) switch
    {
        string text => Parse(text.Trim()),
        IList list => list.Cast<object?>().Select(item => Transform(engineIntrinsics, item)).ToArray(),
        double number when !double.IsFinite(number) => throw new ArgumentTransformationMetadataException($"{number} is not a finite number."),
        var other => other,
    };

    private static double Parse(string text)
    {
        bool comma = text.Contains(',', StringComparison.Ordinal);
        if (comma && NumberText.MayBeGrouped(text) && CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator != ",")
        {
            throw new ArgumentTransformationMetadataException($"The comma in '{text}' may mark decimals or thousands. Write the number with a decimal point.");
        }

        return NumberText.TryParseLoose(text, comma ? DecimalMark.Comma : DecimalMark.Point, out double value) ? value
            : throw new ArgumentTransformationMetadataException($"'{text}' is not a number.");
    }
}
