namespace SeismoPS.Rays.Spherical;

/// <summary>The travel-time curves of one phase, to sea level. Work is saved while the depth stays the same. Not for two threads at once.</summary>
internal sealed class PhaseCurves(SeismicPhase phase)
{
    private readonly TimeCurve[] curves = Array.ConvertAll(((SphericalPhase)phase).Tables, table => new TimeCurve(table));

    /// <summary>Replaces the list's contents with every arrival at a distance in 0..π.</summary>
    public void Find(double depth, double distance, List<CurveArrival> arrivals)
    {
        arrivals.Clear();
        foreach (TimeCurve curve in curves)
        {
            curve.SetDepth(Math.Max(0, depth));
            curve.Find(distance, arrivals);
        }
    }

    /// <summary>The farthest that the phase has come by a time; null if none of its arrivals has that time.</summary>
    public CurveArrival? Reach(double depth, double time)
    {
        CurveArrival? farthest = null;
        foreach (TimeCurve curve in curves)
        {
            curve.SetDepth(Math.Max(0, depth));
            curve.Reach(time, ref farthest);
        }

        return farthest;
    }
}
