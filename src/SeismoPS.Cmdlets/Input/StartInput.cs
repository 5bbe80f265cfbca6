using System.Globalization;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;

namespace SeismoPS.Cmdlets.Input;

/// <summary>What a -Start argument means: one place for all events, the origins of the pick file, or a table of origins.</summary>
internal static class StartInput
{
    private const string Source = "-Start";

    public static Func<SeismicEvent, Origin?>? Read(SeismicCmdlet cmdlet, object[]? value)
    {
        object?[] items = [.. ObjectRow.Flatten(value).Select(ObjectRow.Unwrap)];
        switch (items)
        {
            case []:
                return null;
            case [string word] when word.Equals("Catalog", StringComparison.OrdinalIgnoreCase):
                return static item => item.Origin;
            case var _ when Array.TrueForAll(items, IsNumber):
                return items.Length is 2 or 3 ? Everywhere(((string[])["Latitude", "Longitude", "Depth"]).Zip(items).ToDictionary())
                    : throw new SeismicDataException("-Start takes a latitude, a longitude and perhaps a depth; or Catalog; or a table of origins.");
            case [{ } row] when Paths.NamedBy(cmdlet, row) is null && !ObjectRow.Of(row, Source, 1).Has(Origins.Name):
                return Everywhere(row);
            default:
                IReadOnlyDictionary<string, Origin> origins = OriginInput.Read(cmdlet, value!, Source);
                return item => origins.GetValueOrDefault(item.EventId);
        }
    }

    /// <summary>From a script's command line numbers come as text.</summary>
    private static bool IsNumber(object? item) =>
        item is int or long or double or float or decimal || (item is string text && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _));

    private static Func<SeismicEvent, Origin?> Everywhere(object row)
    {
        Origin origin = OriginInput.ReadOne(row, 1, Source).Origin;
        return _ => origin;
    }
}
