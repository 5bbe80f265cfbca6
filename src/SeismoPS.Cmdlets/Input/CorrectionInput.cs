using System.Collections;
using SeismoPS.Cmdlets.Infrastructure;
using SeismoPS.Earth;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Formats.Csv;
using SeismoPS.IO.Store;
using SeismoPS.IO.Tables;

namespace SeismoPS.Cmdlets.Input;

internal static class CorrectionInput
{
    private static readonly Column Corrections = new("Corrections");

    /// <summary>The corrections of an argument: our objects, the result of an inversion, rows, or paths of files and stores. Null gives none.</summary>
    public static IReadOnlyList<StationCorrection> Read(SeismicCmdlet cmdlet, object[]? value, string source = "-Correction")
    {
        List<StationCorrection> corrections = [];
        ObjectRow? row = null;
        int number = 0;
        foreach (object item in ObjectRow.Flatten(value))
        {
            number++;
            if (ObjectRow.Unwrap(item) is StationCorrection correction)
            {
                corrections.Add(correction);
            }
            else if (Paths.NamedBy(cmdlet, item) is { } files)
            {
                corrections.AddRange(files.SelectMany(file => (File.Exists(file) ? StoredCorrections.TryRead(file) : null) ?? CorrectionFile.Read(file, cmdlet.WriteWarning)));
            }
            else
            {
                row = ObjectRow.Of(item, source, number, previous: row);
                corrections.AddRange(row.Value(Corrections) is IList all ? Read(cmdlet, [all], source) : [CorrectionTable.FromRow(row)]);
            }
        }

        return corrections.Count > 1 ? WithoutRepeats(corrections, source) : corrections;
    }

    private static List<StationCorrection> WithoutRepeats(List<StationCorrection> corrections, string source) =>
        [.. corrections.GroupBy(item => $"{item.Network}|{item.Station}|{item.Phase}|{item.Region}", StringComparer.OrdinalIgnoreCase).Select(same =>
            same.First() is var first && same.All(item => item.Correction == first.Correction)
                ? first
                : throw new SeismicDataException(
                    $"{source} gives station '{Excerpt.Of(first.Station)}' two different {first.Phase} corrections. Keep one."))];
}
