using Sccp.Files.Documents;
using Sccp.Problems;

namespace Sccp.Files.Solutions;

/// <summary>Reads the polynomial plan and proofs of a problem with general dynamics.</summary>
internal sealed class DynamicReader(ValueReader values)
{
    /// <summary>Whether a key under another holds a list of numbers, which need not be kept as nodes.</summary>
    public static bool IsNumberList(string? parent, string key) => (parent, key) is
        ("controls" or "states" or "costates" or "densities", "times" or "degrees" or "coefficients")
        or ("primal" or "direction", "times" or "start" or "chosen")
        or ("dual" or "refutation", "multipliers");

    public DynamicSolution Read(Fields fields) => new()
    {
        Plan = Plan(fields, "primal"),
        Prices = Prices(fields, "dual"),
        Refutation = Prices(fields, "refutation"),
        Direction = Plan(fields, "direction"),
    };

    private static double[] List(Fields fields, string key) => (fields.Required(key) as NumberRows)?.Rows.Data ?? [];

    private DynamicPlan? Plan(Fields all, string key)
    {
        if (values.AnyMap(all[key], $"'{key}'") is not { } fields)
            return null;
        double[] times = List(fields, "times");
        if (times is not [0, _, ..] || times.Zip(times.Skip(1)).Any(pair => pair.First >= pair.Second))
            values.Findings.Error(fields.Place, $"The times of '{key}' must rise from 0.");
        return new(times, Curves(fields, "controls"), List(fields, "start"), List(fields, "chosen"), Curves(fields, "states"));
    }

    private DynamicPrices? Prices(Fields all, string key) => values.AnyMap(all[key], $"'{key}'") is { } fields
        ? new(
            Curves(fields, "costates"), Curves(fields, "densities"), [.. Each(fields, "row_impulses").Select(Impulse)],
            List(fields, "multipliers"))
        : null;

    private RowImpulse Impulse(Fields fields)
    {
        bool isBefore = fields["before"] is not null;
        return new(
            fields.RequiredNumber(isBefore ? "before" : "after") ?? 0,
            isBefore ? ImpulseSide.Before : ImpulseSide.After,
            values.Whole(fields.Required("row"), "'row'", 0, int.MaxValue) ?? 0,
            fields.RequiredNumber("mass", Allowed.AnySize) ?? 0);
    }

    private PiecewisePolynomial[] Curves(Fields all, string key)
    {
        List<PiecewisePolynomial> curves = [];
        double[] times = [];
        foreach (Fields fields in Each(all, key))
        {
            times = fields["times"] is null ? times : List(fields, "times");
            double[] degrees = List(fields, "degrees"), coefficients = List(fields, "coefficients");
            if (!degrees.All(degree => degree >= 0 && double.IsInteger(degree)) || degrees.Sum() + degrees.Length != coefficients.Length)
                values.Findings.Error(fields.Place, $"The degrees of a curve in '{key}' do not count its coefficients.");
            else if (Curve(times, Pieces(degrees, coefficients), fields) is { } curve)
                curves.Add(curve);
        }
        return [.. curves];
    }

    private PiecewisePolynomial? Curve(double[] times, double[][] pieces, Fields fields) =>
        values.Findings.Construct(() => new PiecewisePolynomial(times, pieces), _ => fields.Place);

    private static double[][] Pieces(double[] degrees, double[] coefficients)
    {
        int end = 0;
        return Array.ConvertAll(degrees, degree => coefficients[end..(end += (int)degree + 1)]);
    }

    private IEnumerable<Fields> Each(Fields fields, string key) =>
        (values.List(fields.Required(key), $"'{key}'") ?? []).Select(item => values.AnyMap(item, $"each item of '{key}'")).OfType<Fields>();
}
