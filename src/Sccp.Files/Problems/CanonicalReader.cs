using Sccp.Files.Documents;

namespace Sccp.Files.Problems;

/// <summary>Reads <c>kind: sccp</c>: the problem as its matrices, vectors and cones.</summary>
internal sealed class CanonicalReader(ProblemContext context)
{
    private readonly Fields top = context.Top;
    private readonly Extent rows = new(context.Findings), limits = new(context.Findings);
    private readonly Extent controls = new(context.Findings), states = new(context.Findings);

    public static string[] Keys => ["sense", "constant", "G", "F", "H", "alpha", "a", "b", "gamma", "c", "d", "cones", "uncertainty"];

    public static string[] ConeKeys => ["K1", "K2", "K3", "K4"];

    public Problem? Read()
    {
        Sense sense = context.Values.Keyword(top["sense"], "'sense'", "maximize", "minimize") == "minimize" ? Sense.Minimize : Sense.Maximize;
        double constant = top.Number("constant") ?? 0;
        SparseMatrix? g = context.Matrix("G", rows, controls), f = context.Matrix("F", rows, states), h = context.Matrix("H", limits, controls);
        context.Measure(("alpha", rows), ("a", rows), ("b", limits), ("gamma", controls), ("c", controls), ("d", states));

        Fields? cones = context.Values.Map(top["cones"], "'cones'", ConeKeys);
        var blocks = new ConeReader(context.Values);
        List<Cone>? k1 = blocks.Read(cones?["K1"], "K1", rows), k2 = blocks.Read(cones?["K2"], "K2", limits);
        List<Cone>? k3 = blocks.Read(cones?["K3"], "K3", controls), k4 = blocks.Read(cones?["K4"], "K4", states);

        Schedule? alpha = context.Schedule("alpha", rows, Allowed.UpperLimit), a = context.Schedule("a", rows);
        Schedule? b = context.Schedule("b", limits, Allowed.UpperLimit);
        Schedule? gamma = context.Schedule("gamma", controls), c = context.Schedule("c", controls), d = context.Schedule("d", states);
        if (!context.HasErrors && controls.Size is null or 0 && states.Size is null or 0)
            context.Findings.Error(top.Place, "The problem has no controls and no states. Give G, F or H, or check if the file is cut off.");

        return context.HasErrors ? null : context.Build(() => new Problem(
            context.Horizon, g ?? Zero(rows, controls), f ?? Zero(rows, states), h ?? Zero(limits, controls),
            alpha, a, b, gamma, c, d, k1, k2, k3, k4, sense, constant));
    }

    private static SparseMatrix Zero(Extent rows, Extent columns) => SparseMatrix.Zero(rows.Size ?? 0, columns.Size ?? 0);
}
