using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Parts;
using Sccp.Files.Schedules;

namespace Sccp.Files.Problems;

/// <summary>
/// What the readers of all kinds of problem share: the file's top level, readers for its parts, and the way to the library.
/// </summary>
internal sealed class ProblemContext
{
    /// <summary>Stands in for a horizon that is wrong, so that the rest can still be checked.</summary>
    private const double Endless = 1e19;

    /// <summary>For each table, the row that each of its items was read from.</summary>
    private readonly Dictionary<string, Func<int, Node>> tables = [];

    public ProblemContext(Fields top, ValueReader values, LinkedFiles files)
    {
        Top = top;
        Values = values;
        Files = files;
        var settings = new DateSettings(top, values);
        var sources = new ScheduleSources(settings, values, files);
        Dates = new(settings, () => AllSchedules(sources), values);
        double? horizon = ReadHorizon();
        Horizon = horizon ?? Endless;
        Matrices = new(values, files);
        Schedules = new(sources, Dates, horizon, values);
    }

    public Fields Top { get; }

    public ValueReader Values { get; }

    public LinkedFiles Files { get; }

    public double Horizon { get; }

    public bool HasHorizon => Horizon != Endless;

    public ProblemDates Dates { get; }

    public MatrixReader Matrices { get; }

    public ScheduleReader Schedules { get; }

    public Findings Findings => Values.Findings;

    public bool HasErrors => Findings.ErrorCount > 0;

    /// <summary>The matrix under a key, which sets its two sizes or must agree with them.</summary>
    public SparseMatrix? Matrix(string key, Extent rows, Extent columns) => Matrices.Read(Top[key], key, rows, columns);

    /// <summary>The vector or schedule under a key.</summary>
    public Schedule? Schedule(string key, Extent extent, Allowed allowed = Allowed.Finite)
    {
        Schedule? schedule = Schedules.Read(Top[key], key, extent, allowed);
        if (schedule is not null && extent.Size is null && !HasErrors)
            Findings.Error(Top[key]!.Place, $"Nothing gives the length of {key}. Write it as a list, or add the matrix that it goes with.");
        return schedule;
    }

    /// <summary>Reads a list of rows, and remembers where each stood. A row that is too wrong to use is left out.</summary>
    public void ReadRows<T>(string table, Node? node, string[] keys, Func<Fields, T?> read, ICollection<T> into)
        where T : class
    {
        var lazy = node as TableRows;
        Node[] listed = (lazy is null ? Values.List(node, $"'{table}'") : null) ?? [];
        Node RowAt(int index) => lazy?[index] ?? listed[index];

        List<int> used = [];
        tables[table] = item => RowAt(used[item]);
        string what = $"a row of '{table}'";
        for (int index = 0; index < (lazy?.Count ?? listed.Length); index++)
        {
            if (Values.Map(RowAt(index), what, keys) is not { } fields || read(fields) is not { } row)
                continue;
            into.Add(row);
            used.Add(index);
        }
    }

    /// <summary>Calls the library, and lays each thing that it refuses at the line or cell that it came from.</summary>
    /// <param name="formulate">The call.</param>
    /// <param name="isEcho">Whether a fault only repeats a mistake that is already reported.</param>
    public Formulation? Formulate(Func<Formulation> formulate, Func<ModelFault, bool>? isEcho = null) => Findings.Construct(
        () =>
        {
            try
            {
                return formulate();
            }
            catch (ModelException refusal)
            {
                foreach (ModelFault fault in refusal.Faults.Where(fault => isEcho?.Invoke(fault) != true))
                    Report(fault);
                return null;
            }
        },
        argument => Array.Find(Top.Map.Members, member => Spelling.Fold(member.Key) == argument)?.Place ?? Top.Place);

    /// <summary>The formulation with the problem's calendar, if it has one.</summary>
    public Formulation? WithDates(Formulation formulation)
    {
        if (Dates.CalendarInUse is { } calendar)
            return Findings.Construct(() => formulation.WithCalendar(calendar), _ => Top["horizon"]?.Place ?? Top.Place);
        if (Top["time_zone"] is { } zone && !HasErrors)
            Findings.Warn(zone.Place, "The problem has no dates, so 'time_zone' does nothing. Add a 'start'.");
        return formulation;
    }

    private double? ReadHorizon()
    {
        Node? given = Top.Required("horizon");
        double? horizon = Dates.Time(given, "'horizon'", Allowed.Positive);
        if (!(horizon <= 0))
            return horizon;
        Findings.Error(given!.Place, $"The horizon must come after the start, {Dates.Calendar!.Label(0)}.");
        return null;
    }

    private IEnumerable<WrittenSchedule> AllSchedules(ScheduleSources sources) =>
        Top.Map.Members.SelectMany(member => sources.Within(NetworkTables.Load(member.Key, member.Value, Values, Files), member.Key));

    private void Report(ModelFault fault)
    {
        Mapping row = fault is { Table: { } table, Index: { } index } ? (Mapping)tables[table](index) : Top.Map;
        string? field = fault.Index is null ? fault.Table ?? fault.Field : fault.Field;
        string message = fault.Message;
        // The library knows a single resource as a 'uses' of one entry.
        if (field is "uses" && row["resource"] is Scalar { IsNull: false })
        {
            field = "resource";
            message = message.Replace(": uses ", ": resource ", StringComparison.Ordinal);
        }
        Node? node = field is null ? null : row[field];
        Member? entry = Array.Find((node as Mapping)?.Members ?? [], member => member.Key == fault.Key);
        Findings.Error(entry?.Place ?? (node ?? row).Place, Spelling.Capitalize(message));
    }
}
