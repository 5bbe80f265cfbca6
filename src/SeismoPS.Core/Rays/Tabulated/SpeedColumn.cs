namespace SeismoPS.Rays.Tabulated;

/// <summary>Speed against depth under one place: joined linearly, with the end values continued.</summary>
internal readonly struct SpeedColumn(double[] depths, double[] speeds)
{
    /// <summary>
    /// The one slowness that delays a ray between two depths as much as the column does, by the midpoint rule on each linear piece.
    /// For a vertical ray it is the mean slowness.
    /// </summary>
    /// <param name="sine">Of the ray's angle from the vertical in the fastest piece.</param>
    public double EquivalentSlowness(double top, double bottom, double sine)
    {
        int found = Array.BinarySearch(depths, top), first = found < 0 ? ~found : found;
        double fastest = 0, delay = 0, from = top;
        for (int below = first; from < bottom;)
        {
            fastest = Math.Max(fastest, NextPiece(ref below, ref from, bottom).Speed);
        }

        double p = sine / fastest;
        from = top;
        for (int below = first; from < bottom;)
        {
            (double thickness, double speed) = NextPiece(ref below, ref from, bottom);
            delay += thickness * Math.Sqrt((1 / (speed * speed)) - (p * p)) / (bottom - top);
        }

        return Math.Sqrt((p * p) + (delay * delay));
    }

    private (double Thickness, double Speed) NextPiece(ref int below, ref double from, double bottom)
    {
        while (below < depths.Length && depths[below] <= from)
        {
            below++;
        }

        double to = below < depths.Length ? Math.Min(depths[below], bottom) : bottom, thickness = to - from, middle = (from + to) / 2;
        from = to;
        return (thickness, below == 0 ? speeds[0] : below == depths.Length ? speeds[^1]
            : double.Lerp(speeds[below - 1], speeds[below], (middle - depths[below - 1]) / (depths[below] - depths[below - 1])));
    }
}
