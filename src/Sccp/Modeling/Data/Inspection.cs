using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>The values that a field may take, and how to say so.</summary>
internal sealed record Allowed(Func<double, bool> Holds, string Wording)
{
    public static readonly Allowed Finite = new(value => Math.Abs(value) < Problem.NoLimit, "a finite number, below 1e20 in size");
    public static readonly Allowed Positive = new(value => value is > 0 and < Problem.NoLimit, "a positive, finite number");
    public static readonly Allowed Nonnegative = new(value => value is >= 0 and < Problem.NoLimit, "a finite number, zero or more");
    public static readonly Allowed Capacity = new(value => value >= 0, "zero or more, or infinite for no limit");
    public static readonly Allowed UpperLimit = new(value => value > -Problem.NoLimit, "a finite number, or plus infinity for no limit");
    public static readonly Allowed LowerLimit = new(value => value < Problem.NoLimit, "a finite number, or minus infinity for no limit");
}

/// <summary>Checks the fields of a model, or of one item of it, and gathers every fault so that all are told at once.</summary>
internal sealed class Inspection
{
    // Each suggestion searches every name, so a table that is wrong throughout would take quadratic time.
    private const int MostSuggestions = 50;

    private readonly List<ModelFault> faults;
    private readonly string? table, subject;
    private readonly int? index;

    public Inspection() => faults = [];

    private Inspection(List<ModelFault> faults, string table, int index, string subject)
    {
        this.faults = faults;
        this.table = table;
        this.index = index;
        this.subject = subject;
    }

    /// <summary>The inspection of one item, called <paramref name="subject"/> in messages.</summary>
    public Inspection Item(string table, int index, string subject) => new(faults, table, index, subject);

    public void Fault(string? field, string message, string? key = null) =>
        faults.Add(new(table, index, field, key, subject is null ? message : $"{subject}: {message}"));

    public void Number(string field, Steps steps, Allowed allowed, string? key = null)
    {
        if (steps.All(allowed.Holds))
            return;
        double time = steps.Times[steps.Values.SkipLast(1).TakeWhile(allowed.Holds).Count()];
        string what = key is null ? field : $"{field} '{key}'", when = steps.IsConstant ? "" : Invariant($" from t = {time}");
        Fault(field, Invariant($"{what} is {steps.At(time)}{when}, but must be {allowed.Wording}."), key);
    }

    /// <summary>Checks a vector that may be omitted. <paramref name="reason"/> says where its size comes from.</summary>
    public void Vector(string field, Schedule? vector, int size, string reason, Allowed allowed)
    {
        if (vector is null)
            return;
        if (vector.Size != size)
            Fault(field, $"{field} has {vector.Size} entries, but needs {size}: {reason}.");
        else if (Array.FindIndex(vector.Values.Data, value => !allowed.Holds(value)) is var at and >= 0)
            Fault(field, Invariant($"{field} holds {vector.Values.Data[at]}, but each entry must be {allowed.Wording}."));
    }

    /// <summary>Checks a matrix that may be omitted. <paramref name="reason"/> says where its size comes from.</summary>
    public void Matrix(string field, SparseMatrix? matrix, int rows, int columns, string reason)
    {
        if (matrix is not null && (matrix.Rows, matrix.Columns) != (rows, columns))
            Fault(field, $"{field} is {matrix.Rows} by {matrix.Columns}, but must be {rows} by {columns}: {reason}.");
    }

    /// <summary>Checks that a field names one of the <paramref name="known"/> items of a kind.</summary>
    public void Reference(string field, string? name, string kind, IReadOnlyDictionary<string, int> known)
    {
        if (string.IsNullOrEmpty(name))
            Fault(field, $"{field} needs the name of one of the {kind}.");
        else if (!known.ContainsKey(name))
            Fault(field, $"{field} names '{name}', which is not one of the {kind}.{Suggestion(name, known.Keys)}", name);
    }

    public void ThrowIfFaulty()
    {
        if (faults.Count > 0)
            throw new ModelException([.. faults]);
    }

    private string Suggestion(string name, IEnumerable<string> known) =>
        faults.Count < MostSuggestions ? Typos.Suggestion(name, known) : "";
}
