using System.Collections.Immutable;
using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>
/// The rest of a problem from a time on. The matrices and cones stay as they are, so an earlier solution fits it as a warm start. The
/// schedules move up, and alpha takes in all that has happened: the supply so far, what the controls used, and what was observed.
/// </summary>
internal sealed class Remainder(Formulation whole, double time, IReadOnlyDictionary<string, double> levels, Result? earlier)
{
    private readonly Problem problem = whole.Problem;
    private readonly Legend legend = whole.Legend;
    private readonly Inspection inspection = new();

    /// <summary>The equalities of K1 that carry stock from one time to the next. The others only relate states to each other.</summary>
    private bool[] Balances => field ??=
    [
        .. problem.Kinds(ConstraintGroup.K1).Select((kind, row) => kind == ConeKind.Zero
            && (IsDriven(row) || !Steps.Of(problem.A, row).IsZero || problem.F.Transpose().RowsOf(row).Length == 1)),
    ];

    public Formulation Formulate()
    {
        CheckTimeAndPlan();
        Dictionary<int, double> observed = ObservedStates();
        if (earlier is null)
            CheckNothingIsMissing(observed);
        inspection.ThrowIfFaulty();

        double[] totals = Planned(Quantity.Total, problem.ControlCount), planned = Planned(Quantity.State, problem.StateCount);
        foreach (var (i, kind) in problem.Kinds(ConstraintGroup.K4).Index())
            planned[i] = kind == ConeKind.Nonnegative ? Math.Max(planned[i], 0) : planned[i];
        var rest = new Problem(
            whole.End - time, problem.G, problem.F, problem.H, Alpha(totals, planned, observed), Rest(problem.A), Rest(problem.B),
            Rest(problem.Gamma), Rest(problem.C), Rest(problem.D), problem.K1, problem.K2, problem.K3, problem.K4, problem.Sense,
            legend.ConstantOver(time, whole.End, totals));
        return new(rest, legend, whole.Clock with { Start = time }, totals, earlier?.Solution);
    }

    private void CheckTimeAndPlan()
    {
        double start = Math.Max(whole.Start, earlier?.Formulation.Start ?? 0);
        if (!(time >= start && time < whole.End))
            inspection.Fault("time", Invariant($"The time is {time}, but must be at least {start} and before the horizon, {whole.End}."));
        if (earlier is { Playback: null })
            inspection.Fault("earlier", "The earlier result has no plan to go on from.");
        else if (earlier?.Formulation is { } old && (old.End != whole.End || !HasSameShape(old.Problem)))
            inspection.Fault("earlier", "The earlier result is of a problem with another horizon, or other variables or constraints.");
    }

    private bool HasSameShape(Problem other) =>
        (other.G.Rows, other.H.Rows, other.ControlCount, other.StateCount) == (problem.G.Rows, problem.H.Rows, problem.ControlCount, problem.StateCount);

    private Dictionary<int, double> ObservedStates()
    {
        var places = legend.Levels.Index().ToDictionary(level => level.Item.Name, level => level.Index);
        Dictionary<int, double> observed = [];
        foreach (var (name, value) in levels)
        {
            inspection.Reference("levels", name, legend.Kind == FormulationKind.Network ? "buffers" : "states", places);
            inspection.Number("levels", value, Allowed.Finite, name);
            if (!places.TryGetValue(name, out int place))
                continue;
            Level level = legend.Levels[place];
            observed[level.State] = value - level.Offset.At(time);
            if (!Rows(level.State).Any(row => Balances[row] || IsDriven(row)))
                inspection.Fault("levels", $"'{name}' cannot be observed: no constraint carries it over from one time to the next.", name);
        }
        return observed;
    }

    /// <summary>Without an earlier plan, the observed levels must stand for everything that the controls have done.</summary>
    private void CheckNothingIsMissing(Dictionary<int, double> observed)
    {
        Level[] missing = [.. legend.Levels.Where(level => !observed.ContainsKey(level.State) && Rows(level.State).Any(row => Balances[row]))];
        if (missing.Length > 0)
        {
            string others = missing.Length > 1 ? $" and {missing.Length - 1} more" : "";
            inspection.Fault("levels", $"There is no level for '{missing[0].Name}'{others}. Give every level, or the earlier plan too.");
        }
        else if (Enumerable.Range(0, Balances.Length).Any(row => !Balances[row] && IsDriven(row)) || problem.C.Values.Data.Any(c => c != 0))
        {
            inspection.Fault("earlier", "The problem depends on running totals that the levels do not show. Give the earlier plan too.");
        }
    }

    private double[] Planned(Quantity quantity, int count) =>
        [.. Enumerable.Range(0, count).Select(index => earlier?.Playback?.Value(quantity, index, time) ?? 0)];

    private Schedule Alpha(double[] totals, double[] planned, Dictionary<int, double> observed)
    {
        Schedule alpha = Rest(problem.Alpha);
        double[] shift = [.. Balances.Select((balance, row) => balance ? -alpha.Values[0][row] : Steps.Of(problem.A, row).Integrals([time - whole.Start])[0])];
        foreach (var (row, j, g) in problem.G.Entries.Where(entry => !Balances[entry.Row]))
            shift[row] -= g * (totals[j] - whole.StartingTotals[j]);

        // A balance starts again from the levels. A state that no balance holds moves the rows that drive it by its surprise.
        bool[] balanced = [.. planned.Select((_, state) => Rows(state).Any(row => Balances[row]))];
        foreach (var (row, state, f) in problem.F.Entries)
        {
            double level = observed.GetValueOrDefault(state, planned[state]);
            shift[row] += Balances[row] ? f * level : !balanced[state] && IsDriven(row) ? f * (level - planned[state]) : 0;
        }

        double[] values = alpha.Values.Data;
        for (int k = 0; k < values.Length; k++)
            values[k] += values[k] < Problem.NoLimit ? shift[k % shift.Length] : 0;
        return alpha;
    }

    /// <summary>A copy of a schedule from the time on, with that time as 0.</summary>
    private Schedule Rest(Schedule schedule)
    {
        ImmutableArray<double> times = [.. schedule.Times.Where(t => t <= problem.Horizon).Select(whole.Clock.ToUser)];
        int first = times.Count(t => t <= time) - 1;
        return new(
            times.Skip(first).Select(t => Math.Max(t - time, 0)),
            Enumerable.Range(first, times.Length - first).Select(k => schedule.Values[k].ToArray()));
    }

    private bool IsDriven(int row) => !problem.G.Transpose().RowsOf(row).IsEmpty;

    private int[] Rows(int state) => problem.F.RowsOf(state).ToArray();
}
