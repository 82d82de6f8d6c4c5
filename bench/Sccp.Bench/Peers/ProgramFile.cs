using System.Runtime.InteropServices;

namespace Sccp.Bench.Peers;

/// <summary>A program on its way to a peer's process, as a run of vectors, each after its length.</summary>
internal sealed class ProgramFile : IDisposable
{
    private readonly BinaryWriter file;

    /// <summary>Begins a file with the objective, as one to minimise: its sign and constant, and then its costs.</summary>
    public ProgramFile(PeerProgram program, string scratch)
    {
        Path = System.IO.Path.Combine(scratch, System.IO.Path.GetRandomFileName());
        file = new(File.Create(Path));
        Sign = program.Sense == Sense.Maximize ? -1 : 1;
        Write<double>([Sign, program.Constant]);
        Write<double>([.. program.Variables.Select(variable => Sign * variable.Cost)]);
    }

    public string Path { get; }

    /// <summary>What the objective is multiplied by, to be minimised.</summary>
    public double Sign { get; }

    /// <summary>A file for a conic solver, which knows no bounds: the cones' sizes, h − G x in the cones, and A x = b.</summary>
    public static ProgramFile Conic(PeerProgram program, string scratch)
    {
        List<LinearForm> nonnegative = [.. program.Nonnegative], zero = [.. program.Zero];
        foreach (var (j, (_, lower, upper)) in program.Variables.Index())
        {
            if (double.IsFinite(lower))
                (lower == upper ? zero : nonnegative).Add(new(-lower, (j, 1)));
            if (double.IsFinite(upper) && lower != upper)
                nonnegative.Add(new(upper, (j, -1)));
        }
        var file = new ProgramFile(program, scratch);
        file.Write<int>([nonnegative.Count, .. program.SecondOrder.Select(cone => cone.Length)]);
        file.Write([.. nonnegative, .. program.SecondOrder.SelectMany(cone => cone)], program.Variables.Count);
        file.Write(zero, program.Variables.Count);
        return file;
    }

    public static T[] Read<T>(BinaryReader file)
        where T : struct
    {
        var vector = new T[file.ReadInt32()];
        file.ReadExactly(MemoryMarshal.AsBytes(vector.AsSpan()));
        return vector;
    }

    /// <summary>Writes forms as h − G x: h, and then G.</summary>
    public void Write(IReadOnlyList<LinearForm> forms, int variables)
    {
        Write<double>([.. forms.Select(form => form.Offset)]);
        var entries = forms.SelectMany((form, i) => form.Terms.Select(term => new MatrixEntry(i, term.Variable, -term.Weight)));
        Write(SparseMatrix.FromEntries(forms.Count, variables, entries));
    }

    /// <summary>Writes a matrix in compressed columns.</summary>
    public void Write(SparseMatrix matrix)
    {
        Write<int>(matrix.Starts);
        Write<int>(matrix.Indices);
        Write<double>(matrix.Values);
    }

    public void Write<T>(ReadOnlySpan<T> vector)
        where T : struct
    {
        file.Write(vector.Length);
        file.Write(MemoryMarshal.AsBytes(vector));
    }

    public void Dispose() => file.Dispose();
}
