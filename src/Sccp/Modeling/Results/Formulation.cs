using System.Collections.Immutable;
using Sccp.Certificates;
using Sccp.Modeling;
using Sccp.Solving;

namespace Sccp;

/// <summary>A model as a problem to solve, with the key back to the user's names. It is immutable, and threads may share it.</summary>
public sealed class Formulation
{
    /// <summary>A level that is counted from a lower minimum than this is not known to a millionth of a unit.</summary>
    private const double DeepestShift = -1e10;

    /// <summary>A time within this share of a re-plan's length from its start differs from the start only by rounding.</summary>
    private const double Sliver = 1e-9;

    /// <summary>The problem over the whole horizon, from which every re-plan is made, if it is separated.</summary>
    private readonly Problem? whole;
    private readonly Problem? separated;
    private readonly Lazy<ProblemBuilder> builder;
    private readonly Lazy<DynamicForm> dynamic;
    private readonly Solution? warmStart;

    internal Formulation(ProblemBuilder builder, Sense sense)
    {
        this.builder = new(builder);
        Symbols = builder.Symbols;
        Sense = sense;
        dynamic = new(CompileDynamic);
        whole = separated = builder.IsSeparated ? builder.Build(sense) : null;
        Clock = whole is null ? new(0, [.. Dynamic.Problem.Breaks()]) : Clock.Of(whole, Symbols);
    }

    private Formulation(Problem problem)
    {
        builder = new(() => RobustCounterpart.Of(problem, []));
        Symbols = CanonicalTerms.Describe(problem);
        Sense = problem.Sense;
        dynamic = new(CompileDynamic);
        whole = separated = problem;
        Clock = Clock.Of(problem, Symbols);
    }

    private Formulation(Formulation source, ReplanOrigin origin, Solution? warmStart)
    {
        if (!origin.Fits(source.End, source.Symbols))
            throw new ModelException("The re-plan is of a problem with another horizon, or other variables.");
        whole = source.whole;
        builder = source.builder;
        Symbols = source.Symbols;
        Sense = source.Sense;
        Calendar = source.Calendar;
        Captions = source.Captions;
        Outline = source.Outline;
        AsFirstReleased = source.AsFirstReleased?.Replan(origin);
        Known = source.Known;
        Origin = origin;
        this.warmStart = warmStart;
        dynamic = new(CompileDynamic);
        separated = whole is null ? null : Remainder.Of(whole, Symbols, origin);
        Clock = source.Clock with { Start = origin.Time };
    }

    /// <summary>The kind of model.</summary>
    public FormulationKind Kind => Symbols.Kind;

    /// <summary>
    /// Whether the model is a separated program, and so has a <see cref="Problem"/>. One with feedback, choices, discounting, smooth
    /// data or rows that join rates and levels is not. It is solved and verified all the same.
    /// </summary>
    public bool IsSeparated => separated is not null;

    /// <summary>The canonical problem. Its time runs from 0 to <see cref="End"/> − <see cref="Start"/>.</summary>
    /// <exception cref="InvalidOperationException">The model is not separated.</exception>
    public Problem Problem =>
        separated ?? throw new InvalidOperationException("The model is not separated, so it has no canonical problem. Check IsSeparated.");

    /// <summary>Whether the objective is made large or small.</summary>
    public Sense Sense { get; }

    /// <summary>When the plan begins: 0, unless this is the rest of an earlier plan.</summary>
    public double Start => Clock.Start;

    /// <summary>When the plan ends: the model's horizon.</summary>
    public double End => Clock.End;

    /// <summary>The dates of its times, and of its results' times, if it has any.</summary>
    public PlanCalendar? Calendar { get; private set; }

    /// <summary>The title and the units with which its results are shown.</summary>
    public Captions Captions { get; private set; } = new();

    internal SymbolTable Symbols { get; }

    /// <summary>The network that this came from, if any.</summary>
    internal NetworkOutline? Outline { get; init; }

    /// <summary>The model as the first release stated it, if that differs. Solutions that it stored are read against this.</summary>
    internal Formulation? AsFirstReleased { get; init; }

    internal Clock Clock { get; }

    /// <summary>What this took from the past, if it is a re-plan.</summary>
    internal ReplanOrigin? Origin { get; }

    /// <summary>The variables of the <see cref="Model"/> that this came from, if any.</summary>
    internal KnownVariables? Known { get; init; }

    /// <summary>Adds the notes that only the model itself can make on a solution of the whole horizon.</summary>
    internal Func<Solution, SolverOptions, CancellationToken, Solution>? Review { get; init; }

    /// <summary>The model as a problem with general dynamics. A separated model has this form too, for plans of a higher degree.</summary>
    internal DynamicForm Dynamic => dynamic.Value;

    internal PlanScope Scope => new(Symbols, Start, End, Origin);

    /// <summary>
    /// The times of the plan that a re-plan follows. Its sizes and ramps may leave so little room that a coarser mesh has no plan.
    /// </summary>
    private ImmutableArray<double> EarlierTimes { get; init; } = [];

    /// <summary>
    /// A problem whose plan must hold for every value of its uncertain data, if it has any. Its controls are named u1, u2, …, its
    /// states x1, x2, … and its rows K1[0], K2[0], ….
    /// </summary>
    /// <exception cref="ModelException">A direction has the wrong size, or an uncertain constraint has no exact counterpart.</exception>
    public static Formulation Of(Problem problem, params IEnumerable<Uncertainty> uncertainties)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(uncertainties);
        Uncertainty[] all = [.. uncertainties];
        if (all.Contains(null))
            throw new ArgumentException("An uncertainty is null.", nameof(uncertainties));
        if (all.Length == 0)
            return new(problem);
        return new(RobustCounterpart.Of(problem, all), problem.Sense);
    }

    /// <summary>The same problem with dates, which its explanations, tables and reports then give.</summary>
    /// <exception cref="ArgumentException">The plan would not lie within the years 1 to 9999.</exception>
    public Formulation WithCalendar(PlanCalendar calendar)
    {
        ArgumentNullException.ThrowIfNull(calendar);
        if (!calendar.Covers(0) || !calendar.Covers(End))
            throw new ArgumentException("The plan does not lie within the years 1 to 9999.", nameof(calendar));
        var dated = (Formulation)MemberwiseClone();
        dated.Calendar = calendar;
        return dated;
    }

    /// <summary>The same problem with a title and units, which the screen and the report then show.</summary>
    public Formulation WithCaptions(Captions captions)
    {
        ArgumentNullException.ThrowIfNull(captions);
        var captioned = (Formulation)MemberwiseClone();
        captioned.Captions = captions;
        return captioned;
    }

    /// <summary>The user's name for a row of the problem, a control (K3) or a state (K4). Several may share one.</summary>
    public string NameOf(ConstraintId id) => Labels(null) is var labels && Has(labels, id)
        ? labels[id.Group][id.Row].Name
        : throw new ArgumentOutOfRangeException(nameof(id), id, "The problem has no such row.");

    /// <summary>Finds a plan and proves how far from optimal it can be. Cancelling returns the best certified plan so far.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or options contradict each other.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = (options ?? new()) with { WarmStart = options?.WarmStart ?? warmStart };
        bool isDynamic = !IsSeparated || options.Degree > 0;
        if (!isDynamic && SimplexChoice.Refusal(Problem, options) is { } refusal)
            throw new ModelException(refusal);
        Solution solution = isDynamic
            ? SolveDynamic(options, cancellationToken)
            : Solver.Solve(Problem, Epigraphs(), options, cancellationToken);
        return new Result(this, Review?.Invoke(solution, options, cancellationToken) ?? solution).WithPlanNotes();
    }

    /// <summary>Reads a stored solution in the user's names. Its claims are taken as they are: see <see cref="Verify"/>.</summary>
    /// <exception cref="ArgumentException">The solution has other sizes or another horizon than this problem.</exception>
    public Result Interpret(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.IsOfFirstRelease && AsFirstReleased is { } earlier)
            return (Calendar is null ? earlier : earlier.WithCalendar(Calendar)).WithCaptions(Captions).Interpret(solution);
        return Mismatch(solution) is { } cause
            ? throw new ArgumentException(Foreign(cause), nameof(solution))
            : new(this, solution);
    }

    /// <summary>
    /// Recomputes feasibility at every instant, and both bounds, from the trajectories alone. Squares are integrated exactly.
    /// </summary>
    public Verification Verify(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        if (solution.IsOfFirstRelease && AsFirstReleased is { } earlier)
        {
            return earlier.Symbols.Levels.TrueForAll(level => level.Offset.All(offset => offset >= DeepestShift))
                ? earlier.Verify(solution)
                : new() { Faults = ["The solution counts a level from a minimum so low that its digits are lost. Solve again."] };
        }
        if (IsDynamic(solution))
            return Mismatch(solution) is { } cause ? new() { Faults = [Foreign(cause)] } : DynamicSolver.Verify(Dynamic.Problem, solution);
        Verification found = Verifier.Verify(Problem, solution, Epigraphs());
        return found with { Faults = [.. found.Faults.Select(fault => Diagnosis.WithName(Symbols, fault))] };
    }

    /// <summary>
    /// The rest of the horizon, from the levels that were observed at a time. Its results keep the same clock and names, and its
    /// objective covers the rest alone. Choices stay as they were made.
    /// </summary>
    /// <param name="time">A time from <see cref="Start"/> up to, but not at, <see cref="End"/>.</param>
    /// <param name="levels">The levels at that time, by name, after any lump that arrives just then.</param>
    /// <param name="earlier">The plan followed so far. It gives the levels that are not listed, and the new solve starts from it.</param>
    /// <exception cref="ModelException">The time or a level is out of range, a name is unknown, or the earlier plan is needed.</exception>
    public Formulation Replan(double time, IReadOnlyDictionary<string, double> levels, Result? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(levels);
        ICarryover carryover = separated is null ? new DynamicCarryover(Dynamic.Unknowns) : new Carryover(separated);
        ReplanOrigin origin = new Observation(Scope, carryover, time, levels, earlier?.Followed).Origin();

        // A changed model may have gained or lost a limit, and then the earlier solution no longer fits.
        bool fits = IsSeparated && earlier is { Formulation.separated: { } old, Solution.Dynamic: null }
            && (old.G.Rows, old.H.Rows) == (Problem.G.Rows, Problem.H.Rows);
        return new(this, origin, fits ? earlier?.Solution : null) { EarlierTimes = IsSeparated ? [] : earlier?.Times ?? [] };
    }

    /// <summary>A stored re-plan, made again.</summary>
    internal Formulation Replan(ReplanOrigin origin) => new(this, origin, null);

    internal Playback Play(PrimalTrajectory plan) => new(plan, Clock, Origin?.Totals ?? new double[Problem.ControlCount]);

    /// <summary>Whether a solution is to be read as one of the <see cref="Dynamic"/> form.</summary>
    internal bool IsDynamic(Solution? solution) => !IsSeparated || solution?.Dynamic is not null;

    /// <summary>The labels of the rows that a solution's conflict counts.</summary>
    internal SymbolTable Labels(Solution? solution) => IsDynamic(solution) ? Dynamic.Labels : Symbols;

    /// <summary>Why a solution cannot be of this problem, or null.</summary>
    internal string? Mismatch(Solution solution)
    {
        string? misfit = !IsDynamic(solution) ? Verifier.Misfit(Problem, solution)
            : solution is { Primal: null, Dual: null } ? solution.Dynamic?.Misfit(Dynamic.Problem)
            : "it is of a separated problem, and this one is not separated";
        return misfit ?? solution.Conflict.Concat(solution.Runaway)
            .Where(id => !Has(Labels(solution), id)).Select(id => $"there is no row {id}").FirstOrDefault();
    }

    private static bool Has(SymbolTable labels, ConstraintId id) => Enum.IsDefined(id.Group) && (uint)id.Row < (uint)labels[id.Group].Count;

    private static string Foreign(string cause) => $"The solution is not of this problem: {cause}.";

    /// <summary>The variables that stand in the objective for sums of squares.</summary>
    private ImmutableArray<ConstraintId> Epigraphs() =>
    [
        .. from charge in Symbols.Charges
           from squares in charge.Squares
           let bound = squares.Bound.Terms[0]
           select new ConstraintId(bound.Quantity == Quantity.State ? ConstraintGroup.K4 : ConstraintGroup.K3, bound.Index),
    ];

    private DynamicForm CompileDynamic() =>
        DynamicCompiler.Compile(builder.Value, Sense, Origin, whole is null || Origin is null ? null : Remainder.Surprises(whole, Origin));

    private Solution SolveDynamic(SolverOptions options, CancellationToken cancellationToken)
    {
        if (options.Method is SolveMethod.Paper or SolveMethod.Simplex)
        {
            throw new ModelException(
                $"The {options.Method.ToString().ToLowerInvariant()} method takes separated problems, with rates in steps. "
                + "This one has general dynamics, or asks for a degree. Leave the method to the solver.");
        }
        double[] nodes = [.. EarlierTimes.Select(time => time - Start).Where(time => time > Sliver * (End - Start))];
        Solution solution = DynamicSolver.Solve(Dynamic.Problem, options, nodes, cancellationToken);
        return solution with { Dynamic = solution.Dynamic ?? new() };
    }
}
