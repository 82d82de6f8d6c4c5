using Sccp.Preparation;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>
/// The one form that a localised problem and its dual share: states start from given or free values, and are carried through the horizon
/// by a flow that events interrupt. The discounted cost of it all is minimised.
/// </summary>
internal sealed record LocalProblem
{
    /// <summary>Whether it runs from the horizon to 0, as prices do.</summary>
    public bool IsBackward { get; init; }

    public required double Discount { get; init; }

    /// <summary>Each state before the first event, or null where that is free.</summary>
    public required double?[] Start { get; init; }

    public required Law Flow { get; init; }

    /// <summary>What happens at single times.</summary>
    public required Dictionary<double, Law> Events { get; init; }

    /// <summary>What may happen on either side of any node of a mesh: the impulses of prices.</summary>
    public Law? Impulses { get; init; }

    /// <summary>What holds after the last event.</summary>
    public Law? End { get; init; }

    public required double[] StateSizes { get; init; }

    /// <summary>The natural size of the cost per unit of time.</summary>
    public required double CostRate { get; init; }

    /// <summary>The time in which a state moves by its natural size.</summary>
    public required double TimeUnit { get; init; }

    public double ValueUnit => CostRate * TimeUnit;

    /// <summary>The problem of the plan, from a problem that a <see cref="Localization"/> has made.</summary>
    public static LocalProblem OfPlans(DynamicProblem problem, NaturalSizes sizes)
    {
        PathForm[] rates = [.. problem.States.Select(state => state.Rate)];
        var flow = new Law(rates, problem.Constraints, problem.RunningSquares, problem.RunningCost, sizes.Controls);
        return new()
        {
            Discount = problem.Discount,
            Start = [.. problem.States.Select(state => state.Initial)],
            Flow = flow with { Follows = new Roles(flow).Followers() },
            Events = new PointEvents(problem).Laws(),
            StateSizes = sizes.States,
            CostRate = sizes.CostRate,
            TimeUnit = sizes.Time,
        };
    }

    /// <summary>The same problem, with some controls that were never negative allowed to fall below zero by given amounts.</summary>
    public LocalProblem WithLowerFloors(IReadOnlyDictionary<int, PiecewisePolynomial> depths)
    {
        return this with { Flow = Flow with { Constraints = [.. Flow.Constraints.Select(Lowered)] } };

        PathConstraint Lowered(PathConstraint constraint) =>
            constraint is { Cone.Kind: ConeKind.Nonnegative, Rows: [{ Terms: [{ IsOfControl: true } term] }] }
            && depths.TryGetValue(term.Unknown.Index, out PiecewisePolynomial? depth)
                ? constraint.Map(row => row with { Offset = depth })
                : constraint;
    }

    /// <summary>The problem of the prices. Its cost is the negative of the bound that they prove.</summary>
    public LocalProblem Dual()
    {
        var roles = new Roles(Flow);
        PathForm[] still = [.. Start.Select(_ => PathForm.Zero)];
        PathConstraint[] impulsive = [.. roles.Impulsive().Select(index => Flow.Constraints[index])];
        var walls = new Law(still, impulsive, [], PathForm.Zero, Flow.ControlSizes);

        // A given start is worth its costate, and a free one must be worth nothing.
        IEnumerable<int> states = Enumerable.Range(0, Start.Length);
        PathConstraint[] worthless =
        [
            .. states.Where(i => Start[i] is null).Select(i => new PathConstraint("", Cone.Zero(1), PathForm.Of(Unknown.State(i)))),
        ];
        PathTerm[] worth =
        [
            .. states.Where(i => Start[i] is not (null or 0)).Select(i => new PathTerm(Unknown.State(i), -Start[i]!.Value)),
        ];
        return this with
        {
            IsBackward = true,
            Start = [.. Start.Select(_ => (double?)0)],
            Flow = Flow.Dual(Discount, StateSizes, CostRate) with { Follows = roles.PricesThatFollow() },
            Events = Events.ToDictionary(pair => pair.Key, pair => pair.Value.Dual(0, StateSizes, ValueUnit)),
            Impulses = impulsive.Length == 0 ? null : walls.Dual(0, StateSizes, ValueUnit),
            End = new(still, worthless, [], new(worth, 0), []),
            StateSizes = [.. StateSizes.Select(size => ValueUnit / size)],
        };
    }
}
