using System.Collections.Immutable;
using Sccp.Modeling;

namespace Sccp;

/// <summary>One term of the objective, and its integral over the plan.</summary>
/// <param name="Name">The term.</param>
/// <param name="Value">What it adds to the objective.</param>
public readonly record struct CostShare(string Name, double Value);

/// <summary>
/// A solution in the user's names and on the user's clock. Curves of the plan are absent when there is no plan, and prices when
/// there is no dual. A price is what the objective gains, or the cost falls by, for one unit more, at the margin.
/// </summary>
public sealed partial class Result
{
    private static readonly CurveSet None = new([]);

    private readonly Lazy<IPlanCurves?> curves;
    private readonly IPlayback? plan;

    internal Result(Formulation formulation, Solution solution)
    {
        Formulation = formulation;
        Solution = solution;
        Playback = solution.Primal is null ? null : formulation.Play(solution.Primal);
        if (solution is { Dynamic.Plan: { } shaped, Status: not SolveStatus.Unbounded })
            ShapedPlayback = new(shaped, formulation.Dynamic, Symbols, formulation.Clock, formulation.Origin);
        if (solution.Dynamic?.Prices is { } prices)
            ShapedPrices = new(prices, formulation.Dynamic, formulation.Clock);
        plan = (IPlayback?)Playback ?? ShapedPlayback;
        curves = new(() => Playback is not null ? new PlanCurves(Playback, Symbols)
            : ShapedPlayback is not null ? new ShapedCurves(ShapedPlayback, Symbols, formulation.Clock, formulation.Dynamic.Unknowns)
            : null);
    }

    /// <summary>What was solved.</summary>
    public Formulation Formulation { get; }

    /// <summary>The bounds and their proofs, whose time runs from 0.</summary>
    public Solution Solution { get; private set; }

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status => Solution.Status;

    /// <summary>The value of the plan, with squares integrated exactly.</summary>
    public double? Objective => Solution.Objective;

    /// <summary>Whether the solve found a plan.</summary>
    public bool HasPlan => plan is not null;

    /// <summary>The numbers that the plan chooses once, such as sizes, in the order of the model.</summary>
    public IReadOnlyDictionary<string, double> Choices => field ??= new OrderedDictionary<string, double>(
        from k in Enumerable.Range(0, HasPlan ? Symbols.Scalars.Count : 0)
        where Symbols.Scalars[k].Choice?.Role == Role.Variable
        select KeyValuePair.Create(Symbols.Scalars[k].Choice!.Name, plan!.Value(Quantity.Scalar, k, Formulation.End)));

    /// <summary>The times of <see cref="Rates"/>, <see cref="Levels"/>, <see cref="Utilization"/> and <see cref="Capacities"/>.</summary>
    public ImmutableArray<double> Times => curves.Value?.Times ?? [];

    /// <summary>The rate of each activity or control.</summary>
    public CurveSet Rates => curves.Value?.Rates ?? None;

    /// <summary>The level of each buffer or state.</summary>
    public CurveSet Levels => curves.Value?.Levels ?? None;

    /// <summary>Each resource's nominal load as a share of its capacity; 0 where the capacity is zero or infinite.</summary>
    public CurveSet Utilization => field ??= curves.Value?.Utilization() ?? None;

    /// <summary>The capacity of each resource, which is infinite where it has no limit.</summary>
    public CurveSet Capacities => field ??= curves.Value?.Capacities() ?? None;

    /// <summary>For each resource, the worth of one more unit of capacity, per unit of time.</summary>
    public CurveSet ResourcePrices => field ??=
        Solution.Dual is { } dual ? PriceCurves.OfResources(dual, Formulation) : ShapedPrices?.OfResources(Symbols.Resources) ?? None;

    /// <summary>For each buffer, the worth of one more unit arriving at a time. It is negative where more stock costs more.</summary>
    public CurveSet BufferPrices => field ??= Prices(Symbols.Stocks);

    /// <summary>For each buffer that has a capacity, the worth of one more unit of room from a time on.</summary>
    public CurveSet StoragePrices => field ??= Prices(Symbols.Rooms);

    /// <summary>The objective, term by term.</summary>
    public ImmutableArray<CostShare> Costs => !field.IsDefault ? field : field = plan is null ? [] :
    [
        .. Charges.Select(charge => new CostShare(charge.Name, ValueOf(charge))),
        .. Symbols.Constant == 0 ? [] : new CostShare[] { new("constant", Symbols.Constant) },
    ];

    /// <summary>For an infeasible problem, the time past which no plan exists.</summary>
    public double? InfeasibleFrom => Solution.InfeasibleFrom is { } time ? Formulation.Clock.ToUser(time) : null;

    /// <summary>For an infeasible problem, the names of the buffers, resources, activities or constraints at fault.</summary>
    public ImmutableArray<string> Conflict => Diagnosis.Names(Culprits);

    /// <summary>For an unbounded problem, the names of the rates and levels that run away.</summary>
    public ImmutableArray<string> Runaway => Diagnosis.Names(Diagnosis.Visible(Labels, Solution.Runaway));

    /// <summary>For an infeasible or unbounded problem, the cause in a sentence.</summary>
    public string? Explanation => Status switch
    {
        SolveStatus.Infeasible => Diagnosis.Infeasible(Symbols, Culprits, InfeasibleFrom, Formulation.End, Formulation.Calendar),
        SolveStatus.Unbounded => Diagnosis.Unbounded(Runaway),
        _ => null,
    };

    /// <summary>The plan, if it is one of the canonical problem.</summary>
    internal Playback? Playback { get; }

    /// <summary>The plan, if it is one of the dynamic form.</summary>
    internal ShapedPlayback? ShapedPlayback { get; }

    internal ShapedPrices? ShapedPrices { get; }

    /// <summary>This plan as a re-plan sees it.</summary>
    internal FollowedPlan Followed => new(Formulation.Scope, plan is null ? null : plan.Value);

    private SymbolTable Symbols => Formulation.Symbols;

    private SymbolTable Labels => Formulation.Labels(Solution);

    private IEnumerable<Charge> Charges => ShapedPlayback is null ? Symbols.Charges : Formulation.Dynamic.Charges;

    private Label[] Culprits => Diagnosis.Culprits(Labels, Solution.Conflict);

    /// <summary>The value of an expression of the solved <see cref="Model"/> at a time, after any jump there.</summary>
    /// <exception cref="ArgumentException">The expression is of another model, or the time lies outside the plan.</exception>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public double ValueAt(Expression expression, double time)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (plan is null)
            throw new InvalidOperationException($"There is no plan, as the status is {Status}.");
        Curve.CheckWithin([Formulation.Start, Formulation.End], time);
        return expression.Evaluate(form => form.Offset.At(time) + form.Slope.Integrals([time])[0]
            + form.Terms.Sum(term => term.Coefficient.At(time) * Variable(term.Quantity, term.Index, time)));

        double Variable(Quantity quantity, int index, double when)
        {
            if (quantity == Quantity.Scalar && expression.Owner!.Scalars[index] is { Choice: null } sample
                && sample.Time >= Formulation.Start)
                return Variable(sample.Quantity, sample.Index, sample.Time);
            return Formulation.Known is { } known && known.Owner == expression.Owner && known.Has(quantity, index)
                && (quantity != Quantity.Scalar || ShapedPlayback is not null)
                ? plan.Value(quantity, index, when)
                : throw new ArgumentException("The expression has a variable that was not in the solved model.", nameof(expression));
        }
    }

    /// <summary>The status, the objective and its bounds in a line, and the cause if there is no optimum.</summary>
    public override string ToString() => Explanation is { } cause ? $"{Status}: {cause}" : Solution.ToString();

    private double ValueOf(Charge charge) => Playback is not null && charge.Accrual is { } accrual
        ? Playback.Exact(new(charge.Name, accrual.Rate)) + accrual.Standing(Formulation.Start, Formulation.Origin?.States)
        : plan!.Exact(charge);

    private CurveSet Prices(List<PricedRow> rows) =>
        Solution.Dual is { } dual ? PriceCurves.OfSupplies(dual, Formulation.Clock, rows) : ShapedPrices?.OfSupplies(rows) ?? None;
}
