using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Location;
using SeismoPS.Relocation;

namespace SeismoPS.Inversion;

/// <summary>How an annulled event answers to a change of slowness.</summary>
internal sealed class EventKernels
{
    /// <summary>East, north, down, and time at the mean slowness.</summary>
    public const int Parameters = 4;

    private readonly DepthGrid grid;

    /// <param name="fit">Linearised at the solution, with the rays kept.</param>
    [MethodImpl(Simd.Hot)]
    public EventKernels(EventFit fit, in NormalSystem system, AnnulledEvent annulled, RayKernels kernels, DepthGrid grid)
    {
        (this.grid, Annulled, MeanSlowness) = (grid, annulled, system.MeanSlowness);
        BoundEvent picks = fit.Picks;
        Rays = new double[picks.Count][];
        Pull = Dense.Zeros(Parameters, grid.Size);
        for (int i = 0; i < picks.Count; i++)
        {
            AnnulledPick pick = annulled.Picks[i];
            Wave wave = StationTerms.WaveOf(pick.Term);
            double source = picks.TracedFrom.Depth;
            double[] ray = Rays[i] = pick.Weight > 0 ? kernels.Of(picks.Rays.Flat[i], wave, source, picks.Receivers[i].Station.Depth, picks.Rays.Distance[i]) : [];
            ReadOnlySpan<double> row = [pick.Slowness.X, pick.Slowness.Y, pick.Slowness.Z, 1];
            for (int k = 0; k < Parameters; k++)
            {
                Dense.AddScaled(Pull[k].AsSpan(grid.Offset(wave)), pick.Weight * row[k], ray);
            }

            if (pick.Used && annulled.Spare > 0)
            {
                Reach[(int)wave] = Math.Max(Reach[(int)wave], Math.Max(source, picks.Rays.Flat[i].Apex));
            }
        }

        Symmetric3 a = annulled.Inverse;
        Response =
        [
            Dense.Combine([a.XX, a.XY, a.XZ], Pull, grid.Size),
            Dense.Combine([a.XY, a.YY, a.YZ], Pull, grid.Size),
            Dense.Combine([a.XZ, a.YZ, a.ZZ], Pull, grid.Size),
            Dense.Combine([0, 0, 0, annulled.TimeInverse], Pull, grid.Size),
        ];
    }

    public AnnulledEvent Annulled { get; }

    public Vector3 MeanSlowness { get; }

    /// <summary>For each pick, its kernel over the nodes of its own wave.</summary>
    public double[][] Rays { get; }

    /// <summary>AᵀWG, a row for each parameter.</summary>
    public double[][] Pull { get; }

    /// <summary>(AᵀWA)⁻¹AᵀWG: how far each parameter goes to take up a change of slowness.</summary>
    public double[][] Response { get; }

    /// <summary>The deepest P ray and S ray.</summary>
    public double[] Reach { get; } = [double.NegativeInfinity, double.NegativeInfinity];

    public int Offset(int pick) => grid.Offset(StationTerms.WaveOf(Annulled.Picks[pick].Term));

    /// <summary>What a second more on a pick adds to east, north, depth or origin time.</summary>
    public double Influence(int pick, int parameter)
    {
        Vector3 move = Annulled.Influence(pick);
        return parameter switch
        {
            0 => move.X,
            1 => move.Y,
            2 => move.Z,
            _ => (Annulled.Picks[pick].Weight * Annulled.TimeInverse) - MeanSlowness.Dot(move),
        };
    }
}
