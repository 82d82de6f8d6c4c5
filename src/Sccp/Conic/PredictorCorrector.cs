using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>
/// One step of the primal-dual method: Mehrotra's predictor and corrector, then Gondzio's centrality corrections. In homogeneous
/// mode it is a step of the self-dual embedding, rescaled afterwards so that τ is always 1.
/// </summary>
internal sealed class PredictorCorrector(
    ConicProgram program, Iterate point, ConeProduct cones, NewtonSystem newton, Residuals residuals, SolveLog? log)
{
    /// <summary>Reaches are sought a little past 1, so that a full step is taken when there is room for it.</summary>
    private const double Overshoot = 1.25;

    /// <summary>
    /// Every solve is refined, and not only the last, once the error before refinement is this multiple of what is tolerable, and its
    /// correction would carry the point out of the cones within <see cref="DelicateReach"/> steps.
    /// </summary>
    private const double Delicate = 1e5, DelicateReach = 20;

    /// <summary>Past this error after refinement, arithmetic is what limits progress.</summary>
    private const double Troubled = 10;

    private readonly LongVector g = newton.Workspace.Take(program.Columns);
    private readonly int corrections = CorrectionsWorthTrying(program, newton.Work);
    private readonly bool isLinear = program.IsLinear, isSymmetric = program.IsSymmetric;
    private Direction direction = newton.NewDirection(), trial = newton.NewDirection();
    private Embedding? embedding;
    private LongVector? p, d;
    private PrimalDual tolerances;
    private bool delicate, troubled;

    public bool IsHomogeneous => embedding is not null;

    /// <summary>The embedding's κ, or 0.</summary>
    public double Kappa => embedding?.Kappa ?? 0;

    /// <summary>The last direction's error after refinement, as a multiple of what is tolerable.</summary>
    public double Error { get; private set; }

    private LongVectors Vectors => newton.Vectors;

    private SketchRefinement Sketch => field ??= new(program, cones, newton);

    /// <summary>Whether refinement has failed since the start, so that slow progress is more likely arithmetic than geometry.</summary>
    public bool IsTroubled => troubled || IsHomogeneous;

    /// <summary>Chooses the mode for steps from a new starting point.</summary>
    public void Reset(bool homogeneous)
    {
        embedding = homogeneous ? new(program, point, newton, Vectors.Dot(point.X, point.Z) / Math.Max(1, cones.Degree)) : null;
        (delicate, troubled) = (homogeneous, false);
    }

    /// <summary>Moves the point, at which the cones are scaled and the residuals are current. Returns the steps taken.</summary>
    public PrimalDual Take(Goal goal, bool cautious)
    {
        ChooseResiduals(goal);
        PrimalDual reach = FindDirection(goal, cautious);
        while (Error * tolerances.Primal > Math.Max(goal.Limits.Primal, 0.03 * residuals.PrimalError)
            && newton.Caution < NewtonSystem.MostCaution)
        {
            // A step along so poor a direction would undo the residuals for good.
            newton.Caution++;
            log?.Write($"recovery: the direction is inaccurate, so regularisation rises to level {newton.Caution}");
            residuals.Update(point);
            cones.Scale();
            reach = FindDirection(goal, cautious);
        }
        PrimalDual steps = PrimalDual.Min((cautious ? 0.8 : ShareToTake(reach)) * reach, new(1));
        direction.Move(point, steps);
        embedding?.Move(steps.Primal);
        return steps;
    }

    /// <summary>Factors, predicts and corrects. Returns how far the direction reaches.</summary>
    private PrimalDual FindDirection(Goal goal, bool cautious)
    {
        // In a curved cone x'z is a difference, which rounding can leave below zero. Its size then says how small μ can usefully be.
        double degree = Math.Max(1, cones.Degree + (IsHomogeneous ? 1 : 0)), mu = Math.Abs(residuals.Complementarity + Kappa) / degree;
        newton.Factor(point, mu);
        embedding?.Prepare(residuals, g, tolerances);

        Vectors.Assign(-1, point.X, g);
        newton.ClearFree(g);
        embedding?.SetTarget(0, 0, 0);
        PrimalDual predicted = Solve(direction, 1);
        double sigma = Math.Pow(Math.Clamp(ProductAfter(predicted) / (degree * mu), 0, 1), 3);
        sigma = Math.Max(sigma, cautious ? 0.5 : LeastCentring(goal));

        // A predictor that hardly moves says little about the curvature of the step that will be taken.
        double share = cautious ? 0 : Math.Min(1, 5 * predicted.Least);
        cones.SetTarget(sigma * mu, share, direction, g);
        if (embedding is not null)
        {
            embedding.SetTarget(sigma * mu, share, sigma);
            Vectors.Assign(1 - sigma, residuals.Primal, residuals.Primal);
            Vectors.Assign(1 - sigma, residuals.Dual, residuals.Dual);
        }
        PrimalDual reach = AddCentring(Solve(direction, Overshoot), sigma * mu);
        if (newton.IsSketched && !Sketch.Converge(p, d, direction, tolerances, goal.IsRough))
        {
            log?.Write($"recovery: refinement on the sketch failed, so the matrix itself is factored");
            newton.DropSketch();
            cones.Scale();
            return FindDirection(goal, cautious);
        }
        return newton.IsSketched || (!delicate && Refine(direction) > 1) ? MaxStep(direction, Overshoot) : reach;
    }

    /// <summary>Moves the point, as for <see cref="Take"/>, to the nearest that meets the equations, or towards it if it is far.</summary>
    public void RemoveResiduals(Goal goal)
    {
        newton.Factor(point, residuals.Complementarity / Math.Max(1, cones.Degree));
        newton.Solve(residuals.Primal, residuals.Dual, null, direction);
        if (!newton.IsSketched || Sketch.Converge(residuals.Primal, residuals.Dual, direction, 0.3 * goal.Limits, rough: false))
            direction.Move(point, PrimalDual.Min(0.5 * cones.MaxStep(direction, 2), new(1)));
    }

    /// <summary>How much of the way to the boundary to go. Curved cones need more room, or the next step is short.</summary>
    private double ShareToTake(PrimalDual reach) => !isSymmetric ? 0.95 : isLinear ? 0.99 : 0.9 + 0.09 * Math.Min(1, reach.Least);

    /// <summary>There is no gain in passing the goal's gap, and a point that stays near it is a good start for a finer program.</summary>
    private double LeastCentring(Goal goal)
    {
        if (IsHomogeneous)
            return 1e-8;
        return troubled && (p ?? d) is not null ? 0.01 : Math.Min(0.3 * goal.GapAt(residuals) / goal.GapOf(residuals), 0.8);
    }

    /// <summary>A correction costs a solve, so more of them pay where the factorisation is dear.</summary>
    private static int CorrectionsWorthTrying(ConicProgram program, double work) =>
        (work / Math.Max(1, program.Rows + program.Columns)) switch { < 100 => 2, < 100_000 => 3, _ => 4 };

    /// <summary>
    /// A residual within the goal is left as it is, unless it is what holds the gap. Where the program has no interior it is all that
    /// keeps some variables positive, and to shrink it further would only blow up their partners.
    /// </summary>
    private void ChooseResiduals(Goal goal)
    {
        bool all = IsHomogeneous || residuals.Gap > 2 * residuals.Complementarity;
        p = all || residuals.PrimalError > goal.Limits.Primal / 2 ? residuals.Primal : default(LongVector?);

        // Prices are often far below their natural size, and the verifier holds them to their own, so they get no room while all is well.
        d = all || residuals.DualError > goal.Limits.Dual / (troubled ? 2 : 2000) ? residuals.Dual : default(LongVector?);
        tolerances = new(Tolerance(goal.Limits.Primal, residuals.PrimalError), Tolerance(goal.Limits.Dual, residuals.DualError));

        static double Tolerance(double limit, double residual) => Math.Max(limit / 10, 1e-5 * residual);
    }

    private PrimalDual Solve(Direction result, double limit)
    {
        newton.Solve(p, d, g, result);
        if (delicate)
            Refine(result);
        embedding?.Complete(result);
        return MaxStep(result, limit);
    }

    private double Refine(Direction result)
    {
        (double before, Error) = newton.Refine(p, result, tolerances);
        delicate = IsHomogeneous || Error > 1
            || (before > Delicate && cones.MaxStep(newton.FirstCorrection, DelicateReach).Least < DelicateReach);
        troubled |= Error > Troubled;
        return before;
    }

    private PrimalDual MaxStep(Direction along, double limit)
    {
        PrimalDual reach = cones.MaxStep(along, limit);
        return embedding is not null ? new(embedding.MaxStep(reach.Least)) : reach;
    }

    private double ProductAfter(PrimalDual steps) =>
        residuals.Complementarity + steps.Primal * Vectors.Dot(direction.X, point.Z) + steps.Dual * Vectors.Dot(point.X, direction.Z)
        + steps.Primal * steps.Dual * Vectors.Dot(direction.X, direction.Z) + (embedding?.ProductAfter(steps.Primal) ?? 0);

    /// <summary>Gondzio's corrections: aim past the present reach, and keep each correction that lengthens it.</summary>
    private PrimalDual AddCentring(PrimalDual reach, double mu)
    {
        const double LongEnough = 0.9, LeastGain = 0.02;
        for (int count = 0; count < corrections && reach.Least < LongEnough && !IsHomogeneous; count++)
        {
            PrimalDual wanted = PrimalDual.Min(new(1.5 * reach.Primal + 0.1, 1.5 * reach.Dual + 0.1), new(1));
            cones.AddCentring(mu, wanted, direction, g);
            PrimalDual longer = Solve(trial, Overshoot);
            double gain = Worth(longer) - Worth(reach);
            if (gain > 0)
                (direction, trial, reach) = (trial, direction, longer);
            if (!(gain > LeastGain))
                break;
        }
        return reach;

        static double Worth(PrimalDual steps) => Math.Sqrt(Math.Min(steps.Primal, 1) * Math.Min(steps.Dual, 1));
    }
}
