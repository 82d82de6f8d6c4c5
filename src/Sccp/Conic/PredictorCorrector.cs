using System.Diagnostics;
using Sccp.Conic.Cones;
using Sccp.Conic.Newton;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic;

/// <summary>
/// One step of the primal-dual method: the predictor and corrector of Mehrotra (1992), then the centrality corrections of Gondzio
/// (1996), weighted as by Colombo and Gondzio (2008). In homogeneous mode it is a step of the self-dual
/// <see cref="Embedding"/>.
/// </summary>
internal sealed class PredictorCorrector(ConicProgram program, Iterate point, ConeProduct cones, NewtonSystem newton, Residuals residuals)
{
    private readonly LongVector g = newton.Workspace.Take(program.Columns);
    private readonly IterativeRefinement refinement = new(program, newton);
    private readonly int mostCorrections = Correcting.Most(newton.Work / Math.Max(1, program.Lines));
    private readonly bool isLinear = program.IsLinear, isSymmetric = program.IsSymmetric;
    private Direction direction = newton.NewDirection(), trial = newton.NewDirection();
    private Embedding? embedding;

    // The residuals that the direction removes, and how accurately it must.
    private LongVector? p, d;
    private PrimalDual tolerances;

    /// <summary>The latest error after refinement, as a multiple of its tolerance.</summary>
    private double error;

    private PrimalDual steps;
    private bool refinesEverySolve, refinementFailed;

    public bool IsHomogeneous => embedding is not null;

    /// <summary>The embedding's κ, or 0.</summary>
    public double Kappa => embedding?.Kappa ?? 0;

    /// <summary>Whether slow progress is more likely due to arithmetic than to geometry.</summary>
    public bool HasLostAccuracy => refinementFailed || IsHomogeneous;

    private LongVectors Vectors => newton.Vectors;

    private SketchRefinement Sketch => field ??= new(program, cones, newton);

    /// <summary>Chooses the mode for steps from a new starting point.</summary>
    public void Reset(bool homogeneous)
    {
        Debug.Assert(!homogeneous || newton.Factors != Factors.Sketched, "The embedding's solves are not refined against a sketch.");
        embedding = homogeneous
            ? new(program, point, newton, refinement, Vectors.Dot(point.X, point.Z) / Math.Max(1, cones.Degree))
            : null;
        refinesEverySolve = homogeneous;
        refinementFailed = false;
    }

    /// <summary>Gives new factors a clean record.</summary>
    public void ForgetInaccuracy() => refinementFailed = false;

    /// <summary>
    /// Finds a direction and its steps from the point, at which the cones are scaled and the residuals are current. Returns false if
    /// the direction is so inaccurate that it would do harm.
    /// </summary>
    public bool FindDirection(Goal goal, PrimalDual lastSteps)
    {
        bool afterShortStep = Math.Max(lastSteps.Primal, lastSteps.Dual) < Stepping.Short;
        ChooseResiduals(goal);

        // In a curved cone x'z is a difference, which rounding can leave below zero. Its size then says how small μ can usefully be.
        double degree = Math.Max(1, cones.Degree + (IsHomogeneous ? 1 : 0));
        double mu = Math.Abs(residuals.Complementarity + Kappa) / degree;
        newton.Factor(point, mu);
        embedding?.Prepare(residuals, g, tolerances);

        // The predictor aims at μ = 0, and how near it gets sets the centring σ.
        Vectors.Assign(-1, point.X, g);
        newton.Free.Clear(g);
        embedding?.SetTarget(0, 0, 0);
        PrimalDual predicted = Solve(1);
        double sigma = mu > 0 ? Math.Pow(Math.Clamp(ProductAfter(predicted) / (degree * mu), 0, 1), 3) : 0;
        sigma = Math.Max(sigma, afterShortStep ? Centring.AfterShortStep : LeastCentring(goal));

        // The corrector aims at σμ, and allows for the second-order term that the predictor met.
        double secondOrder = afterShortStep ? 0 : Math.Min(1, 1 / Centring.TrustedPredictor * predicted.Least);
        cones.SetTarget(sigma * mu, secondOrder, direction, g);
        if (embedding is not null)
        {
            embedding.SetTarget(sigma * mu, secondOrder, sigma);
            (p, d) = embedding.ResidualsToRemove(residuals);
        }
        PrimalDual longest = CorrectCentrality(Solve(Stepping.Overshoot), sigma * mu);

        bool isSketched = newton.Factors == Factors.Sketched;
        if (isSketched && !Sketch.Converge(p, d, direction, tolerances, goal.IsRough))
            return false;
        if (isSketched || (!refinesEverySolve && Refine() > 1))
            longest = MaxStep(direction, Stepping.Overshoot);
        steps = PrimalDual.Min((afterShortStep ? Stepping.ShareAfterShort : ShareToTake(longest)) * longest, new(1));
        return !(error * tolerances.Primal > Math.Max(goal.Limits.Primal, Accuracy.HarmfulShareOfResidual * residuals.PrimalError));
    }

    /// <summary>Moves the point along the direction that was found last, and returns the steps.</summary>
    public PrimalDual Move()
    {
        Debug.Assert(!(steps.Least < 0 || steps.Primal > 1 || steps.Dual > 1));
        direction.Move(point, steps);
        embedding?.Move(steps.Primal);
        if (newton.Factors >= Factors.Shifted)
            cones.KeepOffBoundary(Stepping.LeastVariable * residuals.Rounding);
        return steps;
    }

    /// <summary>Moves the point to the nearest that meets the equations, in the cones' local norm, or towards it if it is far.</summary>
    public void RemoveResiduals(Goal goal)
    {
        newton.Factor(point, residuals.Complementarity / Math.Max(1, cones.Degree));
        newton.Solve(residuals.Primal, residuals.Dual, null, direction);
        PrimalDual wanted = Accuracy.ProjectionShareOfLimit * goal.Limits;
        if (newton.Factors == Factors.Sketched && !Sketch.Converge(residuals.Primal, residuals.Dual, direction, wanted, rough: false))
            return;
        direction.Move(point, Stepping.ProjectionShare * cones.MaxStep(direction, 1 / Stepping.ProjectionShare));
    }

    private static double Mean(PrimalDual steps) => Math.Sqrt(Math.Min(steps.Primal, 1) * Math.Min(steps.Dual, 1));

    private double ShareToTake(PrimalDual longest) =>
        !isSymmetric ? Stepping.NonsymmetricShare
        : isLinear ? Stepping.LinearShare
        : Stepping.SymmetricShare + Stepping.SymmetricBonus * Math.Min(1, longest.Least);

    private double LeastCentring(Goal goal) =>
        IsHomogeneous ? Centring.LeastInEmbedding
        : refinementFailed && (p ?? d) is not null ? Centring.LeastOnceInaccurate
        : Math.Min(Centring.ShareOfGoal * goal.GapAt(residuals) / goal.GapOf(residuals), Centring.Most);

    /// <summary>A residual that is well within the goal is left as it is, unless it is what holds the gap.</summary>
    private void ChooseResiduals(Goal goal)
    {
        PrimalDual limits = goal.Limits;
        bool both = IsHomogeneous || residuals.Gap > Accuracy.GapHeldByResiduals * residuals.Complementarity;
        double dualLeft = refinementFailed ? Accuracy.ResidualLeft : Accuracy.DualResidualLeft;
        p = both || residuals.PrimalError > Accuracy.ResidualLeft * limits.Primal ? residuals.Primal : default(LongVector?);
        d = both || residuals.DualError > dualLeft * limits.Dual ? residuals.Dual : default(LongVector?);
        tolerances = new(Tolerance(limits.Primal, residuals.PrimalError), Tolerance(limits.Dual, residuals.DualError));

        static double Tolerance(double limit, double residual) =>
            Math.Max(Accuracy.ShareOfLimit * limit, Accuracy.ShareOfResidual * residual);
    }

    /// <summary>Sets the direction for the present right-hand sides, and returns the longest steps up to a limit.</summary>
    private PrimalDual Solve(double limit)
    {
        newton.Solve(p, d, g, direction);
        if (refinesEverySolve)
            Refine();
        embedding?.Complete(direction);
        return MaxStep(direction, limit);
    }

    /// <summary>Refines the direction, and returns the error that it had.</summary>
    private double Refine()
    {
        (double before, error) = refinement.Refine(p, direction, tolerances);
        bool misleads = before > Refining.MisleadingError
            && cones.MaxStep(refinement.FirstCorrection, Refining.MisleadingSteps).Least < Refining.MisleadingSteps;
        refinesEverySolve = IsHomogeneous || error > 1 || misleads;
        refinementFailed |= error > Refining.LostAccuracy;
        return before;
    }

    private PrimalDual MaxStep(Direction along, double limit)
    {
        PrimalDual longest = cones.MaxStep(along, limit);

        // H puts y into the primal equations, so both sides must go equally far.
        return embedding is not null ? new(embedding.MaxStep(longest.Least)) : newton.H is not null ? new(longest.Least) : longest;
    }

    /// <summary>x'z + τκ after some steps along the direction.</summary>
    private double ProductAfter(PrimalDual lengths) =>
        residuals.Complementarity + lengths.Primal * Vectors.Dot(direction.X, point.Z) + lengths.Dual * Vectors.Dot(point.X, direction.Z)
        + lengths.Primal * lengths.Dual * Vectors.Dot(direction.X, direction.Z) + (embedding?.ProductAfter(lengths.Primal) ?? 0);

    /// <summary>Aims past the longest steps, and keeps each correction that lengthens them. Returns the longest steps then.</summary>
    private PrimalDual CorrectCentrality(PrimalDual longest, double mu)
    {
        for (int count = 0; count < mostCorrections && longest.Least < Correcting.LongEnough && !IsHomogeneous; count++)
        {
            Vectors.Assign(0, null, g);
            cones.AddCentring(mu, new(Beyond(longest.Primal), Beyond(longest.Dual)), direction, g);
            newton.Solve(null, null, g, trial);
            if (refinesEverySolve && refinement.Refine(null, trial, tolerances).After > Refining.LostAccuracy)
                break;
            double before = Mean(longest);
            longest = isLinear && newton.H is null ? AddBestShare(longest) : AddIfBetter(longest);
            if (!(Mean(longest) > before + Correcting.LeastGain))
                break;
        }
        return longest;

        static double Beyond(double step) => Math.Min(Correcting.StepFactor * step + Correcting.StepIncrement, 1);
    }

    /// <summary>A correction changes no residual, so each side may take the share of it that suits it best.</summary>
    private PrimalDual AddBestShare(PrimalDual longest)
    {
        (double primalWeight, double primal) = cones.BestWeight(point.X, direction.X, trial.X, longest.Primal, Stepping.Overshoot);
        (double dualWeight, double dual) = cones.BestWeight(point.Z, direction.Z, trial.Z, longest.Dual, Stepping.Overshoot);
        if (primalWeight + dualWeight > 0)
            direction.Add(new PrimalDual(primalWeight, dualWeight), trial);
        return new(primal, dual);
    }

    /// <summary>In curved cones each trial of a step is dear, so a correction is taken whole or not at all.</summary>
    private PrimalDual AddIfBetter(PrimalDual longest)
    {
        trial.Add(1, direction);
        PrimalDual corrected = MaxStep(trial, Stepping.Overshoot);
        if (!(Mean(corrected) > Mean(longest)))
            return longest;
        (direction, trial) = (trial, direction);
        return corrected;
    }
}
