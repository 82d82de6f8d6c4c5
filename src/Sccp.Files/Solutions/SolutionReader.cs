using System.Collections.Immutable;
using System.Globalization;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Solutions;

/// <summary>Reads a solution file. It passes over keys that it does not know, so that a format can gain keys and keep its number.</summary>
internal sealed class SolutionReader(ValueReader values)
{
    /// <summary>The word for each <see cref="SolveStatus"/>, in the order of that enumeration.</summary>
    public static string[] Statuses => ["failed", "optimal", "feasible", "infeasible", "unbounded"];

    public SolutionFile Read(string path)
    {
        if (Parse(path) is not Mapping root || root["kind"] is not null)
            throw new InputException(Place.Of(path), "This is not a solution file. Give the JSON file that solving wrote.");
        Fields top = values.AnyMap(root, "the solution")!;
        double start = top.Number("start", Allowed.Nonnegative) ?? 0;
        var solution = new Solution
        {
            Status = (SolveStatus)Array.IndexOf(Statuses, values.Keyword(top.Required("status"), "'status'", Statuses)),
            Objective = Real(top, "objective"),
            LowerBound = Real(top, "lower_bound"),
            UpperBound = Real(top, "upper_bound"),
            RequestedGap = top.Number("requested_gap", Allowed.Nonnegative),
            RequestedAbsoluteGap = top.Number("requested_abs_gap", Allowed.Nonnegative),
            Rigorous = values.Keyword(top["rigorous"], "'rigorous'", "true", "false") == "true",
            Elapsed = Duration(top, "seconds"),
            InfeasibleFrom = Real(top, "infeasible_from") - start,
            Conflict = Each(top, "conflict_rows", Constraint),
            Runaway = Each(top, "runaway_rows", Constraint),
            Notes = Each(top, "notes", note => values.Text(note, "each note") ?? ""),
            History = Each(top, "history", Progress),
            Statistics = values.AnyMap(top["statistics"], "'statistics'") is { } work ? Statistics(work) : new(),
            Dynamic = values.AnyMap(top["dynamic"], "'dynamic'") is { } dynamic ? new DynamicReader(values).Read(dynamic) : null,
            Primal = Primal(top, "primal"),
            Dual = Dual(top, "dual"),
            Infeasibility = Dual(top, "dual_ray"),
            Unboundedness = (Primal(top, "feasible_plan"), Primal(top, "primal_ray")) is ({ } from, { } ray) ? new(from, ray) : null,
        };
        return new(
            path,
            solution,
            values.AnyMap(top["origin"], "'origin'") is { } origin ? Origin(origin, start) : null,
            values.AnyMap(top["plan"], "'plan'") is { } plan ? Plan(plan) : null);
    }

    private Node Parse(string path)
    {
        try
        {
            return CheckFormat(Parse(path, (parent, key) => (parent, key) switch
            {
                ("primal" or "feasible_plan" or "primal_ray", "u" or "x") or ("dual" or "dual_ray", "p" or "q") => Retention.NumberRows,
                ("primal" or "feasible_plan" or "primal_ray" or "dual" or "dual_ray" or "plan", "times") => Retention.NumberList,
                ("impulses", "mass") => Retention.NumberList,
                ("rates" or "levels", _) or ("origin", "states" or "totals" or "scalars") => Retention.NumberList,
                ("rate_shapes", _) => Retention.NumberRows,
                _ when DynamicReader.IsNumberList(parent, key) => Retention.NumberList,
                _ => Retention.Tree,
            }));
        }
        catch (InputException) when (File.Exists(path) && new FileInfo(path).Length > 0)
        {
            // A newer format may shape its values otherwise, and then its number is the thing to report.
            CheckFormat(Parse(path, (_, key) => key == "format" ? Retention.Tree : Retention.Nothing));
            throw;
        }
    }

    private Node Parse(string path, Func<string?, string, Retention> retention)
    {
        using TextReader reader = TextDecoding.Stream(InputStream.Open(path, Limits.SolutionBytes));
        return JsonParser.Parse(reader, new(path), values.Findings, retention);
    }

    private Node CheckFormat(Node root) =>
        (root as Mapping)?["format"] is { } node && values.Whole(node, "'format'", 1, int.MaxValue) is > SolutionFile.Format and var format
            ? throw new InputException(node.Place, $"This has format {format}, which is newer than {SolutionFile.Format}. Update Sccp.")
            : root;

    private PrimalTrajectory? Primal(Fields top, string key) => values.AnyMap(top[key], $"'{key}'") is { } fields ? Primal(fields) : null;

    private DualTrajectory? Dual(Fields top, string key) => values.AnyMap(top[key], $"'{key}'") is { } fields ? Dual(fields) : null;

    private PrimalTrajectory? Primal(Fields fields) =>
        (List(fields, "times"), Rows(fields, "u"), Rows(fields, "x")) is ({ } times, { } u, { } x)
            ? values.Findings.Construct(() => new PrimalTrajectory(times, u, x), _ => fields.Place)
            : null;

    private DualTrajectory? Dual(Fields fields)
    {
        ImmutableArray<Impulse?> impulses = Each(fields, "impulses", Impulse);
        return (List(fields, "times"), Rows(fields, "p"), Rows(fields, "q")) is ({ } times, { } p, { } q) && !impulses.Contains(null)
            ? values.Findings.Construct(() => new DualTrajectory(times, p, q, impulses.OfType<Impulse>()), _ => fields.Place)
            : null;
    }

    private Impulse? Impulse(Node node)
    {
        if (values.AnyMap(node, "an impulse") is not { } fields)
            return null;
        string? side = values.Keyword(fields.Required("side"), "'side'", "before", "after");
        return (fields.RequiredNumber("time"), List(fields, "mass")) is ({ } time, { } mass)
            ? new(time, side == "before" ? ImpulseSide.Before : ImpulseSide.After, [.. mass])
            : null;
    }

    private Modeling.ReplanOrigin Origin(Fields fields, double start) => new(
        start,
        Named(fields, "observed", level => values.Number(level, "each level") ?? 0),
        List(fields, "states") ?? [],
        List(fields, "totals") ?? [])
    {
        Scalars = (fields["scalars"] as NumberRows)?.Rows.Data ?? [],
    };

    private SavedPlan Plan(Fields fields) => new(
        List(fields, "times") ?? [],
        Named(fields, "rates", curve => ((NumberRows)curve).Rows.Data),
        Named(fields, "levels", curve => ((NumberRows)curve).Rows.Data),
        fields["rate_shapes"] is null ? [] : Named(fields, "rate_shapes", shapes => ((NumberRows)shapes).Rows),
        fields["choices"] is null ? [] : Named(fields, "choices", choice => values.Number(choice, "each choice", Allowed.AnySize) ?? 0));

    private Dictionary<string, T> Named<T>(Fields fields, string key, Func<Node, T> read) =>
        (values.AnyMap(fields.Required(key), $"'{key}'")?.Map.Members ?? [])
            .ToDictionary(member => member.Key, member => read(member.Value));

    private SolveProgress Progress(Node node) => values.AnyMap(node, "each step of the history") is { } step
        ? new(Duration(step, "seconds"), Real(step, "lower_bound"), Real(step, "upper_bound"), Count(step, "intervals"))
        : default;

    private SolveStatistics Statistics(Fields work) => new()
    {
        Iterations = Count(work, "iterations"),
        LargestPartition = Count(work, "largest_partition"),
        Analysis = Duration(work, "analysis"),
        Factorization = Duration(work, "factorization"),
        Substitution = Duration(work, "substitution"),
        Certification = Duration(work, "certification"),
    };

    private ConstraintId Constraint(Node node)
    {
        if (node is Scalar { Text: ['K', >= '1' and <= '4' and var group, '[', .. var digits, ']'] }
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int row))
            return new((ConstraintGroup)(group - '1'), row);
        values.Mismatch(node, "each row", "written like K1[0]");
        return default;
    }

    private static double[]? List(Fields fields, string key) => (fields.Required(key) as NumberRows)?.Rows.Data;

    private static Series? Rows(Fields fields, string key) => (fields.Required(key) as NumberRows)?.Rows;

    private static double? Real(Fields fields, string key) => fields.Number(key, Allowed.AnySize);

    private static TimeSpan Duration(Fields fields, string key) =>
        TimeSpan.FromTicks((long)Math.Round(TimeSpan.TicksPerSecond * (fields.Number(key, Allowed.Nonnegative) ?? 0)));

    private int Count(Fields fields, string key) => values.Whole(fields[key], $"'{key}'", 0, int.MaxValue) ?? 0;

    private ImmutableArray<T> Each<T>(Fields fields, string key, Func<Node, T> read) =>
        [.. (values.List(fields[key], $"'{key}'") ?? []).Select(read)];
}
