using Sccp.Files.Documents;
using Sccp.Files.Parts;
using Sccp.Files.Schedules;

namespace Sccp.Files.Problems;

/// <summary>Reads <c>kind: sccp</c>: the problem as its matrices, vectors and cones, and what is uncertain in them.</summary>
internal sealed class CanonicalReader(ProblemContext context)
{
    private readonly Fields top = context.Top;
    private readonly ValueReader values = context.Values;
    private readonly Extent rows = new(context.Findings), limits = new(context.Findings);
    private readonly Extent controls = new(context.Findings), states = new(context.Findings);

    public static string[] Keys => ["sense", "constant", "G", "F", "H", "alpha", "a", "b", "gamma", "c", "d", "cones", "uncertainty"];

    public static string[] ConeKeys => ["K1", "K2", "K3", "K4"];

    public static string[] UncertaintyKeys => ["of", .. SetReader.Keys, "directions"];

    public Formulation? Read()
    {
        Sense sense = values.Keyword(top["sense"], "'sense'", "maximize", "minimize") is "minimize" ? Sense.Minimize : Sense.Maximize;
        double constant = top.Number("constant") ?? 0;
        SparseMatrix? g = context.Matrix("G", rows, controls), f = context.Matrix("F", rows, states);
        SparseMatrix? h = context.Matrix("H", limits, controls);
        Measure(rows, "alpha", "a");
        Measure(limits, "b");
        Measure(controls, "gamma", "c");
        Measure(states, "d");

        Fields? cones = values.Map(top["cones"], "'cones'", ConeKeys);
        var blocks = new ConeReader(values);
        List<Cone>? k1 = blocks.Read(cones?["K1"], "K1", rows), k2 = blocks.Read(cones?["K2"], "K2", limits);
        List<Cone>? k3 = blocks.Read(cones?["K3"], "K3", controls), k4 = blocks.Read(cones?["K4"], "K4", states);

        Schedule? alpha = context.Schedule("alpha", rows, Allowed.UpperLimit), a = context.Schedule("a", rows);
        Schedule? b = context.Schedule("b", limits, Allowed.UpperLimit);
        Schedule? gamma = context.Schedule("gamma", controls), c = context.Schedule("c", controls), d = context.Schedule("d", states);

        List<Uncertainty> uncertainty = [];
        if (top["uncertainty"] is { } sets)
            context.ReadRows("uncertainty", sets, UncertaintyKeys, ReadUncertainty, uncertainty);
        if (!context.HasErrors && controls.Size is null or 0 && states.Size is null or 0)
            context.Findings.Error(top.Place, "The problem has no controls and no states. Give G, F or H. Is the file cut off?");

        return context.HasErrors ? null : context.Formulate(() => Formulation.Of(
            new Problem(
                context.Horizon, g ?? Zero(rows, controls), f ?? Zero(rows, states), h ?? Zero(limits, controls),
                alpha, a, b, gamma, c, d, k1, k2, k3, k4, sense, constant),
            uncertainty));
    }

    private static SparseMatrix Zero(Extent rows, Extent columns) => SparseMatrix.Zero(rows.Size ?? 0, columns.Size ?? 0);

    private void Measure(Extent extent, params ReadOnlySpan<string> keys)
    {
        foreach (string key in keys)
            ScheduleReader.Measure(top[key], key, extent);
    }

    private Uncertainty? ReadUncertainty(Fields fields)
    {
        string? of = values.Keyword(fields.Required("of"), "'of'", "F", "G", "H", "a", "b", "alpha");
        UncertaintySet? set = SetReader.Read(fields, values);
        if (values.List(fields.Required("directions"), "'directions'") is not { } directions || of is null || set is null)
            return null;

        string name = $"a direction of {of}";
        return of switch
        {
            "F" => Uncertainty.OfF(set, Matrices(rows, states)),
            "G" => Uncertainty.OfG(set, Matrices(rows, controls)),
            "H" => Uncertainty.OfH(set, Matrices(limits, controls)),
            "a" => Uncertainty.OfA(set, Vectors(rows)),
            "b" => Uncertainty.OfB(set, Vectors(limits)),
            _ => Uncertainty.OfAlpha(set, Vectors(rows)),
        };

        SparseMatrix[] Matrices(Extent down, Extent across) =>
            [.. directions.Select(node => context.Matrices.Read(node, name, down, across)).OfType<SparseMatrix>()];

        Schedule[] Vectors(Extent extent) => [.. directions.Select(node => context.Schedules.Read(node, name, extent)).OfType<Schedule>()];
    }
}
