using Microsoft.Data.Sqlite;
using SeismoPS.Earth;
using SeismoPS.Updating;

namespace SeismoPS.IO.Store;

/// <param name="Share">Null if it is not in the sum.</param>
internal sealed record StoredEvent(long Key, SeismicEvent Event, Contribution? Share);

/// <summary>The events of a store and their solutions. An event that is revised or removed keeps its row, for the sake of the past.</summary>
internal sealed class EventTable(StoreFile file)
{
    private readonly Dictionary<(string?, string, string, PickUse), PickLabel> labels = [];

    public StoredEvent? Find(string name) =>
        file.Query($"SELECT id, picks, hypocenter, share FROM events LEFT JOIN solutions ON event = id WHERE name = {name} AND removed IS NULL", Whole).FirstOrDefault();

    /// <summary>In the order in which they came.</summary>
    public IEnumerable<StoredEvent> All() =>
        file.Query($"SELECT id, picks, hypocenter, share FROM events LEFT JOIN solutions ON event = id WHERE removed IS NULL ORDER BY id", Whole);

    /// <summary>The same without their solutions.</summary>
    public IEnumerable<StoredEvent> AllPicks() => file.Query($"SELECT id, picks, NULL, NULL FROM events WHERE removed IS NULL ORDER BY id", Whole);

    /// <summary>Those that were located longest ago.</summary>
    public IEnumerable<StoredEvent> Stalest(int count) =>
        file.Query($"SELECT id, picks, hypocenter, share FROM solutions CROSS JOIN events ON event = id ORDER BY revision, event LIMIT {count}", Whole);

    /// <summary>Of the events that happened last, the latest first.</summary>
    public IEnumerable<Contribution> Latest(int count) =>
        file.Query($"SELECT hypocenter, share FROM events CROSS JOIN solutions ON event = id ORDER BY time DESC, id DESC LIMIT {count}", row => Share(row, 0)!);

    /// <summary>The events of a revision whose picks fall between two times, with the latest placement of those that still have one.</summary>
    /// <param name="wanted">Asked before an event's picks are read.</param>
    public IEnumerable<(SeismicEvent Event, Placement? Placement)> Between(int revision, long from, long to, Func<string, Placement?, bool> wanted) => file.Query(
        $"""
        SELECT name, picks, hypocenter FROM events LEFT JOIN solutions ON event = id
        WHERE time BETWEEN {from} AND {to} AND added <= {revision} AND (removed IS NULL OR removed > {revision}) ORDER BY time, id
        """,
        row => Placement(row, 2) is var placement && wanted(row.GetString(0), placement) ? (Records.Event(file.Unpack(row, 1), labels), placement) : default)
        .Where(found => found.Item1 is not null);

    public IEnumerable<string> NamesFrom(string prefix, int count) =>
        file.Query($"SELECT name FROM events WHERE name >= {prefix} AND removed IS NULL ORDER BY name LIMIT {count}", row => row.GetString(0))
            .TakeWhile(name => name.StartsWith(prefix, StringComparison.Ordinal));

    public long Insert(SeismicEvent item, int revision) => file.Number($"""
        INSERT INTO events (name, time, added, picks)
        VALUES ({item.EventId}, {EventVersions.TimeOf(item).Microseconds}, {revision}, {Records.Pack(item)}) RETURNING id
        """)!.Value;

    public void Retire(long key, int revision)
    {
        file.Execute($"UPDATE events SET removed = {revision} WHERE id = {key}");
        file.Execute($"DELETE FROM solutions WHERE event = {key}");
    }

    public void Save(long key, Contribution share, int revision) =>
        file.Execute($"REPLACE INTO solutions VALUES ({key}, {revision}, {Records.Pack(share.Placement)}, {Records.Pack(share)})");

    public void ForgetSolutions() => file.Execute($"DELETE FROM solutions");

    private StoredEvent Whole(SqliteDataReader row) => new(row.GetInt64(0), Records.Event(file.Unpack(row, 1), labels), Share(row, 2));

    private Placement? Placement(SqliteDataReader row, int column) => row.IsDBNull(column) ? null : Records.Placement(file.Unpack(row, column));

    private Contribution? Share(SqliteDataReader row, int column) =>
        Placement(row, column) is { } placement ? Records.Contribution(placement, file.Unpack(row, column + 1)) : null;
}
