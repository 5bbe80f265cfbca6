using System.Globalization;

namespace SeismoPS.Earth;

/// <summary>An instant in UTC, to the microsecond. Unlike a DateTime it keeps its fraction and zone in a CSV file.</summary>
public readonly struct UtcTime : IComparable, IComparable<UtcTime>, IEquatable<UtcTime>
{
    private const long TicksPerMicrosecond = 10;

    /// <summary>A time of unspecified kind is taken as UTC; a local one is converted.</summary>
    public UtcTime(DateTime time)
    {
        long ticks = (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks;
        Microseconds = ((ticks + 5) / TicksPerMicrosecond) - (DateTime.UnixEpoch.Ticks / TicksPerMicrosecond);
    }

    private UtcTime(long microseconds) => Microseconds = microseconds;

    public DateTime DateTime => DateTime.UnixEpoch.AddTicks(Microseconds * TicksPerMicrosecond);

    /// <summary>Since 1970, without leap seconds.</summary>
    internal long Microseconds { get; }

    public static implicit operator UtcTime(DateTime time) => new(time);

    public static implicit operator UtcTime(DateTimeOffset time) => new(time.UtcDateTime);

    public static implicit operator DateTime(UtcTime time) => time.DateTime;

    public static TimeSpan operator -(UtcTime left, UtcTime right) => new((left.Microseconds - right.Microseconds) * TicksPerMicrosecond);

    public static UtcTime operator +(UtcTime time, TimeSpan span) => new(time.DateTime + span);

    public static UtcTime operator -(UtcTime time, TimeSpan span) => new(time.DateTime - span);

    public static bool operator ==(UtcTime left, UtcTime right) => left.Equals(right);

    public static bool operator !=(UtcTime left, UtcTime right) => !left.Equals(right);

    public static bool operator <(UtcTime left, UtcTime right) => left.Microseconds < right.Microseconds;

    public static bool operator >(UtcTime left, UtcTime right) => right < left;

    public static bool operator <=(UtcTime left, UtcTime right) => !(right < left);

    public static bool operator >=(UtcTime left, UtcTime right) => !(left < right);

    /// <summary>Reads ISO 8601. A time without a zone is UTC.</summary>
    public static UtcTime Parse(string text) =>
        DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    public UtcTime AddSeconds(double seconds) => new(Microseconds + (long)Math.Round(seconds * 1e6));

    public int CompareTo(UtcTime other) => Microseconds.CompareTo(other.Microseconds);

    public int CompareTo(object? obj) => obj switch
    {
        null => 1,
        UtcTime time => CompareTo(time),
        DateTime time => CompareTo(new UtcTime(time)),
        _ => throw new ArgumentException("A time can only be compared with a time.", nameof(obj)),
    };

    public bool Equals(UtcTime other) => Microseconds == other.Microseconds;

    public override bool Equals(object? obj) => obj is UtcTime other && Equals(other);

    public override int GetHashCode() => Microseconds.GetHashCode();

    public override string ToString() => string.Create(27, DateTime, static (text, time) =>
    {
        // The round-trip format has a seventh decimal, which is always zero here.
        Span<char> full = stackalloc char[28];
        time.TryFormat(full, out _, "O", CultureInfo.InvariantCulture);
        full[..26].CopyTo(text);
        text[26] = 'Z';
    });

    public string ToString(string format) => DateTime.ToString(format, CultureInfo.InvariantCulture);

    internal static UtcTime FromMicroseconds(long microseconds) => new(microseconds);

    internal double SecondsSince(UtcTime earlier) => (Microseconds - earlier.Microseconds) * 1e-6;
}
