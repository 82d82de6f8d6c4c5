using Sccp.Certificates.Dynamics;
using Sccp.Conic;
using Sccp.Preparation;
using Sccp.Problems;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// A search for the proof that a problem has no plan. A mesh without one proves nothing, so it seeks the least violation.
/// </summary>
internal sealed class Refutation
{
    /// <summary>A least violation below this share of the rows' sizes is taken for none.</summary>
    private const double NoViolation = 1e-9;

    /// <summary>A constraint that carries less than this share of the proof is no part of the conflict.</summary>
    private const double LeastBlame = 1e-4;

    /// <summary>
    /// The time at which plans end is sought to this share of the horizon, or to the second for a problem with many periods.
    /// </summary>
    private const double Resolution = 1e-5, LongResolution = 1e-2;

    private static readonly PointConstraint Idle = new("", Cone.Nonnegative(1), new PointForm([], 1));

    private readonly DynamicProblem problem;
    private readonly SolveContext context;
    private readonly Elastic elastic;

    public Refutation(DynamicProblem problem, SolveContext context)
    {
        this.problem = problem;
        this.context = context;
        elastic = new(problem);
        context.Log?.Write($"diagnosis: the least violation up to t = {problem.Horizon:G6}");
        var least = new DynamicIncumbent(elastic.Problem, new(Relative: 0, Absolute: NoViolation), context);
        new PolynomialMethod { ExpectsPlan = true, ExpectsPrices = true, Suffices = Decides }.Solve(least, context);
        Nodes = least.Plan?.Times ?? [];
    }

    /// <summary>The proof, which the verifier has accepted; or null if none was found.</summary>
    public DynamicPrices? Proof { get; private set; }

    /// <summary>The mesh on which the violation was least.</summary>
    public double[] Nodes { get; }

    /// <summary>The verdict that <see cref="Proof"/> supports, with the earliest conflict that is found before any cancellation.</summary>
    public Solution Verdict()
    {
        Refutation earliest = this;
        double feasible = 0, infeasible = LastTime();
        double resolution = problem.Horizon * (problem.Breaks().Length > PolynomialSettings.LongMesh ? LongResolution : Resolution);
        try
        {
            // A conflict mostly ends at a deadline, which the first trial confirms.
            for (double trial = infeasible - resolution; infeasible - feasible > 1.5 * resolution; trial = (feasible + infeasible) / 2)
            {
                var sooner = new Refutation(Until(trial), context);
                if (sooner.Proof is null)
                {
                    feasible = trial;
                    continue;
                }
                earliest = sooner;
                infeasible = sooner.LastTime();
            }
        }
        catch (OperationCanceledException) when (context.Cancellation.IsCancellationRequested)
        {
            // The proof stands, with the explanation that there was time for.
        }
        return new()
        {
            Status = SolveStatus.Infeasible,
            InfeasibleFrom = infeasible,
            Conflict = [.. earliest.Blames().Order().Select(blame => new ConstraintId(ConstraintGroup.K2, blame.Constraint))],
            Dynamic = new() { Refutation = Proof },
        };
    }

    private bool Decides(DynamicIncumbent least)
    {
        if (least is { Bound: > NoViolation, Prices: { } prices } && elastic.Restore(prices) is var ray)
        {
            string? fault = DynamicRays.Fault(problem, ray);
            context.Log?.Write($"diagnosis: {fault ?? "no plan exists"}");
            Proof = fault is null ? ray : null;
        }
        return Proof is not null || least.Cost <= NoViolation;
    }

    /// <summary>The problem up to a time. A later condition stays in its place, with nothing in it.</summary>
    private DynamicProblem Until(double time) => DynamicRays.WithoutCost(problem) with
    {
        Horizon = time,
        Lumps = Array.FindAll(problem.Lumps, lump => lump.Time < time),
        Conditions = [.. problem.Conditions.Select(condition => condition.Time < time ? condition : Idle)],
    };

    private double LastTime() => Blames().Select(blame => blame.Until).DefaultIfEmpty(problem.Horizon).Max();

    /// <summary>
    /// The constraints and conditions that the proof leans on, each with a time by which it has done so. Their weights add up to 1.
    /// </summary>
    private IEnumerable<(int Constraint, double Until)> Blames()
    {
        DynamicPrices proof = Proof!;
        int[] owners = [.. problem.Constraints.SelectMany((constraint, c) => Enumerable.Repeat(c, constraint.Rows.Length))];
        List<(int Constraint, double Until, double Weight)> parts = [];
        foreach ((int owner, PiecewisePolynomial density) in owners.Zip(proof.Densities))
        {
            for (int piece = 0; piece < density.Count; piece++)
            {
                double from = density.Times[piece], to = density.Times[piece + 1];
                parts.Add((owner, to, Math.Exp(-problem.Discount * from) * (to - from) * PolynomialSum.Largest(density[piece])));
            }
        }
        foreach ((double time, _, int row, double mass) in proof.Impulses)
            parts.Add((owners[row], time, Math.Exp(-problem.Discount * time) * Math.Abs(mass)));
        IEnumerable<int> conditions = problem.Conditions.SelectMany((condition, c) => Enumerable.Repeat(c, condition.Rows.Length));
        foreach ((int c, double multiplier) in conditions.Zip(proof.Multipliers))
            parts.Add((problem.Constraints.Length + c, problem.Conditions[c].Time, Math.Abs(multiplier)));
        foreach (var own in parts.GroupBy(part => part.Constraint))
        {
            double weight = 0;
            foreach ((int constraint, double until, double part) in own.OrderByDescending(part => part.Until))
            {
                weight += part * elastic.Sizes[constraint];
                if (weight <= LeastBlame)
                    continue;
                yield return (constraint, until);
                break;
            }
        }
    }
}
