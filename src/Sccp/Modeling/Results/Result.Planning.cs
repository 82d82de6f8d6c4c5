using System.Collections.Immutable;
using Sccp.Modeling;

namespace Sccp;

// What a planner reads from a plan, beyond its curves. Each is worked out when it is first asked for.
public sealed partial class Result
{
    /// <summary>The resources among the <see cref="Limits"/> of which more would gain, the most valuable first.</summary>
    public ImmutableArray<Bottleneck> Bottlenecks =>
    [
        .. Limits.Where(limit => limit is { Kind: LimitKind.Resource, Worth: > 0 })
            .Select(limit => new Bottleneck(limit.Name, limit.Worth, limit.Periods)),
    ];

    /// <summary>
    /// The resources, storage and rate limits that hold the plan back, the most valuable first. A small problem is solved again for
    /// their one-sided worths, and a large one is not: see <see cref="WithMeasuredLimits"/>.
    /// </summary>
    public ImmutableArray<BindingLimit> Limits
    {
        get => !field.IsDefault ? field : field = LimitRanking.Unasked(this);
        private set;
    }

    /// <summary>
    /// For each activity or control, what a unit more of it at a time would cost. Above zero it is firmly off, below zero firmly at
    /// its greatest rate, and at zero it breaks even. Of problems that are not separated, only networks have these.
    /// </summary>
    public CurveSet ReducedCosts => field ??= Solution.Dual is { } dual ? ReducedCostCurves.Of(dual, Formulation)
        : ShapedPrices is not null && Formulation.Outline is { } network ? ReducedCostCurves.Of(ShapedPrices, Formulation, network)
        : None;

    /// <summary>The totals of the whole network, if this is the plan of one.</summary>
    public GroupTotal? Totals => field ??= Totalling?.Whole();

    /// <summary>The totals of each group of a network. A large one with no groups is totalled by its separate routes.</summary>
    public ImmutableArray<GroupTotal> Groups => !field.IsDefault ? field : field = Totalling?.Groups() ?? [];

    /// <summary>
    /// The <see cref="Costs"/> that are not zero, but for a network with a term for what each activity costs and a negative one for
    /// what it earns.
    /// </summary>
    public ImmutableArray<CostShare> Accounts =>
        !field.IsDefault ? field : field = Totalling?.Accounts() ?? Costs.RemoveAll(term => term.Value == 0);

    /// <summary>What a network's plan earns. What it spends is this plus the <see cref="Objective"/>.</summary>
    public double? Revenue => Totalling is null ? null : Accounts.Sum(term => Math.Max(-term.Value, 0));

    internal PlanGrid Grid => field ??= new(Times, Discount);

    internal double Discount => ShapedPlayback is null ? 0 : Formulation.Dynamic.Problem.Discount;

    private Totalling? Totalling => field ??= HasPlan && Formulation.Outline is { } network ? new(this, network) : null;

    private Dispatcher? Dispatcher => field ??= HasPlan && Formulation.Outline is { } network ? new(this, network) : null;

    /// <summary>The limits that hold the plan back, the most valuable first.</summary>
    /// <param name="solveAgain">
    /// Whether to measure the gain from more and the loss from less of the dozen dearest limits of a separated problem. That takes two
    /// precise solves, and two for each limit if the optimum has a kink. Otherwise each limit has just its price.
    /// </param>
    /// <param name="cancellationToken">Ends the measuring, and leaves the rest of the limits with their prices.</param>
    public ImmutableArray<BindingLimit> RankLimits(bool solveAgain, CancellationToken cancellationToken = default) =>
        LimitRanking.Of(this, solveAgain, cancellationToken);

    /// <summary>This result, with <see cref="Limits"/> whose one-sided worths are measured however large the problem is.</summary>
    /// <inheritdoc cref="RankLimits" path="/param[@name='cancellationToken']"/>
    public Result WithMeasuredLimits(CancellationToken cancellationToken = default)
    {
        var measured = (Result)MemberwiseClone();
        measured.Limits = RankLimits(solveAgain: true, cancellationToken);
        return measured;
    }

    /// <summary>The plan's own steps or, if a length is given, shifts of that length from its start. The last may be shorter.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The length is not positive.</exception>
    public IEnumerable<Period> Periods(double? length = null)
    {
        if (length is not (null or > 0))
            throw new ArgumentOutOfRangeException(nameof(length), length, "The length must be positive.");
        IEnumerable<double> ends = !HasPlan ? []
            : length is { } shift ? Clock.Shifts(Formulation.Start, Formulation.End, shift)
            : Grid.Cuts;
        return ends.Zip(ends.Skip(1), (start, end) => new Period(start, end));
    }

    /// <summary>What a resource is to run in a step or a shift. It is empty unless this is the plan of a network.</summary>
    /// <exception cref="KeyNotFoundException">There is no such resource, or no plan.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The period is empty, or lies outside the plan.</exception>
    public WorkList WorkListOf(string resource, Period period)
    {
        ArgumentNullException.ThrowIfNull(resource);
        return Dispatcher?.ListOf(resource, period) ?? new(Capacities[resource].Name, period, []);
    }

    /// <summary>A buffer's capacity, at the size that the plan chose if it chose one.</summary>
    internal Steps RoomOf(BufferOutline buffer) => buffer.IsSized && Choices.TryGetValue(buffer.Name, out double size)
        ? Sizing.AtSize(buffer.Capacity, size, Formulation.End)
        : buffer.Capacity;

    /// <summary>This result, with notes on what its plan does that a reader would not expect.</summary>
    internal Result WithPlanNotes()
    {
        if (!HasPlan || Formulation.Outline is not { } network || OppositeFlows.Notes(this, network).ToList() is not [_, ..] notes)
            return this;
        var noted = (Result)MemberwiseClone();
        noted.Solution = Solution with { Notes = [.. Solution.Notes, .. notes] };
        return noted;
    }
}
