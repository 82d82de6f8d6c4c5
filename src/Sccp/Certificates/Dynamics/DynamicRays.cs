using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>Audits the proofs that a problem with general dynamics has no optimum, by the rules of <see cref="Rays"/>.</summary>
internal static class DynamicRays
{
    /// <summary>The problem with no cost. Prices that prove it to cost more than zero show that it has no plan.</summary>
    public static DynamicProblem WithoutCost(DynamicProblem problem) =>
        problem with { RunningCost = PathForm.Zero, RunningSquares = [], PointCost = PointForm.Zero, PointSquares = [] };

    /// <summary>
    /// The problem of the directions in which a plan can move for ever: it has no offsets, and each square must stay as it is. A row keeps
    /// the stretches on which it sets no limit.
    /// </summary>
    public static DynamicProblem OfDirections(DynamicProblem problem) => problem with
    {
        States = [.. problem.States.Select(state => new StateEquation(state.Name, 0 * state.Initial, Linear(state.Rate)))],
        Lumps = [],
        Constraints =
        [
            .. problem.Constraints.Select(constraint => constraint.Map(Linear)),
            .. problem.RunningSquares.Select(square => new PathConstraint("", Cone.Zero(1), Linear(square))),
        ],
        Conditions =
        [
            .. problem.Conditions.Select(condition => condition.Map(row => new(row.Terms))),
            .. problem.PointSquares.Select(square => new PointConstraint("", Cone.Zero(1), new PointForm(square.Terms))),
        ],
        RunningCost = Linear(problem.RunningCost),
        RunningSquares = [],
        PointCost = new(problem.PointCost.Terms),
        PointSquares = [],
    };

    /// <summary>Why prices, which have none for the squares, do not prove a problem infeasible; or null, if they do.</summary>
    public static string? Fault(DynamicProblem problem, DynamicPrices refutation)
    {
        DynamicProblem costless = WithoutCost(problem);
        DynamicPrices trimmed = refutation with
        {
            Densities = refutation.Densities[..^problem.RunningSquares.Length],
            Multipliers = refutation.Multipliers[..^problem.PointSquares.Length],
        };
        Audit audit = PriceAudit.OfRay(new(costless), trimmed);
        return Rays.Fault(audit, -audit.Value, "does not show that the constraints conflict");
    }

    /// <summary>Why a plan is no improving direction of a problem; or null, if it is one.</summary>
    public static string? Fault(DynamicProblem problem, DynamicPlan direction, CancellationToken cancellation = default)
    {
        var reading = new DynamicReading(OfDirections(problem));
        if (Replay.Of(reading, direction.Controls, direction.Start, direction.Choices, direction.Times, cancellation) is not { } states)
            return DynamicVerifier.Unfollowable;
        Audit audit = PlanAudit.OfRay(reading, direction with { States = states });

        // A direction that misses its rows by some share may owe as much of its cost's terms to that.
        double doubt = audit.Doubt + audit.Strain + Math.Max(audit.Worst, Audit.Noise) * audit.Terms;
        return Rays.Fault(audit with { Doubt = doubt }, audit.Value, "does not improve the objective");
    }

    private static PathForm Linear(PathForm form)
    {
        PiecewisePolynomial offset = form.Offset;
        double[] limits = [.. offset.Times[..^1].Select(time => double.IsInfinity(offset.At(time)) ? double.PositiveInfinity : 0)];
        return form with { Offset = PiecewisePolynomial.Steps(offset.Times, limits) };
    }
}
