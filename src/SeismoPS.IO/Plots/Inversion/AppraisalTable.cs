using SeismoPS.Earth;
using SeismoPS.Inversion;
using SeismoPS.IO.Tables;

namespace SeismoPS.IO.Plots;

/// <summary>Reads back what <c>Export-Csv</c> made of trade-offs, kernels and non-linear errors.</summary>
internal static class AppraisalTable
{
    private static readonly Column Phase = new("Phase"), Name = new("Name"), Parameter = new("Parameter");
    private static readonly Column Bound = Number("Bound"), Roughness = Number("Roughness"), Depth = Number("Depth"), TargetDepth = Number("TargetDepth");
    private static readonly Column Value = Number("Value"), Velocity = Number("Velocity"), TrueVelocity = Number("TrueVelocity"), Spread = Number("Spread");
    private static readonly Column StandardError = Number("StandardError"), Ratio = Number("PerturbationRatio"), NonlinearError = Number("NonlinearError");
    private static readonly Column[] ModelErrors = [Number("ModelError"), Number("IntrinsicModelError"), Number("BestFitModelError")];
    private static readonly Column[] NoiseErrors = [Number("StatisticalError"), Number("IntrinsicStatisticalError"), Number("BestFitStatisticalError")];

    public static bool CanRead(Row row) => row.Has(Bound) && (row.Has(Spread) || row.Has(TargetDepth) || row.Has(Parameter));

    public static object Read(Row row)
    {
        Func<Column, double> get = row.RequireNumber;
        Wave? wave = row.Text(Phase) switch { "P" => Wave.P, "S" => Wave.S, null or "" => null, var other => throw row.Fault($"Phase '{other}' is neither P nor S") };
        double bound = get(Bound) is > 0 and var positive ? positive : throw row.Fault("Bound is not above zero");
        if (row.Has(Parameter))
        {
            (double, double) Solution(int i) => (get(ModelErrors[i]) / bound, get(NoiseErrors[i]));
            return new ParameterTradeOff(
                row.RequireText(Name), row.RequireText(Parameter), wave, bound, get(Roughness), Solution(0), Solution(1), Solution(2));
        }

        Wave known = wave ?? throw row.Missing(Phase);
        return row.Has(TargetDepth) ? new AveragingKernelPoint(known, get(TargetDepth), bound, get(Depth), get(Value))
            : row.Has(NonlinearError)
                ? new DepthNonlinearity(new(known, get(Depth), bound, 0, get(Velocity), get(Spread), get(NoiseErrors[0]), 0), get(TrueVelocity), get(NonlinearError))
            : new DepthTradeOff(known, get(Depth), bound, get(Roughness), get(Velocity), get(Spread), get(StandardError), get(Ratio));
    }

    private static Column Number(string name) => new(name) { IsSmall = true };
}
