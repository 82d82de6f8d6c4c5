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

    private readonly Lazy<PlanCurves?> curves;

    internal Result(Formulation formulation, Solution solution)
    {
        Formulation = formulation;
        Solution = solution;
        Playback = solution.Primal is null ? null : formulation.Play(solution.Primal);
        curves = new(() => Playback is null ? null : new(Playback, Symbols));
    }

    /// <summary>What was solved.</summary>
    public Formulation Formulation { get; }

    /// <summary>The bounds, and the trajectories of the canonical problem, whose time runs from 0.</summary>
    public Solution Solution { get; }

    /// <summary>How the solve ended.</summary>
    public SolveStatus Status => Solution.Status;

    /// <summary>The value of the plan, with squares integrated exactly.</summary>
    public double? Objective => Solution.Objective;

    /// <summary>Whether the solve found a plan.</summary>
    public bool HasPlan => Playback is not null;

    /// <summary>The numbers that the plan chooses once, such as sizes, in the order of the model.</summary>
    public IReadOnlyDictionary<string, double> Choices { get; } = new OrderedDictionary<string, double>();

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
    public CurveSet ResourcePrices => field ??= Solution.Dual is { } dual ? PriceCurves.OfResources(dual, Formulation) : None;

    /// <summary>For each buffer, the worth of one more unit arriving at a time. It is negative where more stock costs more.</summary>
    public CurveSet BufferPrices => field ??= Prices(Symbols.Stocks);

    /// <summary>For each buffer that has a capacity, the worth of one more unit of room from a time on.</summary>
    public CurveSet StoragePrices => field ??= Prices(Symbols.Rooms);

    /// <summary>The objective, term by term.</summary>
    public ImmutableArray<CostShare> Costs => !field.IsDefault ? field : field = Playback is null ? [] :
    [
        .. Symbols.Charges.Select(charge => new CostShare(charge.Name, Playback.Exact(charge))),
        .. Symbols.Constant == 0 ? [] : new CostShare[] { new("constant", Symbols.Constant) },
    ];

    /// <summary>For an infeasible problem, the time past which no plan exists.</summary>
    public double? InfeasibleFrom => Solution.InfeasibleFrom is { } time ? Formulation.Clock.ToUser(time) : null;

    /// <summary>For an infeasible problem, the names of the buffers, resources, activities or constraints at fault.</summary>
    public ImmutableArray<string> Conflict => Diagnosis.Names(Culprits);

    /// <summary>For an unbounded problem, the names of the rates and levels that run away.</summary>
    public ImmutableArray<string> Runaway => Diagnosis.Names(Diagnosis.Visible(Symbols, Solution.Runaway));

    /// <summary>For an infeasible or unbounded problem, the cause in a sentence.</summary>
    public string? Explanation => Status switch
    {
        SolveStatus.Infeasible => Diagnosis.Infeasible(Symbols, Culprits, InfeasibleFrom, Formulation.End, Formulation.Calendar),
        SolveStatus.Unbounded => Diagnosis.Unbounded(Runaway),
        _ => null,
    };

    internal Playback? Playback { get; }

    /// <summary>This plan as a re-plan sees it.</summary>
    internal FollowedPlan Followed => new(Formulation.Scope, Playback is null ? null : Playback.Value);

    private SymbolTable Symbols => Formulation.Symbols;

    private Label[] Culprits => Diagnosis.Culprits(Symbols, Solution.Conflict);

    /// <summary>The value of an expression of the solved <see cref="Model"/> at a time, after any jump there.</summary>
    /// <exception cref="ArgumentException">The expression is of another model, or the time lies outside the plan.</exception>
    /// <exception cref="InvalidOperationException">There is no plan.</exception>
    public double ValueAt(Expression expression, double time)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (Playback is null)
            throw new InvalidOperationException($"There is no plan, as the status is {Status}.");
        Curve.CheckWithin(Playback.Cuts, time);
        return expression.Evaluate(form =>
            expression.Owner is null || (expression.Owner == Symbols.Owner && form.Terms.All(Symbols.Names))
                ? Playback.Value(form, time)
                : throw new ArgumentException("The expression has a variable that was not in the solved model.", nameof(expression)));
    }

    /// <summary>The status, the objective and its bounds in a line, and the cause if there is no optimum.</summary>
    public override string ToString() => Explanation is { } cause ? $"{Status}: {cause}" : Solution.ToString();

    private CurveSet Prices(List<PricedRow> rows) =>
        Solution.Dual is { } dual ? PriceCurves.OfSupplies(dual, Formulation.Clock, rows) : None;
}
