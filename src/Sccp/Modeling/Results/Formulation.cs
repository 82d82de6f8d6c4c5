using Sccp.Certificates;
using Sccp.Modeling;

namespace Sccp;

/// <summary>A model as a canonical problem, with the key back to the user's names. It is immutable, and threads may share it.</summary>
public sealed class Formulation
{
    /// <summary>The problem over the whole horizon, from which every re-plan is made.</summary>
    private readonly Problem whole;
    private readonly Solution? warmStart;

    internal Formulation(Problem problem, SymbolTable symbols)
    {
        whole = problem;
        Problem = problem;
        Symbols = symbols;
        Clock = Clock.Of(problem, symbols);
    }

    internal Formulation(ProblemBuilder builder, Sense sense)
        : this(builder.Build(sense), builder.Symbols)
    {
    }

    private Formulation(Formulation source, ReplanOrigin origin, Solution? warmStart)
    {
        whole = source.whole;
        Symbols = source.Symbols;
        Calendar = source.Calendar;
        Captions = source.Captions;
        Outline = source.Outline;
        Origin = origin;
        this.warmStart = warmStart;
        Problem = Remainder.Of(whole, Symbols, origin);
        Clock = source.Clock with { Start = origin.Time };
    }

    /// <summary>The kind of model.</summary>
    public FormulationKind Kind => Symbols.Kind;

    /// <summary>The canonical problem. Its time runs from 0 to <see cref="End"/> − <see cref="Start"/>.</summary>
    public Problem Problem { get; }

    /// <summary>Whether the objective is made large or small.</summary>
    public Sense Sense => Problem.Sense;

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

    internal Clock Clock { get; }

    /// <summary>What this took from the past, if it is a re-plan.</summary>
    internal ReplanOrigin? Origin { get; }

    internal PlanScope Scope => new(Problem, Symbols, Start, End, Origin);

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
            return new(problem, CanonicalTerms.Describe(problem));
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
    public string NameOf(ConstraintId id) =>
        Has(id) ? Symbols[id.Group][id.Row].Name : throw new ArgumentOutOfRangeException(nameof(id), id, "The problem has no such row.");

    /// <summary>Finds a plan and proves how far from optimal it can be. Cancelling returns the best certified plan so far.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or options contradict each other.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = (options ?? new()) with { WarmStart = options?.WarmStart ?? warmStart };
        return new(this, ExactObjective.Restate(this, Solver.Solve(Problem, options, cancellationToken), options));
    }

    /// <summary>Reads a stored solution in the user's names. Its claims are taken as they are: see <see cref="Verify"/>.</summary>
    /// <exception cref="ArgumentException">The solution has other sizes or another horizon than this problem.</exception>
    public Result Interpret(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return Mismatch(solution) is { } cause
            ? throw new ArgumentException($"The solution is not of this problem: {cause}.", nameof(solution))
            : new(this, solution);
    }

    /// <summary>
    /// Recomputes feasibility at every instant, and both bounds, from the trajectories alone. Squares are integrated exactly.
    /// </summary>
    public Verification Verify(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        Verification found = ExactObjective.Verify(this, solution);
        return found with { Faults = [.. found.Faults.Select(fault => Diagnosis.WithName(Symbols, fault))] };
    }

    /// <summary>
    /// The rest of the horizon, from the levels that were observed at a time. Its results keep the same clock and names, and its
    /// objective covers the rest alone.
    /// </summary>
    /// <param name="time">A time from <see cref="Start"/> up to, but not at, <see cref="End"/>.</param>
    /// <param name="levels">The levels at that time, by name, after any lump that arrives just then.</param>
    /// <param name="earlier">The plan followed so far. It gives the levels that are not listed, and the new solve starts from it.</param>
    /// <exception cref="ModelException">The time or a level is out of range, a name is unknown, or the earlier plan is needed.</exception>
    public Formulation Replan(double time, IReadOnlyDictionary<string, double> levels, Result? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(levels);
        ReplanOrigin origin = new Observation(Scope, time, levels, earlier?.Followed).Origin();

        // A changed model may have gained or lost a limit, and then the earlier solution no longer fits.
        bool fits = earlier?.Formulation.Problem is { } old && (old.G.Rows, old.H.Rows) == (Problem.G.Rows, Problem.H.Rows);
        return new(this, origin, fits ? earlier?.Solution : null);
    }

    /// <summary>A stored re-plan, made again.</summary>
    internal Formulation Replan(ReplanOrigin origin) => new(this, origin, null);

    internal Playback Play(PrimalTrajectory plan) => new(plan, Clock, Origin?.Totals ?? new double[Problem.ControlCount]);

    /// <summary>Why a solution cannot be of this problem, or null.</summary>
    internal string? Mismatch(Solution solution) => Verifier.Misfit(Problem, solution)
        ?? solution.Conflict.Concat(solution.Runaway).Where(id => !Has(id)).Select(id => $"there is no row {id}").FirstOrDefault();

    private bool Has(ConstraintId id) => Enum.IsDefined(id.Group) && (uint)id.Row < (uint)Symbols[id.Group].Count;
}
