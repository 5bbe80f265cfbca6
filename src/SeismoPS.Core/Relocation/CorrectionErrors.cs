using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>Carries the errors of solved corrections into a hypocenter (Pavlis 1982, §3.2.4).</summary>
internal static class CorrectionErrors
{
    /// <param name="index">For each term, its row of <paramref name="covariance"/>, or −1.</param>
    /// <param name="ofModel">Variances that come from a velocity model solved with them.</param>
    [MethodImpl(Simd.Hot)]
    public static Hypocenter AddTo(
        Hypocenter hypocenter, AnnulledEvent annulled, Vector3 meanSlowness, int[] index, double[][] covariance, double variance,
        (Symmetric3 Place, double Time) ofModel = default)
    {
        int count = 0;
        (int Row, Vector3 Move, double Shift)[] responses = new (int, Vector3, double)[annulled.Picks.Length];
        for (int i = 0; i < annulled.Picks.Length; i++)
        {
            AnnulledPick pick = annulled.Picks[i];
            if (pick.Weight > 0 && index[pick.Term] >= 0)
            {
                Vector3 move = annulled.Influence(i);
                responses[count++] = (index[pick.Term], move, (pick.Weight * annulled.TimeInverse) - meanSlowness.Dot(move));
            }
        }

        (Symmetric3 place, double time) = (default, 0);
        double[][]? columns = Dense.IsDense(count, covariance.Length) ? ByRow(responses.AsSpan(0, count), covariance.Length) : null;
        foreach ((int row, Vector3 move, double shift) in responses.AsSpan(0, count))
        {
            (Vector3 sum, double shifts, double[] errors) = (default, 0, covariance[row]);
            if (columns is not null)
            {
                (sum, shifts) = (new(Dense.Dot(errors, columns[0]), Dense.Dot(errors, columns[1]), Dense.Dot(errors, columns[2])), Dense.Dot(errors, columns[3]));
            }

            foreach (ref readonly (int Row, Vector3 Move, double Shift) other in responses.AsSpan(0, columns is null ? count : 0))
            {
                (sum, shifts) = (sum + (other.Move * errors[other.Row]), shifts + (other.Shift * errors[other.Row]));
            }

            place += new Symmetric3(move.X * sum.X, move.X * sum.Y, move.X * sum.Z, move.Y * sum.Y, move.Y * sum.Z, move.Z * sum.Z);
            time += shift * shifts;
        }

        // Where the linear problem overstates the event's own errors, it overstates this part as much.
        double linear = annulled.Inverse.Trace * hypocenter.Summary.Variance, trust = linear > 0 ? Math.Min(1, hypocenter.Errors.Place.Trace / linear) : 1;
        return hypocenter.WithErrorsOfCorrections(((place * variance) + ofModel.Place) * trust, ((time * variance) + ofModel.Time) * trust);
    }

    private static double[][] ByRow(ReadOnlySpan<(int Row, Vector3 Move, double Shift)> responses, int rows)
    {
        double[][] columns = Dense.Zeros(4, rows);
        foreach ((int row, Vector3 move, double shift) in responses)
        {
            Dense.AddAcross(columns, row, move, shift);
        }

        return columns;
    }
}
