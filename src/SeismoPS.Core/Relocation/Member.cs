using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Rays;

namespace SeismoPS.Relocation;

/// <summary>One event of a joint run, with its latest solution.</summary>
internal sealed class Member(SeismicEvent seismicEvent, Origin? known = null)
{
    public SeismicEvent Event { get; } = seismicEvent;

    public Origin? Known { get; set; } = known;

    /// <summary>Null before the first pass, unless an earlier run's solution is given to start from.</summary>
    public Trial? Solution { get; set; }

    /// <summary>The origin that came with the event, or else its first solution.</summary>
    public SourcePoint? FirstGuess { get; set; }

    public PickOverrides? Overrides { get; set; }

    /// <summary>Why the event was left out, or null.</summary>
    public string? Failure { get; set; }

    public Hypocenter? Hypocenter { get; set; }

    public FitSummary Summary { get; set; }

    /// <summary>The robust scatter of its residuals over their uncertainties.</summary>
    public double Spread { get; set; }
}
