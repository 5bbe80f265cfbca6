using SeismoPS.Earth;

namespace SeismoPS.Inversion;

/// <summary>How sharply and how surely the speed at one depth is known, under one bound.</summary>
public sealed class DepthTradeOff
{
    internal DepthTradeOff(Wave wave, double depth, double bound, double roughness, double velocity, double spread, double error, double ratio) =>
        (Phase, Depth, Bound, Roughness, Velocity, Spread, StandardError, PerturbationRatio) = (wave.ToString(), depth, bound, roughness, velocity, spread, error, ratio);

    public string Phase { get; }

    public double Depth { get; }

    public double Bound { get; }

    /// <summary>Km.</summary>
    public double Roughness { get; }

    /// <summary>The inverted model's, km/s.</summary>
    public double Velocity { get; }

    /// <summary>The width of the depth range that the estimate averages over, km.</summary>
    public double Spread { get; }

    /// <summary>Of that average, km/s.</summary>
    public double StandardError { get; }

    /// <summary>Pavlis's P/E: the change of slowness that the residuals still ask for, over its error.</summary>
    public double PerturbationRatio { get; }
}

/// <summary>The errors of one hypocentral parameter or correction under one bound, km or s, at one standard deviation.</summary>
public sealed class ParameterTradeOff
{
    /// <summary>Each solution is given as ‖ε‖ and its statistical error.</summary>
    internal ParameterTradeOff(
        string name, string parameter, Wave? wave, double bound, double roughness,
        (double Misfit, double Noise) damped, (double Misfit, double Noise) fixedModel, (double Misfit, double Noise) bestFit)
    {
        (Name, Parameter, Phase, Bound, Roughness) = (name, parameter, wave?.ToString(), bound, roughness);
        (ModelError, StatisticalError) = (bound * damped.Misfit, damped.Noise);
        (IntrinsicModelError, IntrinsicStatisticalError) = (bound * fixedModel.Misfit, fixedModel.Noise);
        (BestFitModelError, BestFitStatisticalError) = (bound * bestFit.Misfit, bestFit.Noise);
    }

    /// <summary>Of the event or station.</summary>
    public string Name { get; }

    /// <summary>East, North, Depth, OriginTime or Correction.</summary>
    public string Parameter { get; }

    /// <summary>Of a correction; otherwise null.</summary>
    public string? Phase { get; }

    public double Bound { get; }

    /// <summary>Km.</summary>
    public double Roughness { get; }

    /// <summary>The most that unresolved structure within the bound can cause.</summary>
    public double ModelError { get; }

    /// <summary>What the noise of the picks causes.</summary>
    public double StatisticalError { get; }

    public double TotalError => double.Hypot(ModelError, StatisticalError);

    /// <summary>Of the limiting solution that leaves the model's shape alone, as ordinary location does.</summary>
    public double IntrinsicModelError { get; }

    public double IntrinsicStatisticalError { get; }

    /// <summary>Of the limiting solution that fits the model without damping.</summary>
    public double BestFitModelError { get; }

    public double BestFitStatisticalError { get; }
}

/// <summary>The weight that the true slowness at one depth has in the estimate at another.</summary>
public sealed class AveragingKernelPoint
{
    internal AveragingKernelPoint(Wave wave, double target, double bound, double depth, double value) =>
        (Phase, TargetDepth, Bound, Depth, Value) = (wave.ToString(), target, bound, depth, value);

    public string Phase { get; }

    public double TargetDepth { get; }

    public double Bound { get; }

    public double Depth { get; }

    /// <summary>1/km.</summary>
    public double Value { get; }
}

/// <summary>How far the linear appraisal at one depth is from the truth. Errors are km/s.</summary>
public sealed class DepthNonlinearity
{
    internal DepthNonlinearity(DepthTradeOff linear, double trueVelocity, double error)
    {
        (Phase, Depth, Bound, Velocity, Spread, StatisticalError) = (linear.Phase, linear.Depth, linear.Bound, linear.Velocity, linear.Spread, linear.StandardError);
        (TrueVelocity, NonlinearError) = (trueVelocity, error);
    }

    public string Phase { get; }

    public double Depth { get; }

    public double Bound { get; }

    public double Velocity { get; }

    public double TrueVelocity { get; }

    /// <summary>Km.</summary>
    public double Spread { get; }

    public double StatisticalError { get; }

    /// <summary>The true change, averaged by the kernel, less what noise-free picks would give.</summary>
    public double NonlinearError { get; }

    /// <summary>Under 1, the model is near enough to the truth for its appraisal to hold.</summary>
    public double? Ratio => StatisticalError > 0 ? Math.Abs(NonlinearError) / StatisticalError : null;
}
