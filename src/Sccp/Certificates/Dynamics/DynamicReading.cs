using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>A term of a form: the signal that it multiplies, and its coefficient's place among the data.</summary>
internal readonly record struct Entry(int Signal, int Datum);

/// <summary>A form, as places among the signals and the data.</summary>
/// <param name="Entries">Its terms.</param>
/// <param name="Offset">Its offset's place among the data.</param>
/// <param name="Weakest">The least of its coefficients' largest magnitudes, or 1 if it has none.</param>
internal sealed record Line(Entry[] Entries, int Offset, double Weakest);

/// <summary>A problem with general dynamics as the audits read it. Its signals are the states, the controls and then the choices.</summary>
internal sealed class DynamicReading
{
    /// <summary>The most that |ρ| × length may be in a window, so that a short series gives the discount to rounding error.</summary>
    private const double MostDiscounting = 1;

    private readonly Dictionary<PiecewisePolynomial, int> places = [];

    public DynamicReading(DynamicProblem problem)
    {
        Problem = problem;
        Rates = [.. problem.States.Select(state => Read(state.Rate))];
        Rows = [.. problem.PathRows.Select(Read)];
        Cost = Read(problem.RunningCost);
        Data = [.. places.Keys];
        int cuts = (int)Math.Ceiling(Math.Abs(problem.Discount) * problem.Horizon / MostDiscounting);
        IEnumerable<double> even = Enumerable.Range(0, cuts).Select(k => problem.Horizon * k / cuts);
        Breaks = TimeAxis.Union([.. problem.Breaks(), .. even], problem.Horizon);
        Lumps = problem.Lumps.ToLookup(lump => lump.Time);

        IEnumerable<double> amounts =
        [
            .. problem.States.Select(state => Math.Abs(state.Initial ?? 0)),
            .. problem.Lumps.Select(lump => Math.Abs(lump.Amount)),
            .. problem.PointRows.Where(row => row.Terms.Length > 0).Select(row => Math.Abs(row.Offset / row.Terms.Max(Size))),
            .. Rates.SelectMany(rate => Sizes(rate.Offset)),
            .. Rows.SelectMany(row => Sizes(row.Offset).Select(size => size / Strongest(row))),
        ];
        IEnumerable<double> costs =
        [
            .. Cost.Entries.SelectMany(entry => Sizes(entry.Datum)),
            .. problem.PointCost.Terms.Select(Size),
            .. Rows[FirstSquare..].Select(row => Strongest(row) * Strongest(row)),
            .. problem.PointSquares.SelectMany(square => square.Terms).Select(term => Size(term) * Size(term)),
        ];
        Amounts = amounts.Aggregate(DataScale.Empty, (scale, datum) => scale.With(datum));
        Costs = costs.Aggregate(DataScale.Empty, (scale, datum) => scale.With(datum));
        MayMagnify = Magnification.IsPossible(this);

        static double Size(PointTerm term) => Math.Abs(term.Coefficient);
    }

    public DynamicProblem Problem { get; }

    public int States => Problem.States.Length;

    public int FirstChoice => States + Problem.Controls.Length;

    public int Signals => FirstChoice + Problem.Choices.Length;

    /// <summary>Every coefficient and offset.</summary>
    public PiecewisePolynomial[] Data { get; }

    public Line[] Rates { get; }

    /// <summary>The rows of the constraints, and then the squares.</summary>
    public Line[] Rows { get; }

    public int FirstSquare => Rows.Length - Problem.RunningSquares.Length;

    public Line Cost { get; }

    public ILookup<double, Lump> Lumps { get; }

    public DataScale Amounts { get; }

    public DataScale Costs { get; }

    /// <inheritdoc cref="Magnification.IsPossible"/>
    public bool MayMagnify { get; }

    private double[] Breaks { get; }

    /// <summary>Sets a sum to a form's value over a window.</summary>
    public static void Evaluate(Line line, Sweep data, Sweep signals, PolynomialSum sum)
    {
        sum.Clear();
        sum.Add(1, data[line.Offset]);
        foreach ((int signal, int datum) in line.Entries)
            sum.AddProduct(1, data[datum], signals[signal]);
    }

    /// <summary>A plan's curves, in the order of the signals.</summary>
    public static PiecewisePolynomial[] SignalsOf(DynamicPlan plan) =>
        [.. plan.States, .. plan.Controls, .. plan.Choices.Select(PiecewisePolynomial.Constant)];

    public int SignalOf(Unknown unknown) => unknown.Index + unknown.Kind switch
    {
        UnknownKind.State => 0,
        UnknownKind.Control => States,
        _ => FirstChoice,
    };

    /// <summary>The largest magnitude of any of a form's coefficients, or 1 if it has none.</summary>
    public double Strongest(Line line) =>
        line.Entries.Select(entry => Data[entry.Datum].Largest).Where(size => size > 0).DefaultIfEmpty(1).Max();

    /// <summary>Times from 0 to the horizon between which the data and some curves are all polynomials, and the discount is mild.</summary>
    public double[] Grid(IEnumerable<PiecewisePolynomial> curves, IEnumerable<double>? times = null)
    {
        double[][] lists = [.. curves.Select(curve => curve.Times).Distinct().Where(list => list.Length > 2)];
        IEnumerable<double> further = times?.Where(time => time > 0) ?? [];
        return TimeAxis.Union([.. Breaks, .. lists.SelectMany(list => list), .. further], Problem.Horizon);
    }

    private Line Read(PathForm form) => new(
        [.. form.Terms.Select(term => new Entry(SignalOf(term.Unknown), Place(term.Coefficient)))],
        Place(form.Offset),
        form.Terms.Select(term => term.Coefficient.Largest).Where(size => size > 0).DefaultIfEmpty(1).Min());

    private int Place(PiecewisePolynomial datum) => places.TryGetValue(datum, out int place) ? place : places[datum] = places.Count;

    /// <summary>The sizes that a datum takes: each of its steps, or else its largest.</summary>
    private double[] Sizes(int datum) =>
        Data[datum].Degree > 0 ? [Data[datum].Largest] : Array.ConvertAll(Data[datum].Coefficients.ToArray(), Math.Abs);
}
