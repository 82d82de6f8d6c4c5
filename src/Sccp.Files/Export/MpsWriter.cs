using Sccp.Files.Output;
using Sccp.Transcription;
using static System.FormattableString;

namespace Sccp.Files.Export;

/// <summary>Writes a linear program in free MPS.</summary>
internal sealed class MpsWriter(TextWriter writer, FlatProgram program)
{
    public void Write()
    {
        // Without the word FREE, Clp reads short lines by the columns of the fixed format.
        writer.WriteLine("NAME SCCP FREE");
        if (program.Sense == Sense.Maximize)
            writer.WriteLine("OBJSENSE\n    MAX");
        Rows();
        Columns();
        RightHandSide();
        Bounds();
        writer.WriteLine("ENDATA");
    }

    private void Rows()
    {
        writer.WriteLine("ROWS\n N OBJECTIVE");
        for (int i = 0; i < program.B.Length; i++)
            writer.WriteLine(Invariant($" E R{i}"));
    }

    private void Columns()
    {
        writer.WriteLine("COLUMNS");
        for (int j = 0; j < program.Cost.Length; j++)
        {
            ReadOnlySpan<int> rows = program.A.RowsOf(j);

            // A column exists only if it has an entry, so an empty one gets its cost even if that is zero.
            if (program.Cost[j] != 0 || rows.IsEmpty)
                writer.WriteRecord(Invariant($" C{j} OBJECTIVE"), program.Cost[j]);
            for (int k = 0; k < rows.Length; k++)
                writer.WriteRecord(Invariant($" C{j} R{rows[k]}"), program.A.ValuesOf(j)[k]);
        }

        // Readers disagree on the sign of a right-hand side in the objective's row, but not on a fixed column.
        writer.WriteRecord(" CONSTANT OBJECTIVE", program.Constant);
    }

    private void RightHandSide()
    {
        writer.WriteLine("RHS");
        foreach (var (i, value) in program.B.Index().Where(entry => entry.Item != 0))
            writer.WriteRecord(Invariant($" RHS R{i}"), value);
    }

    private void Bounds()
    {
        writer.WriteLine("BOUNDS");
        foreach (var (j, kind) in program.Cones.SelectMany(cone => Enumerable.Repeat(cone.Kind, cone.Size)).Index())
        {
            if (kind == ConeKind.Free)
                writer.WriteLine(Invariant($" FR BOUND C{j}"));
            else if (kind == ConeKind.Zero)
                writer.WriteLine(Invariant($" FX BOUND C{j} 0"));
        }
        writer.WriteLine(" FX BOUND CONSTANT 1");
    }
}
