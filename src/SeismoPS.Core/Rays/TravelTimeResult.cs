using SeismoPS.Earth;

namespace SeismoPS.Rays;

/// <summary>A point on a ray: km from the epicentre, km below sea level, and seconds from the source.</summary>
public sealed record RayPoint(double Distance, double Depth, double Time);

/// <summary>One ray through a 1-D model. Derivatives are with respect to distance x and source depth z, in km.</summary>
public sealed class TravelTimeResult
{
    internal TravelTimeResult(RayRequest request, string branch)
    {
        (Phase, Depth, Distance, Elevation) = request;
        Branch = branch;
    }

    public string Phase { get; }

    public string Branch { get; }

    public double Depth { get; }

    public double Distance { get; }

    public double Degrees => Distance / GeoPoint.KilometresPerDegree;

    public double Elevation { get; }

    public double TravelTime { get; internal init; }

    public double RayParameter { get; internal init; }

    public double DepthDerivative { get; internal init; }

    public double SecondDerivativeXX { get; internal init; }

    public double SecondDerivativeXZ { get; internal init; }

    public double SecondDerivativeZZ { get; internal init; }

    /// <summary>Degrees from straight down, at the source.</summary>
    public double TakeoffAngle { get; internal init; }

    /// <summary>Degrees from the vertical at the receiver: 0 for a ray from straight below.</summary>
    public double IncidenceAngle { get; internal init; }

    /// <summary>The distance, km, at which a uniform medium spreads a wave as much; null for head and diffracted waves.</summary>
    public double? Spreading { get; internal init; }

    /// <summary>Seconds to add to the time; null unless it was asked for in a spherical model.</summary>
    public double? EllipticityCorrection { get; internal init; }

    /// <summary>The greatest depth on the ray, km.</summary>
    public double BottomDepth { get; internal init; }

    public ResultList<RayPoint>? Path { get; internal init; }
}
