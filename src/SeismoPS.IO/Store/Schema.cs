namespace SeismoPS.IO.Store;

/// <summary>The tables of a store. Columns serve for finding a row; its content is in records that carry a checksum.</summary>
internal static class Schema
{
    /// <summary>"SePS".</summary>
    public const int ApplicationId = 0x53655053;

    /// <summary>To be raised with any change here or in <see cref="Records"/>.</summary>
    public const int Version = 1;

    public static readonly string Create = $"""
        PRAGMA application_id = {ApplicationId};
        PRAGMA user_version = {Version};
        CREATE TABLE setups (id INTEGER PRIMARY KEY, setup BLOB NOT NULL) STRICT;
        CREATE TABLE revisions (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, setup INTEGER NOT NULL, outcome BLOB NOT NULL) STRICT;
        CREATE TABLE sums (id INTEGER PRIMARY KEY, sums BLOB NOT NULL) STRICT;
        CREATE TABLE events (id INTEGER PRIMARY KEY, name TEXT NOT NULL, time INTEGER NOT NULL, added INTEGER NOT NULL, removed INTEGER, picks BLOB NOT NULL) STRICT;
        CREATE UNIQUE INDEX events_by_name ON events (name) WHERE removed IS NULL;
        CREATE INDEX events_by_time ON events (time);
        CREATE TABLE solutions (event INTEGER PRIMARY KEY, revision INTEGER NOT NULL, hypocenter BLOB NOT NULL, share BLOB NOT NULL) STRICT;
        CREATE INDEX solutions_by_age ON solutions (revision);
        """;

    public static FormattableString AllRecords => $"""
        SELECT setup FROM setups UNION ALL SELECT outcome FROM revisions UNION ALL SELECT sums FROM sums UNION ALL SELECT picks FROM events
        UNION ALL SELECT hypocenter FROM solutions UNION ALL SELECT share FROM solutions
        """;
}
