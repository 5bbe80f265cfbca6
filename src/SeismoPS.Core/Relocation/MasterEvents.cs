using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>Master-event location (Pavlis 1982, §3.1.2): the residuals of well-known events are the corrections for all the others.</summary>
internal static class MasterEvents
{
    /// <summary>Holds each master where it is known to be, or else where it locates alone.</summary>
    public static void Hold(Member[] masters, LocationRun run, WorkOptions work)
    {
        new EventGroup(masters, work).Locate(new(run, "Master events", Finish: true));
        foreach (Member master in masters)
        {
            Hypocenter found = master.Hypocenter ?? throw new SeismicDataException($"A master event cannot be located. {master.Failure}");
            master.Known = new(found.OriginTime, found.Point.Place.Latitude, found.Point.Place.Longitude, found.Point.Depth);
        }
    }

    /// <summary>The system of held masters. It is diagonal: each correction is the weighted mean of its station's residuals.</summary>
    public static CorrectionSystem Accumulate(Member[] masters, LocationRun run, WorkOptions work)
    {
        // A station's delay must not be taken for a gross error.
        LocationRun plain = run with { Settings = run.Settings with { Misfit = MisfitKind.LeastSquares } };
        CorrectionSystem system = new(run.Terms.Count);
        new EventGroup(masters, work).Locate<AnnulledEvent>(
            new(plain, "Master events"), (member, fit, normal) => AnnulledEvent.Of(fit, normal, member.Solution!.Value.Point.Depth), (_, wave) => system.Add(wave, work));
        return system;
    }
}
