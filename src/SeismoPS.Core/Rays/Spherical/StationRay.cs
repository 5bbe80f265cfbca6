using SeismoPS.Earth;

namespace SeismoPS.Rays.Spherical;

/// <summary>A station's height above sea level, km, and the mean of 1/v over it, s/km.</summary>
internal readonly record struct StationHeight(double Height, double Slowness)
{
    public static StationHeight Of(VelocityModel model, EarthShells earth, Wave wave, double elevation)
    {
        const int Samples = 8;
        double height = elevation / 1000, sum = 0;
        for (int i = 0; i < Samples; i++)
        {
            sum += 1 / model.SpeedAt(wave, Math.Max(earth.SeaFloor, -height * (i + 0.5) / Samples));
        }

        return new(height, sum / Samples);
    }
}

/// <summary>An arrival carried on from sea level to the station, and back to a source above sea level.</summary>
/// <param name="Slope">The change of time with the angle travelled, s/radian.</param>
/// <param name="DepthSlope">The change of time with the source's depth, s/km.</param>
internal readonly record struct StationRay(double Time, double Slope, double DepthSlope)
{
    /// <remarks>
    /// For a distant source the correction is height times vertical slowness. The form used here also keeps the
    /// curvature of the wave front, which makes it exact for a near source in uniform rock.
    /// </remarks>
    public static StationRay Of(in CurveArrival arrival, StationHeight station, double sourceDepth)
    {
        double vertical = VerticalSlowness(arrival), lift = sourceDepth < 0 ? -sourceDepth : 0;
        if (station.Height == 0 && lift == 0)
        {
            return new(arrival.Time, arrival.P, vertical);
        }

        double u = station.Slowness, horizontal = arrival.P / arrival.Fan.Earth.Radius, rise = station.Height - lift;
        double delay = (station.Height * Math.Sqrt(Math.Max(0, (u * u) - (horizontal * horizontal)))) + (lift * Math.Abs(vertical));
        double time = Math.Sqrt(Math.Max(0, (arrival.Time * (arrival.Time + (2 * delay))) + (rise * rise * u * u)));
        vertical = lift > 0 ? -Math.Abs(vertical) : vertical;
        return time > 0 && IsDirectInCrust(arrival)
            ? new(time, arrival.P * arrival.Time / time, ((vertical * arrival.Time) + (rise * u * u)) / time)
            : new(time, arrival.P, vertical);
    }

    /// <summary>At the source, s/km; positive for a ray that leaves upward.</summary>
    public static double VerticalSlowness(in CurveArrival arrival)
    {
        Shell above = arrival.Fan.Overburden;
        double level = above.BottomSlowness, size = Math.Sqrt(Math.Max(0, (level - arrival.P) * (level + arrival.P))) / above.Bottom;
        return arrival.Fan.Route.LeavesUpward ? size : -size;
    }

    /// <summary>The second derivatives of the time by the angle travelled and depth, and by depth twice, from the eikonal equation.</summary>
    /// <param name="flattest">Both are 0/0 for a ray that leaves level, so the cosine of its take-off angle is kept above this.</param>
    public static (double AngleDepth, double DepthDepth) DepthCurvature(in CurveArrival arrival, double flattest)
    {
        SourceFan fan = arrival.Fan;
        double radius = fan.Overburden.Bottom, u = 1 / fan.Overburden.BottomSpeed, horizontal = arrival.P / radius;
        double vertical = Math.Max(Math.Abs(VerticalSlowness(arrival)), flattest * u) * (fan.Route.LeavesUpward ? 1 : -1);
        double mixed = -horizontal * arrival.Curvature / (radius * vertical);
        double gradient = fan.Earth[fan.Route.SourceWave][fan.SourceShell].Gradient;
        return (mixed, -((u * u * u * gradient) + (horizontal * (mixed + horizontal) / radius)) / vertical);
    }

    private static bool IsDirectInCrust(in CurveArrival arrival)
    {
        (Route route, EarthShells earth) = (arrival.Fan.Route, arrival.Fan.Earth);
        return route.Legs.Length == 0
            ? arrival.Fan.SourceShell < Math.Max(1, earth.Moho)
            : !route.LeavesUpward && route.Legs is [{ Turns: true }, _] && arrival.P >= earth[route.SourceWave][Math.Max(0, earth.Conrad - 1)].BottomSlowness;
    }
}
