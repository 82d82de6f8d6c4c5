using System.Collections.Immutable;
using Sccp.Files.Output;
using Sccp.Files.Parts;

namespace Sccp.Files.Export;

/// <summary>Writes a problem as a file of <c>kind: sccp</c> that stands alone.</summary>
internal sealed class CanonicalWriter(TreeWriter tree, Problem problem)
{
    public void Write() => tree.Map(() =>
    {
        tree.Key("kind").Text("sccp");
        tree.Key("sense").Text(problem.Sense == Sense.Maximize ? "maximize" : "minimize");
        tree.Key("horizon").Number(problem.Horizon);
        if (problem.Constant != 0)
            tree.Key("constant").Number(problem.Constant);
        Matrix("G", problem.G);
        Matrix("F", problem.F);
        Matrix("H", problem.H);
        Vector("alpha", problem.Alpha);
        Vector("a", problem.A);
        Vector("b", problem.B);
        Vector("gamma", problem.Gamma);
        Vector("c", problem.C);
        Vector("d", problem.D);
        tree.Key("cones").Map(() =>
        {
            Blocks("K1", problem.K1);
            Blocks("K2", problem.K2);
            Blocks("K3", problem.K3);
            Blocks("K4", problem.K4);
        });
    });

    private void Matrix(string name, SparseMatrix matrix)
    {
        // G is always written, as it gives the sizes that the other two share with it.
        if (name == "F" ? matrix.Columns == 0 : name == "H" && matrix.Rows == 0)
            return;
        tree.Key(name).Map(() =>
        {
            tree.Key("rows").Number(matrix.Rows);
            tree.Key("columns").Number(matrix.Columns);
            tree.Key("entries").List(() =>
            {
                foreach (var (row, column, value) in matrix.Entries)
                    tree.Item().Numbers([row, column, value]);
            });
        });
    }

    private void Vector(string name, Schedule schedule)
    {
        if (Array.TrueForAll(schedule.Values.Data, value => value == 0))
            return;
        double[] Row(int i) => [.. schedule.Values[i].ToArray().Select(value => Math.Min(value, Problem.NoLimit))];
        int count = schedule.Times.Count(time => time <= problem.Horizon);
        if (count == 1)
        {
            tree.Key(name).Numbers(Row(0));
            return;
        }
        tree.Key(name).Map(() =>
        {
            tree.Key("times").Numbers(schedule.Times.AsSpan(0, count));
            tree.Key("values").List(() =>
            {
                for (int i = 0; i < count; i++)
                    tree.Item().Numbers(Row(i));
            });
        });
    }

    private void Blocks(string name, ImmutableArray<Cone> blocks)
    {
        if (blocks.IsEmpty)
            return;
        tree.Key(name).List(() =>
        {
            for (int first = 0, next = 0; first < blocks.Length; first = next)
            {
                Cone block = blocks[first];
                while (next < blocks.Length && blocks[next] == block)
                    next++;
                double parameter = block.Exponent > 0 ? block.Exponent : block.Order > 0 ? block.Order : block.Size;
                (string, double?) cone = (ConeReader.Words[(int)block.Kind], parameter);
                tree.Item().Line(next - first == 1 ? [cone] : [cone, ("repeat", next - first)]);
            }
        });
    }
}
