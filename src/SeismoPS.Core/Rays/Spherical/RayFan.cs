namespace SeismoPS.Rays.Spherical;

/// <summary>One ray of a route from a source at the surface.</summary>
/// <param name="EndsAtShadow">Whether the next steeper ray passes into a slow zone, and so lands far away.</param>
internal readonly record struct FanRay(double P, RayArc Arc, bool EndsAtShadow = false);

/// <summary>Chooses the rays of a route between which a cubic gives the travel time, for a source at any depth.</summary>
internal static class RayFan
{
    /// <summary>A ray parameter times this is just steep enough to pass the depth at which it turned.</summary>
    public const double JustSteeper = 1 - 1e-12;

    /// <summary>The cubic's error at the middle of a step, s, above which the step is halved.</summary>
    private const double Tolerance = 2e-5;

    private const int MostHalvings = 10;

    // Steps in ray parameter, as shares of it: at the widest, where a source's ray may leave level, and at the finest.
    private const double WidestStep = 0.02, LevelStep = 0.003, FinestStep = 1e-7;

    /// <summary>The rays from the flattest to the steepest; none if the legs allow none.</summary>
    public static FanRay[] Spread(EarthShells earth, Route route)
    {
        (double least, double greatest) = route.Range(earth);
        if (least > greatest)
        {
            return [];
        }

        FanRay Shoot(double p) => new(p, route.Shoot(earth, p));
        if (route.Arrivals == Arrivals.Diffraction)
        {
            return [Shoot(least) with { EndsAtShadow = true }];
        }

        (List<double> stops, HashSet<double> shadows) = Landmarks(earth, route);
        stops.AddRange(least, greatest);
        stops.RemoveAll(p => p < least || p > greatest);
        stops.Sort((a, b) => b.CompareTo(a));
        List<FanRay> fan = [];
        void Refine(FanRay next, int halvings)
        {
            if (halvings < MostHalvings && Shoot((fan[^1].P + next.P) / 2) is var middle && Error(fan[^1], middle, next) > Tolerance)
            {
                Refine(middle, halvings + 1);
                Refine(next, halvings + 1);
            }
            else
            {
                fan.Add(next);
            }
        }

        fan.Add(Shoot(greatest));
        foreach (double stop in stops)
        {
            while (fan[^1].P > stop)
            {
                double p = fan[^1].P, step = Step(earth, route, p, greatest);
                Refine(Shoot(p - stop < 1.3 * step ? stop : p - step), 0);
            }

            if (fan[^1].P == stop && stop > least && shadows.Contains(stop))
            {
                fan[^1] = fan[^1] with { EndsAtShadow = true };
                fan.Add(Shoot(stop * JustSteeper));
            }
        }

        // The deepest ray runs on along the core, or along the lid of a slow zone that fills the rest of its layer.
        fan[^1] = fan[^1] with { EndsAtShadow = route.Legs.Any(leg => leg.Turns && leg.Bottom < earth.Count && EndsAtLid(earth, leg)) };
        return [.. fan];
    }

    private static bool EndsAtLid(EarthShells earth, Leg leg) =>
        leg.Bottom == earth.Core || earth.LeastSlowness(leg.Wave, leg.Top, leg.Bottom) < earth[leg.Wave][leg.Bottom - 1].BottomSlowness;

    /// <summary>The rays that turn at a boundary of a shell, where distance has a kink, and those of them above a slow zone.</summary>
    private static (List<double> Kinks, HashSet<double> Shadows) Landmarks(EarthShells earth, Route route)
    {
        (List<double> kinks, HashSet<double> shadows) = ([], []);
        foreach (Leg leg in route.Legs.Where(leg => leg.Turns && leg.Down).Distinct())
        {
            double least = double.PositiveInfinity, previous = double.NaN;
            foreach (double slowness in earth[leg.Wave][leg.Top..leg.Bottom].SelectMany(shell => new[] { shell.TopSlowness, shell.BottomSlowness }))
            {
                if (slowness < least)
                {
                    kinks.Add(least = slowness);
                }
                else if (slowness > previous && previous == least)
                {
                    shadows.Add(least);
                }

                previous = slowness;
            }
        }

        // Steps shrink below each jump, so none may stride over it.
        Shell[] shells = earth[route.SourceWave];
        kinks.AddRange(Enumerable.Range(1, Math.Max(0, route.SourceBottom - 1)).Where(earth.IsJump).Select(i => shells[i].TopSlowness));
        return (kinks, shadows);
    }

    /// <summary>
    /// Distance changes as the square root of the ray parameter where a ray leaves its source level, and over the
    /// shortest range when the source is just below the surface or a jump.
    /// </summary>
    private static double Step(EarthShells earth, Route route, double p, double greatest)
    {
        double step = WidestStep * greatest;
        Shell[] shells = earth[route.SourceWave];
        for (int i = 0; i < route.SourceBottom && earth.Depth(i) < SphericalEarth.DeepestSource; i++)
        {
            double top = shells[i].TopSlowness;
            if (top >= p)
            {
                step = Math.Min(step, Math.Max(LevelStep * p, 0.25 * (Math.Min(top, shells[i].BottomSlowness) - p)));
                step = i == 0 || earth.IsJump(i) ? Math.Min(step, Math.Max(FinestStep * p, 0.6 * (top - p))) : step;
            }
        }

        return step;
    }

    private static double Error(FanRay first, FanRay middle, FanRay last)
    {
        double width = last.Arc.Angle - first.Arc.Angle, offset = middle.Arc.Angle - first.Arc.Angle;
        if (offset * (width - offset) <= 0)
        {
            // Distance turns back within the step, at a caustic.
            return 10 * Math.Abs(offset) * (first.P - last.P);
        }

        TimeCubic cubic = new(width, last.Arc.Time - first.Arc.Time, first.P, last.P);
        return Math.Abs(first.Arc.Time + cubic.Time(offset / width) - middle.Arc.Time);
    }
}
