using Sccp.Certificates.Dynamics;
using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>Seeks a direction in which a plan's cost falls for ever: the cheapest one within the natural sizes of the unknowns.</summary>
internal static class Recession
{
    /// <summary>A direction that gains less than this share of the natural cost is taken for none.</summary>
    private const double NoGain = 1e-8;

    /// <summary>An unknown that moves by less than this share of the most, each in its own size, does not run away.</summary>
    private const double LeastMove = 1e-3;

    /// <summary>The verdict for a problem that has the given plan, or null if no direction was found.</summary>
    public static Solution? Verdict(DynamicProblem problem, DynamicPlan plan, SolveContext context)
    {
        context.Log?.Write($"diagnosis: a direction that gains for ever");
        DynamicProblem local = new Localization(problem).Problem, directions = DynamicRays.OfDirections(problem);
        NaturalSizes sizes = NaturalSizes.Guess(local);
        int states = problem.States.Length;
        IEnumerable<(Unknown Unknown, double Size)> once =
        [
            .. Enumerable.Range(0, states).Where(i => problem.States[i].Initial is null).Select(i => (Unknown.State(i), sizes.States[i])),
            .. problem.Choices.Select((_, k) => (Unknown.Choice(k), sizes.States[states + k])),
        ];
        double[] signs = [1, -1];
        DynamicProblem boxed = directions with
        {
            Constraints =
            [
                .. directions.Constraints,
                .. sizes.Controls.SelectMany((size, j) =>
                    signs.Select(sign => new PathConstraint("", Cone.Nonnegative(1), PathForm.Of(Unknown.Control(j), sign, size)))),
            ],
            Conditions =
            [
                .. directions.Conditions,
                .. once.SelectMany(box => signs.Select(sign =>
                    new PointConstraint("", Cone.Nonnegative(1), new PointForm([new(box.Unknown, sign)], box.Size)))),
            ],
        };

        double noGain = NoGain * sizes.CostRate * sizes.Time;
        var cheapest = new DynamicIncumbent(boxed, new(Relative: 0, Absolute: noGain), context);
        DynamicPlan? found = null;
        new PolynomialMethod { ExpectsPlan = true, Suffices = Decides }.Solve(cheapest, context);
        if (found is null)
            return null;

        (ConstraintId Id, double Move)[] moves =
        [
            .. found.Controls.Select((control, j) => (new ConstraintId(ConstraintGroup.K3, j), control.Largest / sizes.Controls[j])),
            .. found.States.Select(state => state.Largest).Concat(found.Choices.Select(Math.Abs))
                .Select((peak, i) => (new ConstraintId(ConstraintGroup.K4, i), peak / sizes.States[i])),
        ];
        double least = LeastMove * moves.Max(move => move.Move);
        return new()
        {
            Status = SolveStatus.Unbounded,
            Runaway = [.. moves.Where(move => move.Move > least).Select(move => move.Id)],
            Dynamic = new() { Plan = plan, Direction = found },
        };

        bool Decides(DynamicIncumbent best)
        {
            if (best.Cost < -noGain && DynamicRays.Fault(problem, best.Plan!, context.Cancellation) is null)
                found = best.Plan;
            return found is not null || best.Bound >= -noGain;
        }
    }
}
