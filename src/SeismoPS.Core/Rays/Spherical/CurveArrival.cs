namespace SeismoPS.Rays.Spherical;

/// <summary>An arrival at sea level, read from a <see cref="TimeCurve"/>.</summary>
/// <param name="Ray">The curve's ray before it, or the one from which it is diffracted.</param>
/// <param name="Share">Of the way to the next ray; NaN for a diffracted wave.</param>
/// <param name="Angle">The radians travelled, which exceed π the long way round.</param>
/// <param name="Heading">1 if the ray sets out toward the station, −1 if away from it.</param>
/// <param name="Curvature">The change of <paramref name="P"/> with the angle.</param>
internal readonly record struct CurveArrival(TimeCurve Curve, int Ray, double Share, double Angle, int Heading, double Time, double P, double Curvature)
{
    public SourceFan Fan => Curve.Fan;

    public bool IsDiffracted => double.IsNaN(Share);
}
