using SeismoPS.Earth;
using SeismoPS.Location;

namespace SeismoPS.Relocation;

/// <summary>
/// The corrections that fit an accumulated system and lie nearest to the starting ones: its pseudoinverse, lightly damped so that
/// a direction fades out as the data lose hold of it. The constant that trades with origin time is such a direction.
/// </summary>
internal sealed class CorrectionSolution
{
    /// <summary>The centroid is held as firmly as if it were known to this many km.</summary>
    public const double CentroidError = 1e-3;

    private readonly CorrectionSystem system;
    private readonly double[][] matrix;
    private readonly Cholesky factor;
    private readonly double damping;
    private double[][]? covariance;

    /// <param name="start">The corrections where the data say nothing.</param>
    /// <param name="hold">Equations that the change from <paramref name="current"/> must meet, as <see cref="Centroid.Equations"/> gives them.</param>
    /// <param name="expectedSize">Of the corrections' departure from the start, s, if it is known to be less than usual.</param>
    public CorrectionSolution(
        CorrectionSystem system, double[] start, bool isGlobal, double[]? current = null, IEnumerable<(double[] Response, double Wanted)>? hold = null, double? expectedSize = null)
    {
        this.system = system;
        damping = Math.Pow(expectedSize ?? (isGlobal ? 5 : 1), -2);
        Terms = [.. Enumerable.Range(0, start.Length).Where(term => system.Rows[term] is not null)];
        Index = new int[start.Length];
        Array.Fill(Index, -1);
        matrix = Dense.Zeros(Terms.Length, Terms.Length);
        double[] right = new double[Terms.Length];
        for (int i = 0; i < Terms.Length; i++)
        {
            Index[Terms[i]] = i;
            for (int j = 0; j <= i; j++)
            {
                matrix[i][j] = matrix[j][i] = system[Terms[i], Terms[j]];
            }

            matrix[i][i] += damping;
            right[i] = system.Right[Terms[i]] + (damping * start[Terms[i]]);
        }

        double[][] held = hold is null ? matrix : Dense.Copy(matrix);
        foreach ((double[] response, double wanted) in hold ?? [])
        {
            double[] row = Select(response);
            Dense.AddScaled(right, (wanted + Dense.Dot(row, Select(current!))) / (CentroidError * CentroidError), row);
            for (int i = 0; i < row.Length; i++)
            {
                Dense.AddScaled(held[i], row[i] / (CentroidError * CentroidError), row);
            }
        }

        factor = new(held);
        double[] solved = factor.Solve(right);
        Values = [.. start.Select((value, term) => Index[term] < 0 ? value : solved[Index[term]])];
    }

    /// <summary>The terms that have picks, ascending. Matrices here are over these.</summary>
    public int[] Terms { get; }

    /// <summary>For each term, its place in <see cref="Terms"/>, or −1.</summary>
    public int[] Index { get; }

    /// <summary>For every term, s.</summary>
    public double[] Values { get; }

    /// <summary>For each of <see cref="Terms"/>, its group of stations linked by shared events; 0 is the largest.</summary>
    public int[] Groups => field ??= FindGroups();

    /// <summary>What the damping adds to χ² for these corrections.</summary>
    public double Penalty(double[] corrections, double[] start) => damping * Terms.Sum(term => (corrections[term] - start[term]) * (corrections[term] - start[term]));

    /// <summary>G⁻¹x, over <see cref="Terms"/>.</summary>
    public double[] Solve(double[] right) => factor.Solve(right);

    /// <summary>δᵀGδ for the step from other corrections to these: the fall in χ² that it promises.</summary>
    public double Gain(double[] from)
    {
        double[] step = Select([.. Values.Zip(from, (to, at) => to - at)]);
        return Dense.Dot(step, Dense.Multiply(matrix, step));
    }

    /// <summary>For picks that scatter as stated. Unless a known origin time fixes a group's mean, errors are relative to that mean.</summary>
    public double[][] Covariance(WorkOptions work)
    {
        if (covariance is null)
        {
            double[][] inverse = factor.Inverse(work);
            foreach (int[] group in FloatingGroups())
            {
                double common = group.Sum(i => group.Sum(j => inverse[i][j])) / group.Length / group.Length;
                Array.ForEach(group, i => Array.ForEach(group, j => inverse[i][j] -= common));
            }

            covariance = inverse;
        }

        return covariance;
    }

    /// <summary>R = G⁺G (Pavlis 1982, §3.2.4).</summary>
    public double[][] Resolution() =>
        [.. matrix.Select((row, i) => factor.Solve([.. row.Select((value, j) => i == j ? value - damping : value)]))];

    /// <summary>The corrections as users see them. One that the data do not fix has a note in place of an error.</summary>
    /// <param name="variance">Of the residuals over their stated variances.</param>
    public StationCorrection[] Describe(StationTerms terms, double variance, WorkOptions work)
    {
        double[][] errors = Covariance(work);
        return [.. Terms.Select((term, i) =>
        {
            string? doubt = system.PickCount[term] <= 1 ? (system.PickCount[term] == 1 ? "only one pick" : "no pick used")
                : damping * errors[i][i] > 0.25 ? "not resolved"
                : null;
            SeismicStation station = terms.StationOf(term);
            return new StationCorrection(station.Network, station.Station, StationTerms.WaveOf(term), Math.Round(Values[term], 6) + 0)
            {
                StandardError = doubt is null ? Math.Sqrt(Math.Max(0, variance * errors[i][i])) : null,
                PickCount = system.PickCount[term],
                Note = doubt ?? (Groups[i] > 0 ? $"separate group {Groups[i] + 1}" : null),
            };
        })];
    }

    /// <summary>The groups to which a constant can be added with no effect on the misfit.</summary>
    public IEnumerable<int[]> FloatingGroups() =>
        Enumerable.Range(0, Terms.Length).GroupBy(i => Groups[i]).Select(group => group.ToArray())
            .Where(group => group.Sum(i => group.Sum(j => matrix[i][j])) < 1.5 * damping * group.Length);

    private double[] Select(double[] byTerm) => Array.ConvertAll(Terms, term => byTerm[term]);

    private int[] FindGroups()
    {
        int[] groups = new int[Terms.Length];
        Array.Fill(groups, -1);
        List<int> sizes = [];
        for (int seed = 0; seed < groups.Length; seed++)
        {
            if (groups[seed] < 0)
            {
                List<int> members = [seed];
                groups[seed] = sizes.Count;
                for (int next = 0; next < members.Count; next++)
                {
                    double[] row = matrix[members[next]];
                    for (int j = 0; j < groups.Length; j++)
                    {
                        // Less than this is rounding, left behind by events that were withdrawn.
                        if (groups[j] < 0 && Math.Abs(row[j]) > 1e-6 * damping)
                        {
                            groups[j] = sizes.Count;
                            members.Add(j);
                        }
                    }
                }

                sizes.Add(members.Count);
            }
        }

        List<int> bySize = [.. Enumerable.Range(0, sizes.Count).OrderByDescending(group => sizes[group])];
        return Array.ConvertAll(groups, bySize.IndexOf);
    }
}
