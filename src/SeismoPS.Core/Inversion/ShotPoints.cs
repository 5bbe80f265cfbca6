using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>The delay in the ground under a shot, which all its picks share.</summary>
public sealed class ShotCorrection
{
    internal ShotCorrection(string eventId, double correction) => (EventId, Correction) = (eventId, Math.Round(correction, 6) + 0);

    public string EventId { get; }

    /// <summary>Seconds; positive if the shot's waves leave late.</summary>
    public double Correction { get; }
}

/// <summary>
/// The corrections at the source of events whose time is known. A free one would make the known time worthless,
/// so each is drawn toward zero by its expected size.
/// </summary>
/// <param name="given">That size, s; null to judge it from the shots' scatter.</param>
internal sealed class ShotPoints(EventGroup group, LocationRun run, double? given)
{
    /// <summary>The size, s, where there is no scatter to judge by. It counts as a tenth of a shot.</summary>
    private const double UsualError = 0.05;

    private readonly PickResolver resolver = new(run);

    public double Error { get; private set; } = given ?? UsualError;

    public Member[] Shots { get; } = [.. group.Members.Where(member => given != 0 && member.Known?.Time is not null)];

    /// <summary>Shots that agree have small delays of their own: what they share belongs in the model.</summary>
    public void JudgeError(double[] delays)
    {
        if (given is null && delays.Length > 1)
        {
            double mean = delays.Average();
            Error = Math.Max(0.01, Math.Sqrt((delays.Sum(delay => (delay - mean) * (delay - mean)) + (0.1 * UsualError * UsualError)) / (delays.Length - 0.9)));
        }
    }

    /// <summary>Gives each shot's picks its delay on top of their stations' corrections.</summary>
    public void Apply(double[] corrections, double[] delays)
    {
        foreach ((Member shot, double delay) in Shots.Zip(delays))
        {
            shot.Overrides = new(Corrections: [.. shot.Event.Readings.Select(reading => resolver.Resolve(reading) is { Reason: null } pick ? corrections[pick.Term] + delay : 0)]);
        }
    }

    /// <summary>The best delays with other corrections and a further change of slowness.</summary>
    public double[] Solve(IReadOnlyDictionary<Member, EventKernels> linearised, double[] corrections, double[] change) =>
        [.. Shots.Select(shot => linearised.GetValueOrDefault(shot) is { } item ? item.Annulled.Absorbed(corrections).Shift - Dense.Dot(item.Response[3], change) : 0)];

    /// <summary>What the delays add to χ².</summary>
    public double Penalty(double[] delays) => delays.Sum(delay => delay * delay / (Error * Error));
}
