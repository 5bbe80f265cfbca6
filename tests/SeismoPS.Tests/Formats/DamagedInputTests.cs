using System.Text;
using CsCheck;
using SeismoPS.Earth;
using SeismoPS.IO;
using SeismoPS.IO.Formats;
using SeismoPS.IO.Tables;
using static SeismoPS.Tests.Formats.Support;

namespace SeismoPS.Tests.Formats;

public class DamagedInputTests
{
    private const string QuakeMLStart = "<quakeml><eventParameters><event>";

    private static readonly Gen<string> Insertion = Gen.OneOf(
        Gen.String[Gen.Char["0123456789 .,-+\"\n\t#<>{}[]:e\0é"], 0, 3],
        Choice("9999999999999999999999", "1e308", "NaN", "-1", "0000", "9999", "\n\n", "                    "));

    private static readonly Gen<(double At, int Cut, string Text)[]> Edits =
        Gen.Select(Gen.Int[0, 9_999].Select(at => at / 1e4), Choice(0, 1, 1, 2, 4, 30, 5000), Insertion).Array[1, 3];

    public static TheoryData<string> EventFormats => [.. EventSamples.All.Keys];

    public static TheoryData<string> StationFormats => [.. StationSamples.All.Keys];

    [Theory]
    [MemberData(nameof(EventFormats))]
    public void DamagedPicksGiveSoundEventsOrAClearError(string format) => Damage(EventSamples.All[format], text =>
    {
        foreach (SeismicEvent item in Events(text, new ReadOptions { Reject = (message, _) => Assert.StartsWith("file", message) }))
        {
            Assert.NotEmpty(item.EventId);
            Assert.True(Math.Abs(item.Latitude ?? 0) <= 90 && Math.Abs(item.Longitude ?? 0) <= 180 && double.IsFinite(item.Depth ?? 0));
            Assert.All(item.Picks, pick => Assert.True(pick.Station.Length > 0 && pick.Time.DateTime.Year > 0 && pick.Uncertainty is null or (> 0 and < double.MaxValue)));
            foreach (EventExportFormat target in Enum.GetValues<EventExportFormat>())
            {
                Exception error = Record.Exception(() => Written(target, item));
                Assert.True(error is null or SeismicDataException, $"{error}");
            }
        }
    });

    [Theory]
    [MemberData(nameof(StationFormats))]
    public void DamagedStationsGiveStationsOrAClearError(string format) => Damage(StationSamples.All[format], text => Assert.NotEmpty(Stations(text)));

    [Theory]
    [InlineData("QuakeML")]
    [InlineData("PickerJson")]
    public void AFileWithAnEndIsRefusedIfCutShort(string format)
    {
        string text = EventSamples.All[format];
        Assert.All(Enumerable.Range(1, text.Length - 1), length => Refusal(() => Events(text[..length])));
    }

    [Fact]
    public void NoEntityIsResolved() =>
        Assert.Contains(
            "DOCTYPE", Refusal(() => Events($"<!DOCTYPE q [<!ENTITY e SYSTEM \"absent.txt\">]>{QuakeMLStart}&e;</event></eventParameters></quakeml>")));

    [Theory]
    [InlineData("", "x", Limits.LineLength + 1)]
    [InlineData("# 2020 1 1 0 0 0 1 2 3 0 0 0 0 1\n", "é", TextSource.BlockSize)]
    [InlineData("# 2020 1 1 0 0 0 1 2 3 0 0 0 0 1\n", "A 1 1 P\n", Limits.PicksPerEvent + 1)]
    [InlineData(QuakeMLStart, "<a>", Limits.NestingDepth)]
    [InlineData(QuakeMLStart + "<a b=\"", "x", 2 * Limits.TokenLength)]
    [InlineData("[{\"a\":", "[", Limits.NestingDepth)]
    public void InputPastALimitIsRefused(string start, string unit, int count) =>
        Assert.Contains("limit", Refusal(() => Events(new StringBuilder(start).Insert(start.Length, unit, count).ToString())));

    [Fact]
    public void AFileThatIsAllWrongIsGivenUp()
    {
        string rows = string.Concat(Enumerable.Range(0, 5_000).Select(number => $"{number},A,P,never\n"));
        Assert.Contains("given up", Refusal(() => Events("EventId,Station,Phase,Time\n" + rows, new ReadOptions { Reject = (_, _) => Assert.Fail() })));
    }

    [Fact]
    public void AWriteThatFailsLeavesTheOldFileAndNothingElse()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "out.csv");
            AtomicFile.WriteText(path, noClobber: true, writer => writer.Write("old"));
            Assert.Throws<SeismicDataException>(() => AtomicFile.WriteText(path, noClobber: false, writer =>
            {
                writer.Write(new string('x', 100_000));
                throw new SeismicDataException("does not fit");
            }));
            Assert.Throws<IOException>(() => AtomicFile.WriteText(path, noClobber: true, writer => writer.Write("new")));
            Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Damage(string sound, Action<string> read) => Assert.All(Edits.Cases(300).Select(edits => edits.Aggregate(sound, Apply)), text =>
    {
        try
        {
            read(text);
        }
        catch (SeismicDataException error)
        {
            Assert.StartsWith("file", error.Message);
        }
    });

    private static string Apply(string text, (double At, int Cut, string Text) edit)
    {
        int at = (int)(edit.At * text.Length);
        return text.Remove(at, Math.Min(edit.Cut, text.Length - at)).Insert(at, edit.Text);
    }
}
