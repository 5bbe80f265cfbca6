using System.Runtime.CompilerServices;
using SeismoPS.Earth;
using SeismoPS.Rays;

namespace SeismoPS.Location;

/// <summary>
/// The iterative methods. They differ only in the matrix of a step. All but Geiger's keep a step only if it lowers
/// the cost, and have a trust radius for depth apart from the epicentre's, because interfaces put kinks in depth.
/// </summary>
internal sealed class Descent(EventFit fit, LocationMethod method) : LocalSearch(fit)
{
    /// <summary>Singular values under this share of the largest are dropped by <see cref="LocationMethod.Svd"/>.</summary>
    private const double SingularCutoff = 1e-3;

    /// <summary>A step this short, in the fit's units, ends the descent: the linear problem is exact over it.</summary>
    private const double ShortStep = 0.02;

    /// <summary>After so many steps the scale is left alone: a median can jump between two picks for ever.</summary>
    private const int RescaledSteps = 15;

    private readonly bool curvature = method == LocationMethod.Newton;
    private readonly int maxIterations = fit.Picks.Run.Settings.MaxIterations;

    /// <summary>A direction made very stiff takes no step, as if its singular value were dropped.</summary>
    public static Symmetric3 Truncate(in Symmetric3 matrix) =>
        matrix.MapEigenvalues(static (value, largest) => value > SingularCutoff * SingularCutoff * largest ? value : 1e3 * largest);

    /// <summary>Records a solution that another method reached.</summary>
    public void Accept(int iterations) => (Iterations, Converged) = (iterations, true);

    [MethodImpl(Simd.Hot)]
    public override Trial Descend(Trial start, bool rough, bool rescale)
    {
        (SourcePoint point, double time) = (start.Point, Fit.Constraints.Time ?? start.Time);
        Trace(point);
        _ = rescale && Fit.Rescale(time);
        NormalSystem system = Fit.Linearise(time);
        double across = 40 * Fit.Unit, down = 6 * Fit.Unit, damping = 1e-3;
        Symmetric3 matrix = StepMatrix(system, damping);
        Converged = false;
        for (int iteration = 0; iteration < maxIterations && !Converged; iteration++)
        {
            (Vector3 move, double depthGain) = Step(matrix, system.Gradient, point.Depth, across, down);

            // The gain must be that of the model which chose the step: under another a long step seems to gain nothing.
            double shift = system.TimeStep(move), gain = curvature ? (system with { Matrix = matrix }).Gain(move) : system.Gain(move);
            if (Fit.Loss.Shape == LossShape.Absolute)
            {
                Trace(point);
                (move, shift) = Reweigh(point.Depth, time, move, shift, across, down);
                gain = system.Cost - Fit.Linearise(time + shift, move).Cost;
            }

            double length = move.Length;
            bool unclipped = Math.Abs(move.Z) < down && length < across;
            if (rough ? gain < 0.5 && unclipped && length < 25 * ShortStep * Fit.Unit : gain < 1e-6)
            {
                Converged = true;
                break;
            }

            Iterations++;
            SourcePoint next = Fit.Confine(point.Move(move.X, move.Y, move.Z));
            if (unclipped && iteration > 0 && gain < 0.02 && length < ShortStep * Fit.Unit && point == Fit.Picks.TracedFrom && Fit.Loss.Shape != LossShape.Absolute)
            {
                Converged = true;
                Observer?.Invoke(new(next, time + shift, system.Cost - gain));
                return new(next, time + shift, system.Cost - gain);
            }

            Trace(next);
            NormalSystem there = Fit.Linearise(time + shift);
            double fall = system.Cost - there.Cost;
            if (fall > 0 || method == LocationMethod.Geiger)
            {
                (point, time) = (next, time + shift);
                system = rescale && iteration < RescaledSteps && Fit.Rescale(time) ? Fit.Linearise(time) : there;
                damping *= 0.1;
                Observer?.Invoke(new(point, time, system.Cost));
                matrix = StepMatrix(system, damping);
            }
            else if (method == LocationMethod.Damped)
            {
                matrix = StepMatrix(system, damping = Math.Max(10 * damping, 1e-4));
            }

            if (fall > 0.25 * gain || method == LocationMethod.Geiger)
            {
                (across, down) = (Math.Max(across, 2 * length), Math.Max(down, 1.5 * Math.Abs(move.Z)));
            }
            else
            {
                // Depth is blamed first, so that the epicentre can still settle while depth rests on a kink.
                down = Math.Min(down, Math.Abs(move.Z) / 3) + 1e-9;
                across = depthGain > 0.3 * gain ? across : Math.Min(across, double.Hypot(move.X, move.Y) / 3) + 1e-9;
            }

            Converged = Math.Abs(fall) < (rough ? 0.05 : 2e-4) && gain < (rough ? 0.3 : 2e-3) || length < 1e-5 * Fit.Unit && Math.Abs(fall) < 1e-2;
        }

        Trace(point);
        return new(point, time, system.Cost);
    }

    [MethodImpl(Simd.Hot)]
    public override (Trial Best, double Hope) AtDepth(Trial near, double reach)
    {
        for (int attempt = 0; ; attempt++)
        {
            Trace(near.Point);
            near = Fit.Loss.Shape == LossShape.Square ? near : near with { Time = Fit.MedianTime() };
            NormalSystem system = Fit.Linearise(near.Time);
            Symmetric3 matrix = system.Regular;
            Vector3 move = Step(matrix, system.Gradient, near.Point.Depth, 10 * Fit.Unit, 0).Move;
            double gain = system.Gain(move);
            near = new(Fit.Confine(near.Point.Move(move.X, move.Y, 0)), near.Time + system.TimeStep(move), system.Cost - gain);
            if (move.Length < Fit.Unit || attempt == 2)
            {
                return (near, system.Cost - system.Gain(Step(matrix, system.Gradient, near.Point.Depth, 10 * Fit.Unit, reach).Move));
            }
        }
    }

    private void Trace(in SourcePoint point) => Fit.Picks.Trace(point, curvature);

    [MethodImpl(Simd.Hot)]
    private Symmetric3 StepMatrix(in NormalSystem system, double damping) => method switch
    {
        LocationMethod.Damped => system.Regular + Symmetric3.Diagonal(damping * system.Matrix.Trace / 3),
        LocationMethod.Svd => Truncate(system.Regular),
        LocationMethod.Newton => NewtonMatrix(system),
        _ => system.Regular,
    };

    private Symmetric3 NewtonMatrix(in NormalSystem system)
    {
        // The second-order term belongs to the residuals that will remain. Those of a poor start would draw the step to the nearest interface.
        double linearGain = system.Gain(Step(system.Regular, system.Gradient, Fit.Picks.TracedFrom.Depth, 40 * Fit.Unit, 6 * Fit.Unit).Move);
        double remaining = Math.Clamp(1 - (linearGain / (system.Cost + 1e-30)), 0, 1);

        // Where the misfit curves downward, Newton's step would climb: it is turned round.
        return (system.Regular + (Fit.SecondOrderTerm(system.MeanResidual) * -remaining))
            .MapEigenvalues(static (value, largest) => Math.Max(Math.Abs(value), 1e-10 * largest));
    }

    /// <summary>The best move within the trust radii and the depth bounds, and the part of its gain that comes from depth.</summary>
    [MethodImpl(Simd.Hot)]
    private (Vector3 Move, double DepthGain) Step(in Symmetric3 matrix, Vector3 gradient, double depth, double across, double down)
    {
        Constraints limits = Fit.Constraints;
        if (limits.Held)
        {
            return default;
        }

        (Vector3 way, double curving) = matrix.DepthValley();
        double slope = way.Dot(gradient);
        double dz = Math.Clamp(slope / Math.Max(curving, 1e-30), Math.Max(limits.Top - depth, -down), Math.Min(limits.Bottom - depth, down));
        Vector3 move = (matrix.HorizontalInverse() * gradient) + (way * dz);
        double sideways = Math.Sqrt((move.X * move.X) + (move.Y * move.Y));
        return (sideways > across ? move * (across / sideways) : move, dz * ((2 * slope) - (curving * dz)));
    }

    /// <summary>Reweighting converges slowly for |x|, so it is repeated on the linear problem, which costs no rays.</summary>
    private (Vector3 Move, double Shift) Reweigh(double depth, double time, Vector3 move, double shift, double across, double down)
    {
        for (int pass = 0; pass < 30; pass++)
        {
            NormalSystem system = Fit.Linearise(time + shift, move);
            Vector3 whole = Step(system.Regular, system.Gradient + (system.Regular * move), depth, across, down).Move;
            (move, shift) = (whole, shift + system.TimeStep(whole - move));
        }

        return (move, shift);
    }
}
