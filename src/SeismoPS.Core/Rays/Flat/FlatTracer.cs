using System.Runtime.CompilerServices;
using SeismoPS.Earth;

namespace SeismoPS.Rays.Flat;

/// <summary>Traces by the vector kernel where the model and receivers allow it, and otherwise ray by ray.</summary>
internal sealed class FlatTracer(FlatEarth earth, bool allowKernel = true) : RayTracer
{
    private const int MaxCachedDepths = 4096;

    private readonly EpicentralGeometry geometry = new();
    private readonly ProfileDepth[] sources = [new(earth.Profile(Wave.P)), new(earth.Profile(Wave.S))];
    private readonly Dictionary<double, ReceiverDepth> known = [];

    /// <summary>In front of the dictionary, which costs as much as a ray.</summary>
    private readonly ReceiverDepth?[] recent = new ReceiverDepth[1024];
    private readonly LayerKernel? kernel = allowKernel && earth.IsLayered ? new(earth.Profile(Wave.P), earth.Profile(Wave.S)) : null;
    private ProfileDepth[] ends = [];
    private FlatPhase[] phases = [];
    private int count;
    private bool useKernel;

    [MethodImpl(Simd.Hot)]
    public override void Bind(ReadOnlySpan<Receiver> receivers)
    {
        count = receivers.Length;
        if (ends.Length < count)
        {
            (ends, phases) = (new ProfileDepth[count], new FlatPhase[count]);
        }

        useKernel = kernel is not null && count > 0;
        for (int i = 0; i < count; i++)
        {
            double depth = receivers[i].Station.Depth;
            ref ReceiverDepth? slot = ref recent[(BitConverter.DoubleToUInt64Bits(depth) * 0x9E3779B97F4A7C15) >> 54];
            ReceiverDepth end = slot?.Depth == depth ? slot : slot = At(depth);
            phases[i] = (FlatPhase)receivers[i].Phase;
            ends[i] = phases[i].Wave == Wave.P ? end.P : end.S;
            useKernel &= !end.UnderLid && phases[i].IsFirstArrival;
        }

        geometry.Bind(receivers);
        if (useKernel)
        {
            kernel!.Bind(receivers, ends);
        }
    }

    [MethodImpl(Simd.Hot)]
    public override void Trace(in SourcePoint source, RayBatch rays, bool curvature = false)
    {
        geometry.Measure(source.Place, rays);
        sources[0].MoveTo(source.Depth);
        sources[1].MoveTo(source.Depth);
        if (!useKernel)
        {
            TraceEach(source.Depth, rays, curvature);
            return;
        }

        kernel!.Trace(sources[0], sources[1], rays);
        for (int i = 0; curvature && i < count; i++)
        {
            double p = double.Hypot(rays.East[i], rays.North[i]), slowness = double.Hypot(p, rays.Down[i]);
            SetCurvature(rays, i, p, rays.EastEast[i], new(1 / slowness, 0, rays.Down[i] / slowness));
        }
    }

    private static void SetCurvature(RayBatch rays, int i, double p, double xx, RayEnd end)
    {
        (double xz, double zz) = end.SecondDerivatives(p, xx);
        rays.SetRadialCurvature(i, xx, xz, zz, rays.Distance[i] > 0 ? p / rays.Distance[i] : xx);
    }

    private ReceiverDepth At(double depth)
    {
        if (known.Count > MaxCachedDepths)
        {
            known.Clear();
        }

        ProfileDepth Of(Wave wave) => new ProfileDepth(earth.Profile(wave)).MoveTo(depth);
        return known.GetValueOrDefault(depth) ?? (known[depth] = new(depth, Of(Wave.P), Of(Wave.S)));
    }

    [MethodImpl(Simd.Hot)]
    private void TraceEach(double depth, RayBatch rays, bool curvature)
    {
        for (int i = 0; i < count; i++)
        {
            Wave wave = phases[i].Wave;
            FlatRay ray = rays.Flat[i] = sources[(int)wave].FirstRay(ends[i], phases[i], rays.Distance[i]);
            if (!ray.Exists)
            {
                rays.Time[i] = double.NaN;
                continue;
            }

            RayEnd end = ray.End(earth.Profile(wave), depth, ends[i].Depth);
            rays.SetRadial(i, ray.Time, ray.Angle.Parameter, end.DepthDerivative);
            if (curvature)
            {
                SetCurvature(rays, i, ray.Angle.Parameter, ray.Curvature, end);
            }
        }
    }

    private sealed record ReceiverDepth(double Depth, ProfileDepth P, ProfileDepth S)
    {
        public bool UnderLid { get; } = P.IsUnderLid || S.IsUnderLid;
    }
}
