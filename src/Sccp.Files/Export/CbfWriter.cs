using Sccp.Files.Output;
using Sccp.Transcription;
using static System.FormattableString;

namespace Sccp.Files.Export;

/// <summary>
/// Writes a conic program in the Conic Benchmark Format, whose rows read Av + b ∈ K. Each semidefinite block becomes a
/// matrix variable, and every other column a scalar one.
/// </summary>
internal sealed class CbfWriter(TextWriter writer, FlatProgram program)
{
    private readonly Cone[] matrices = [.. program.Cones.Where(cone => cone.Kind == ConeKind.Semidefinite)];
    private readonly Cone[] scalars = [.. program.Cones.Where(cone => cone.Kind != ConeKind.Semidefinite)];
    private readonly List<double> exponents = [.. program.Cones.Select(cone => cone.Exponent).Where(exponent => exponent > 0).Distinct()];

    /// <summary>The lowest version that has the program's cones, since readers refuse those that are newer than they are.</summary>
    private int Version => exponents.Count > 0 ? 3
        : Array.Exists(scalars, cone => cone.Kind is ConeKind.Exponential or ConeKind.DualExponential) ? 2
        : 1;

    public void Write()
    {
        writer.WriteLine(Invariant($"VER\n{Version}"));
        PowerCones("POWCONES", ConeKind.Power);
        PowerCones("POW*CONES", ConeKind.DualPower);
        writer.WriteLine(program.Sense == Sense.Maximize ? "\nOBJSENSE\nMAX" : "\nOBJSENSE\nMIN");
        Section("PSDVAR", Invariant($"{matrices.Length}"), matrices.Select(cone => Invariant($"{cone.Order}")));
        Section("VAR", Invariant($"{scalars.Sum(cone => cone.Size)} {scalars.Length}"), scalars.Select(Domain));
        Section("CON", Invariant($"{program.B.Length} 1"), program.B.Length == 0 ? [] : [Invariant($"L= {program.B.Length}")]);

        Coordinates("OBJFCOORD", Costs(MatrixVariables()));
        Coordinates("OBJACOORD", Costs(ScalarVariables()));
        if (program.Constant != 0)
        {
            writer.WriteLine("\nOBJBCOORD");
            writer.WriteNumber(program.Constant);
            writer.WriteLine();
        }
        Coordinates("FCOORD", Entries(MatrixVariables()));
        Coordinates("ACOORD", Entries(ScalarVariables()));
        Coordinates("BCOORD", program.B.Index().Where(row => row.Item != 0).Select(row => (Invariant($"{row.Index}"), -row.Item)));
    }

    private string Domain(Cone cone) => cone.Kind switch
    {
        ConeKind.Zero => "L=",
        ConeKind.Free => "F",
        ConeKind.Nonnegative => "L+",
        ConeKind.SecondOrder => cone.Size == 1 ? "L+" : "Q",
        ConeKind.RotatedSecondOrder => cone.Size == 2 ? "L+" : "QR",
        ConeKind.Exponential => "EXP",
        ConeKind.DualExponential => "EXP*",
        ConeKind.Power => Invariant($"@{exponents.IndexOf(cone.Exponent)}:POW"),
        _ => Invariant($"@{exponents.IndexOf(cone.Exponent)}:POW*"),
    } + Invariant($" {cone.Size}");

    /// <summary>Lists the exponents, in the same order for the power cones and for their duals.</summary>
    private void PowerCones(string keyword, ConeKind kind)
    {
        if (Array.Exists(scalars, cone => cone.Kind == kind))
            Section(keyword, Invariant($"{exponents.Count} {2 * exponents.Count}"), exponents.Select(e => Invariant($"2\n{e}\n{1 - e}")));
    }

    private IEnumerable<Variable> ScalarVariables()
    {
        int column = 0, first = 0;
        foreach (Cone cone in program.Cones)
        {
            // The format lists an exponential cone's entries from the bound down, which is the reverse of our order.
            bool reversed = cone.Kind is ConeKind.Exponential or ConeKind.DualExponential;
            if (cone.Kind != ConeKind.Semidefinite)
            {
                for (int k = 0; k < cone.Size; k++)
                    yield return new(column + (reversed ? cone.Size - 1 - k : k), Invariant($"{first + k}"), 1);
                first += cone.Size;
            }
            column += cone.Size;
        }
    }

    /// <summary>Off the diagonal, a column is √2 times an entry of the matrix, which the format's inner product counts twice.</summary>
    private IEnumerable<Variable> MatrixVariables()
    {
        int start = 0, matrix = 0;
        foreach (Cone cone in program.Cones)
        {
            for (int j = 0, column = start; j < cone.Order; j++)
            {
                for (int i = j; i < cone.Order; i++)
                    yield return new(column++, Invariant($"{matrix} {i} {j}"), i == j ? 1 : Math.Sqrt(0.5));
            }
            matrix += cone.Kind == ConeKind.Semidefinite ? 1 : 0;
            start += cone.Size;
        }
    }

    private IEnumerable<(string, double)> Costs(IEnumerable<Variable> variables) =>
        from variable in variables
        where program.Cost[variable.Column] != 0
        select (variable.Address, variable.Factor * program.Cost[variable.Column]);

    private IEnumerable<(string, double)> Entries(IEnumerable<Variable> variables)
    {
        foreach (var (column, address, factor) in variables)
        {
            for (int k = 0; k < program.A.RowsOf(column).Length; k++)
                yield return (Invariant($"{program.A.RowsOf(column)[k]} {address}"), factor * program.A.ValuesOf(column)[k]);
        }
    }

    private void Section(string keyword, string header, IEnumerable<string> lines)
    {
        if (!lines.Any())
            return;
        writer.WriteLine($"\n{keyword}\n{header}");
        foreach (string line in lines)
            writer.WriteLine(line);
    }

    private void Coordinates(string keyword, IEnumerable<(string Indices, double Value)> entries)
    {
        int count = entries.Count();
        if (count == 0)
            return;
        writer.WriteLine(Invariant($"\n{keyword}\n{count}"));
        foreach (var (indices, value) in entries)
            writer.WriteRecord(indices, value);
    }

    /// <summary>A column of the program, its indices in the file, and what its coefficients are multiplied by there.</summary>
    private readonly record struct Variable(int Column, string Address, double Factor);
}
