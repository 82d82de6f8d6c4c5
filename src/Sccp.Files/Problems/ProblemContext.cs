using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Problems;

/// <summary>What the readers of all kinds of problem share: the file's top level, its horizon, and readers for its parts.</summary>
internal sealed class ProblemContext
{
    public ProblemContext(Fields top, ValueReader values, LinkedFiles files)
    {
        (Top, Values, Files) = (top, values, files);
        Horizon = top.RequiredNumber("horizon", Allowed.Positive) ?? double.PositiveInfinity;
        (Matrices, Schedules) = (new(values, files), new(values, files, Horizon));
    }

    public Fields Top { get; }

    public ValueReader Values { get; }

    public LinkedFiles Files { get; }

    /// <summary>The horizon; infinite if it is wrong, so that the rest can still be checked.</summary>
    public double Horizon { get; }

    public MatrixReader Matrices { get; }

    public ScheduleReader Schedules { get; }

    public Findings Findings => Values.Findings;

    public bool HasErrors => Findings.ErrorCount > 0;

    /// <summary>The matrix under a key, which sets its two sizes or must agree with them.</summary>
    public SparseMatrix? Matrix(string key, Extent rows, Extent columns) => Matrices.Read(Top[key], key, rows, columns);

    /// <summary>Lets the vectors that are written as lists set any sizes that no matrix has given.</summary>
    public void Measure(params ReadOnlySpan<(string Key, Extent Extent)> vectors)
    {
        foreach (var (key, extent) in vectors)
            ScheduleReader.Measure(Top[key], key, extent);
    }

    /// <summary>The vector or schedule under a key.</summary>
    public Schedule? Schedule(string key, Extent extent, Allowed allowed = Allowed.Finite)
    {
        Schedule? schedule = Schedules.Read(Top[key], key, extent, allowed);
        if (schedule is not null && extent.Size is null && !HasErrors)
            Findings.Error(Top[key]!.Place, $"Nothing gives the length of {key}. Write it as a list, or add the matrix that it goes with.");
        return schedule;
    }

    /// <summary>Calls the library, and lays whatever it refuses at the key that its argument came from.</summary>
    public T? Build<T>(Func<T> build)
        where T : class =>
        Findings.Construct(build, argument => Array.Find(Top.Map.Members, member => Spelling.Fold(member.Key) == argument)?.Place ?? Top.Place);
}
