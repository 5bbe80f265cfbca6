using SeismoPS.Rays.Flat;

namespace SeismoPS.Rays;

/// <summary>
/// Rays from one source, a column for each quantity so that vector instructions can read them. Derivatives are of
/// the time with respect to the source, per km east, north and down. Columns are padded to a multiple of
/// <see cref="Padding"/>; entries past the last receiver mean nothing.
/// </summary>
internal sealed class RayBatch
{
    public const int Padding = 8;

    public RayBatch(int capacity)
    {
        Capacity = Padded(capacity);
        double[] Column() => new double[Capacity];
        (Time, Distance, TowardEast, TowardNorth) = (Column(), Column(), Column(), Column());
        (East, North, Down) = (Column(), Column(), Column());
        (EastEast, EastNorth, NorthNorth) = (Column(), Column(), Column());
        (EastDown, NorthDown, DownDown) = (Column(), Column(), Column());
    }

    public int Capacity { get; }

    /// <summary>Seconds; NaN where the phase does not exist, and then the derivatives mean nothing.</summary>
    public double[] Time { get; }

    /// <summary>Epicentral distance, km.</summary>
    public double[] Distance { get; }

    /// <summary>With <see cref="TowardNorth"/>, the unit vector from the epicentre toward the station.</summary>
    public double[] TowardEast { get; }

    public double[] TowardNorth { get; }

    public double[] East { get; }

    public double[] North { get; }

    public double[] Down { get; }

    public double[] EastEast { get; }

    public double[] EastNorth { get; }

    public double[] NorthNorth { get; }

    public double[] EastDown { get; }

    public double[] NorthDown { get; }

    public double[] DownDown { get; }

    /// <summary>The rays themselves, where a flat model traced them one by one.</summary>
    public FlatRay[] Flat => field ??= new FlatRay[Capacity];

    public static int Padded(int count) => (count + Padding - 1) / Padding * Padding;

    /// <summary>Sets a ray of a 1-D model, whose direction is already filled.</summary>
    public void SetRadial(int i, double time, double rayParameter, double depthDerivative)
    {
        Time[i] = time;
        East[i] = -rayParameter * TowardEast[i];
        North[i] = -rayParameter * TowardNorth[i];
        Down[i] = depthDerivative;
    }

    /// <summary>Sets the second derivatives of a ray of a 1-D model from those along distance x and depth z.</summary>
    /// <param name="across">The second derivative across the ray's plane: p/Δ in a flat model.</param>
    public void SetRadialCurvature(int i, double xx, double xz, double zz, double across)
    {
        double east = TowardEast[i], north = TowardNorth[i];
        EastEast[i] = across + ((xx - across) * east * east);
        EastNorth[i] = (xx - across) * east * north;
        NorthNorth[i] = across + ((xx - across) * north * north);
        EastDown[i] = -xz * east;
        NorthDown[i] = -xz * north;
        DownDown[i] = zz;
    }
}
