using SeismoPS.Earth;

namespace SeismoPS.Location;

/// <summary>A hypocenter's covariance. Origin time moves by −MeanSlowness·δ with the place, and by a part of its own.</summary>
/// <param name="Place">East, north and down, km².</param>
/// <param name="OwnTimeVariance">The variance of origin time if the place were known, s².</param>
internal readonly record struct HypocenterErrors(Symmetric3 Place, Vector3 MeanSlowness, double OwnTimeVariance)
{
    public static IReadOnlyList<string> Parameters { get; } = ["East", "North", "Depth", "OriginTime"];

    public double TimeVariance => OwnTimeVariance + MeanSlowness.Dot(Place * MeanSlowness);

    /// <summary>In the order of <see cref="Parameters"/>.</summary>
    public double[,] ToMatrix()
    {
        Vector3 time = Place * MeanSlowness * -1;
        return new[,]
        {
            { Place.XX, Place.XY, Place.XZ, time.X },
            { Place.XY, Place.YY, Place.YZ, time.Y },
            { Place.XZ, Place.YZ, Place.ZZ, time.Z },
            { time.X, time.Y, time.Z, TimeVariance },
        };
    }
}
