namespace SeismoPS.Rays.Spherical;

/// <summary>The cubic in distance that joins two rays with their own slopes. Its argument is the share of the way from the first.</summary>
internal readonly struct TimeCubic
{
    private readonly double width, slope, square, cube;

    /// <param name="width">The second ray's distance less the first's.</param>
    /// <param name="delay">The same of time.</param>
    public TimeCubic(double width, double delay, double firstSlope, double lastSlope)
    {
        double mean = width == 0 ? firstSlope : delay / width;
        (this.width, slope) = (width, firstSlope);
        square = (3 * mean) - (2 * firstSlope) - lastSlope;
        cube = firstSlope + lastSlope - (2 * mean);
    }

    public double Time(double share) => width * share * (slope + (share * (square + (share * cube))));

    public double Slope(double share) => slope + (share * ((2 * square) + (3 * share * cube)));

    /// <summary>Undoes <see cref="Time"/>, by Newton's method.</summary>
    public double ShareAt(double time)
    {
        double share = time / Time(1);
        for (int i = 0; i < 2 && width * Slope(share) is not 0 and var rate; i++)
        {
            share = Math.Clamp(share + ((time - Time(share)) / rate), 0, 1);
        }

        return share;
    }

    public double Curvature(double share) => width == 0 ? 0 : ((2 * square) + (6 * share * cube)) / width;
}
