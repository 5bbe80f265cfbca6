using System.Diagnostics.CodeAnalysis;

namespace SeismoPS.Location;

/// <summary>What a user should know before trusting a hypocenter. Several may hold at once.</summary>
[Flags]
[SuppressMessage("Design", "CA1008", Justification = "A status with no flag reads best as Good.")]
public enum LocationStatus
{
    Good = 0,

    /// <summary>By the user, or for want of picks.</summary>
    DepthFixed = 1,

    DepthAtBound = 2,

    /// <summary>The errors are as large as the distance to the stations.</summary>
    PoorlyConstrained = 4,

    NotConverged = 8,

    /// <summary>No pick is left over to test the fit.</summary>
    NoDegreesOfFreedom = 16,

    /// <summary>The misfit is far from quadratic, so the ellipse is only a guide.</summary>
    Nonlinear = 32,

    /// <summary>A separate place fits as well.</summary>
    MultipleMinima = 64,

    /// <summary>On the side of the search volume or of the travel-time table.</summary>
    AtEdge = 128,

    /// <summary>A known event, held where it was said to be.</summary>
    Held = 256,
}
