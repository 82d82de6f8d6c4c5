using Sccp.Files.Documents;
using Sccp.Files.Parts;
using Sccp.Files.Schedules;

namespace Sccp.Files.Problems;

/// <summary>Reads <c>kind: network</c>. A wrong number takes its default, so that the library can still check the names.</summary>
internal sealed class NetworkReader(ProblemContext context)
{
    private readonly ValueReader values = context.Values;
    private readonly Extent oneNumber = Extent.Of(1, "it takes one number at a time", context.Findings);
    private readonly HashSet<string> names = [], lackingTables = [];
    private readonly HashSet<(string Activity, string To)> routes = [];
    private readonly HashSet<double> times = [0];

    public static string[] Keys => ["buffers", "resources", "activities", "routing", "arrivals", "robust", "discount"];

    public Formulation? Read()
    {
        var network = new Network(context.Horizon)
        {
            Robust = values.Map(context.Top["robust"], "'robust'", SetReader.Keys) is { } robust ? SetReader.Read(robust, values) : null,
            Discount = context.HasHorizon ? context.Top.Number("discount") ?? 0 : 0,
        };
        ReadTable("buffers", Buffer, network.Buffers);
        ReadTable("resources", Resource, network.Resources);
        ReadTable("activities", Activity, network.Activities);
        ReadTable("routing", Route, network.Routing);
        ReadTable("arrivals", Arrival, network.Arrivals);
        if (network.Robust is not null && !context.HasErrors && network.Activities.All(activity => activity.TimeSpread == 0))
            context.Findings.Warn(context.Top["robust"]!.Place, "No activity has a 'time_spread', so 'robust' does nothing.");

        // The canonical problem has a whole vector for each time at which any one entry changes.
        int widest = Math.Max(network.Buffers.Count, Math.Max(network.Resources.Count, network.Activities.Count));
        ScheduleReader.CheckSize(context.Top.Place, (long)times.Count * widest);
        return context.Formulate(network.Formulate, FollowsFromLackingTable);
    }

    /// <summary>Without one table, each of its names is unknown wherever it is used, which is not a further mistake.</summary>
    private bool FollowsFromLackingTable(ModelFault fault) => fault.Field switch
    {
        "from" or "to" or "buffer" => lackingTables.Contains("buffers"),
        "uses" => lackingTables.Contains("resources"),
        "activity" or "activities" => lackingTables.Contains("activities"),
        _ => false,
    };

    private void ReadTable<T>(string table, Func<Fields, T?> read, ICollection<T> rows)
        where T : class
    {
        Node? given = table is "activities" ? context.Top.Required(table) : context.Top[table];
        Node? node = given is null ? null : NetworkTables.Load(table, given, values, context.Files);
        if (node is null ? table is "activities" || context.Top.IsMisspelt(table) : node is not (Sequence or TableRows))
            lackingTables.Add(table);
        if (table is "arrivals" && node is TableRows rowsOfFile)
            context.Dates.Survey(Enumerable.Range(0, rowsOfFile.Count).Select(row => rowsOfFile[row]["time"]));
        if (node is not Unreadable)
            context.ReadRows(table, node, NetworkTables.KeysOf(table), read, rows);
    }

    private NetworkBuffer Buffer(Fields row)
    {
        if (row.Optional("target") is null && row.Number("target_weight") is not (null or 0 or 1))
            context.Findings.Warn(row["target_weight"]!.Place, "This buffer has no 'target', so its 'target_weight' does nothing.");
        bool isCyclic = IsCyclic(row);
        double? initial = isCyclic ? Optional(row, "initial") : row.Number("initial");
        return new(OwnName(row))
        {
            Initial = initial ?? 0,
            Inflow = Schedule(row, "inflow") ?? 0,
            HoldingCost = Schedule(row, "holding_cost") ?? 0,
            Minimum = Schedule(row, "minimum", Allowed.LowerLimit) ?? 0,
            Capacity = Schedule(row, "capacity", Allowed.UpperLimit) ?? double.PositiveInfinity,
            FinalMinimum = row.Number("final_minimum", Allowed.LowerLimit) is > double.NegativeInfinity and var least ? least : null,
            FinalMaximum = row.Number("final_maximum", Allowed.UpperLimit) is < double.PositiveInfinity and var most ? most : null,
            FinalValue = Optional(row, "final_value") ?? 0,
            Cycle = !isCyclic ? Cycle.None : initial is null ? Cycle.FromChosenLevel : Cycle.FromInitial,
            Decay = row.Optional("decay") is null ? 0 : Schedule(row, "decay", Allowed.Nonnegative) ?? 0,
            SizeCost = Optional(row, "size_cost", Allowed.Nonnegative),
            Target = row.Optional("target") is null ? null : Schedule(row, "target"),
            TargetWeight = row.Number("target_weight", Allowed.Nonnegative) ?? 1,
            Group = row.Text("group"),
        };
    }

    private bool IsCyclic(Fields row) =>
        values.Keyword(row.Optional("cyclic"), "'cyclic'", "true", "false", "yes", "no", "1", "0") is "true" or "yes" or "1";

    private NetworkResource Resource(Fields row) => new(OwnName(row))
    {
        Capacity = Schedule(row, "capacity", Allowed.NonnegativeLimit) ?? 1,
        SizeCost = Optional(row, "size_cost", Allowed.Nonnegative),
        Group = row.Text("group"),
    };

    private NetworkActivity Activity(Fields row)
    {
        var activity = new NetworkActivity(OwnName(row))
        {
            From = Amounts(row, "from"),
            To = Amounts(row, "to"),
            Uses = Uses(row),
            Cost = Schedule(row, "cost") ?? 0,
            MaxRate = Schedule(row, "max_rate", Allowed.NonnegativeLimit) ?? double.PositiveInfinity,
            MinRate = row.Optional("min_rate") is null ? 0 : Schedule(row, "min_rate", Allowed.Nonnegative) ?? 0,
            MaxRamp = row.Number("max_ramp", Allowed.NonnegativeLimit) ?? double.PositiveInfinity,
            InitialRate = Optional(row, "initial_rate", Allowed.Nonnegative),
            TimeSpread = Spread(row),
            Group = row.Text("group"),
        };
        if (activity is { InitialRate: not null, HasRamp: false } && !context.HasErrors)
            context.Findings.Warn(row["initial_rate"]!.Place, "This activity has no 'max_ramp', so its 'initial_rate' does nothing.");
        return activity;
    }

    private double Spread(Fields row)
    {
        double spread = row.Number("time_spread", Allowed.Nonnegative) ?? 0;
        if (spread > 1)
            context.Findings.Warn(row["time_spread"]!.Place, "This spread is over 100% of the time. For a percentage, write it with %.");
        return spread;
    }

    private Route? Route(Fields row)
    {
        double fraction = row.RequiredNumber("fraction", Allowed.Nonnegative) ?? 0;
        if ((row.RequiredText("activity"), row.RequiredText("to")) is not ({ } activity, { } to))
            return null;
        if (!routes.Add((activity, to)))
            context.Findings.Warn(row.Place, "An earlier route has the same activity and buffer. Their fractions are added.");
        return new(activity, to, fraction);
    }

    private Arrival? Arrival(Fields row)
    {
        double time = context.Dates.Time(row.Required("time"), "'time'", Allowed.Nonnegative) ?? 0;
        double amount = row.RequiredNumber("amount") ?? 0;
        if (time < 0)
        {
            context.Findings.Warn(row.Place, "This arrival comes before the start, so it is ignored. Count it in 'initial'.", "early");
            return null;
        }
        times.Add(Math.Min(time, context.Horizon));
        return row.RequiredText("buffer") is { } buffer ? new(time, buffer, amount) : null;
    }

    private Amounts Uses(Fields row)
    {
        if (Reference(row, "resource") is not { } resource)
        {
            if (!row.IsMisspelt("resource") && row.Optional("time") is not null && Schedule(row, "time") is { IsZero: false })
                row.Forbid("time", "is time on a resource, and no 'resource' is named. Name one, or limit the rate by 'max_rate'.");
            if (row.Optional("uses") is not (null or Mapping))
                values.Mismatch(row["uses"]!, "'uses'", "a map of resources to times", "Write it like {mill: 0.4, crew: 0.1}.");
            return row["uses"] is Mapping ? Amounts(row, "uses") : [];
        }
        if (row.Optional("uses") is not null)
            row.Forbid("uses", "does not go with 'resource'. List all the resources under 'uses'.");
        Steps time = Schedule(row.Required("time"), "time", "'time'", Allowed.Nonnegative) ?? 1;
        return values.Text(resource, "'resource'") is { } name ? Sccp.Amounts.OverTime((name, time)) : [];
    }

    private Amounts Amounts(Fields row, string key) => Reference(row, key) switch
    {
        null => [],
        Mapping map => Sccp.Amounts.OverTime([.. map.Members.Select(part => (part.Key, Amount(part, key)))]),
        var one => values.Text(one, values.Quoted(key)) is { } name ? [(name, 1)] : [],
    };

    private Steps Amount(Member part, string key) => Schedule(part.Value, part.Key, $"each amount in '{key}'", Allowed.Nonnegative) ?? 1;

    /// <summary>A number for which the word none means that it is left out.</summary>
    private static double? Optional(Fields row, string key, Allowed allowed = Allowed.Finite) =>
        row.Optional(key) is null ? null : row.Number(key, allowed);

    private Steps? Schedule(Fields row, string key, Allowed allowed = Allowed.Finite) =>
        row[key] is { } node ? Schedule(node, key, values.Quoted(key), allowed) : default(Steps?);

    /// <summary>A schedule that messages call by a name, or a number that they call <paramref name="what"/>.</summary>
    private Steps? Schedule(Node? node, string name, string what, Allowed allowed)
    {
        if (node is not Mapping map)
            return values.Number(node, what, allowed);
        if (context.Schedules.Read(map, name, oneNumber, allowed) is not { } schedule)
            return null;
        times.UnionWith(schedule.Times);
        return Steps.Of(schedule, 0);
    }

    private string OwnName(Fields row)
    {
        string name = row.RequiredText("name") ?? $"(the row on line {row.Place.Line})";
        names.Add(name);
        return name;
    }

    /// <summary>A name, or none. Words for nothing, such as null and none, are names if something is so called.</summary>
    private Node? Reference(Fields row, string key) => row.Map[key] is Scalar word && names.Contains(word.Text) ? word : row.Optional(key);
}
