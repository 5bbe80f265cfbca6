using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <summary>One state of a store.</summary>
internal sealed record Revision(StoreUpdate Outcome, SolvedTerm[] Corrections, long SetupKey, StoreSetup Setup)
{
    public int Number => Outcome.Revision;

    /// <summary>The corrections by their numbers, zero where there is none.</summary>
    public double[] Values(int terms)
    {
        double[] values = new double[terms];
        Array.ForEach(Corrections, each => values[each.Term] = each.Correction.Correction);
        return values;
    }
}

/// <summary>The history of a store, and the accumulated system of its latest state.</summary>
internal sealed class RevisionTable(StoreFile file)
{
    private readonly Dictionary<long, (StoreSetup Setup, StationTerms Terms)> setups = [];

    private string Folder => Path.GetDirectoryName(file.Path)!;

    /// <summary>Null in a store that is just being made.</summary>
    public Revision? Latest() => Read($"SELECT id, time, setup, outcome FROM revisions ORDER BY id DESC LIMIT 1").FirstOrDefault();

    /// <summary>The revision in force at a time, by default now.</summary>
    public Revision At(UtcTime? time) =>
        (time is null ? Latest()
            : Read($"SELECT id, time, setup, outcome FROM revisions WHERE time <= {time.Value.Microseconds} ORDER BY id DESC LIMIT 1").FirstOrDefault())
        ?? throw (All().FirstOrDefault() is { } first ? new SeismicDataException($"The store '{file.Path}' held nothing at {time}: it was made at {first.Outcome.Time}.")
            : file.Damaged("it has no revision"));

    public IEnumerable<Revision> All() => Read($"SELECT id, time, setup, outcome FROM revisions ORDER BY id");

    public Accumulation Sums() =>
        file.Query($"SELECT sums FROM sums", row => Records.Sums(file.Unpack(row, 0))).FirstOrDefault() ?? throw file.Damaged("its sums are missing");

    public void Append(StoreUpdate outcome, SolvedTerm[] corrections, StoreSetup setup, Accumulation sums, Revision? previous)
    {
        long? key = setup == previous?.Setup ? previous.SetupKey : file.Number($"INSERT INTO setups (setup) VALUES ({Records.Pack(setup, Folder)}) RETURNING id");
        file.Execute($"INSERT INTO revisions VALUES ({outcome.Revision}, {outcome.Time.Microseconds}, {key}, {Records.Pack(outcome, corrections)})");
        file.Execute($"REPLACE INTO sums VALUES (1, {Records.Pack(sums)})");
    }

    private IEnumerable<Revision> Read(FormattableString sql) => file.Query(sql, row =>
    {
        long key = row.GetInt64(2);
        (StoreSetup setup, StationTerms terms) = setups.TryGetValue(key, out (StoreSetup, StationTerms) known) ? known : setups[key] = ReadSetup(key);
        StoreUpdate heading = new(file.Path) { Revision = row.GetInt32(0), Time = UtcTime.FromMicroseconds(row.GetInt64(1)) };
        (StoreUpdate outcome, SolvedTerm[] corrections) = Records.Outcome(file.Unpack(row, 3), heading, terms);
        return new Revision(outcome, corrections, key, setup);
    });

    private (StoreSetup, StationTerms) ReadSetup(long key)
    {
        StoreSetup setup = file.Query($"SELECT setup FROM setups WHERE id = {key}", row => Records.Setup(file.Unpack(row, 0), Folder)).FirstOrDefault()
            ?? throw file.Damaged("its stations and model are missing");
        return (setup, new(setup.Stations));
    }
}
