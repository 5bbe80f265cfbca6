using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Updating;

/// <summary>All that the corrections need of any number of events (Pavlis 1982, end of §3.2.3), in a size set by the stations alone.</summary>
internal sealed class Accumulation(int terms)
{
    /// <summary>1/s². A diagonal below this is the rounding that withdrawn events left behind.</summary>
    private const double Nothing = 1e-5;

    public CorrectionSystem System { get; private set; } = new(terms);

    /// <summary>The events in the sum.</summary>
    public int Events { get; set; }

    public FitSummary Fit { get; set; }

    /// <summary>For robust weights: the scatter of the residuals over their uncertainties.</summary>
    public double Scale { get; set; } = 1;

    /// <summary>Codes that picks name and the station list lacks. Should such a station join, its picks are waiting.</summary>
    public SortedSet<string> UnknownStations { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Of the residuals over their stated variances.</summary>
    public double Variance(int corrections) => (Fit with { Freedom = Math.Max(Fit.Freedom - corrections, 0) }).Variance;

    public void Add(Contribution share) => Add(share, 1);

    public void Withdraw(Contribution share)
    {
        Add(share, -1);
        foreach (AnnulledPick pick in share.Annulled.Picks)
        {
            if (System.PickCount[pick.Term] == 0 && System[pick.Term, pick.Term] < Nothing)
            {
                (System.Rows[pick.Term], System.Right[pick.Term]) = (null, 0);
            }
        }
    }

    /// <summary>For events that are about to be added. A median cannot be summed, so the scale is a running mean of those of the batches.</summary>
    public void BlendScale(double scale, int events) => Scale = double.Lerp(Scale, scale, events / Math.Max(1.0, Events + events));

    /// <summary>Takes over the system of a relocation that had this sum as its background.</summary>
    public void Absorb(JointRelocation joint, EventGroup group)
    {
        GroupFit fit = joint.Fit;
        BlendScale(Events == 0 ? joint.Scale ?? fit.Scale : fit.Scale, fit.Events);
        Fit = new(Fit.Squares + fit.Squares, Fit.Freedom + fit.Freedom, Fit.Weight + group.Located.Sum(member => member.Summary.Weight));
        (System, Events) = (joint.System, Events + fit.Events);
    }

    /// <summary>Makes room for the corrections of stations that were appended to the list.</summary>
    public void Grow(int count)
    {
        CorrectionSystem larger = new(count);
        larger.Add(System);
        System = larger;
    }

    public void NoteUnknownStations(SeismicEvent seismicEvent, StationList stations, HashSet<PickLabel> seen)
    {
        foreach (Reading reading in seismicEvent.Readings)
        {
            if (seen.Add(reading.Label) && stations.Candidates(null, reading.Label.Station).Length == 0)
            {
                UnknownStations.Add(reading.Label.Station);
            }
        }
    }

    private void Add(Contribution share, int sign)
    {
        System.Add(share.Annulled, sign);
        FitSummary own = share.Summary;
        Events += sign;
        Fit = Events == 0 ? default
            : new(Math.Max(0, Fit.Squares + (sign * own.Squares)), Math.Max(0, Fit.Freedom + (sign * own.Freedom)), Fit.Weight + (sign * own.Weight));
    }
}
