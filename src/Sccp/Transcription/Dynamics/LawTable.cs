using System.Runtime.InteropServices;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>A constraint's place among the rows of a <see cref="LawTable"/>.</summary>
/// <param name="Cone">The cone of the rows' multipliers, which the interior-point method can take.</param>
/// <param name="FirstRow">Its first row.</param>
/// <param name="Data">Its offsets and coefficients that change over time, if it holds no control; else null.</param>
internal readonly record struct RowBlock(Cone Cone, int FirstRow, PiecewisePolynomial[]? Data);

/// <summary>
/// A law as a sparse matrix, by columns. The columns are the signals: the states, and then the controls. The rows are the rates, the
/// constraints and the squares.
/// </summary>
internal sealed class LawTable
{
    /// <summary>A cost or a limit this many times its natural size is out of the ordinary, and is scaled down in steps of this.</summary>
    public const double Outsized = 1024;

    private readonly Dictionary<double[], Phase> phases = new(SequenceComparer<double>.Instance);
    private readonly Dictionary<double[], Elimination> eliminations = new(SequenceComparer<double>.Instance);
    private readonly PiecewisePolynomial[] changing;
    private readonly (int Signal, PiecewisePolynomial Cost)[] dear;
    private readonly List<double> key = [];

    /// <param name="law">The law.</param>
    /// <param name="stateSizes">The natural size of each state.</param>
    /// <param name="costSize">The natural size of the law's cost.</param>
    public LawTable(Law law, double[] stateSizes, double costSize)
    {
        Law = law;
        CostSize = costSize;
        Sizes = [.. stateSizes, .. law.ControlSizes];
        List<PathForm> rows = [.. law.Rates];
        List<RowBlock> blocks = [];
        IsLimited = new bool[Signals];
        bool[] isNonnegative = new bool[Signals];
        foreach (PathConstraint constraint in law.Constraints)
        {
            (Cone cone, PathForm[] standard) = Standardized(constraint);
            blocks.Add(new(cone, rows.Count, DataOnStates(standard)));
            rows.AddRange(standard);
            foreach (PathTerm term in standard.SelectMany(row => row.Terms))
                IsLimited[SignalOf(term.Unknown)] |= cone.Kind != ConeKind.Free;
            if (cone.Kind == ConeKind.Nonnegative && standard[0] is { Terms: [var only], Offset.IsZero: true })
                isNonnegative[SignalOf(only.Unknown)] |= only.Coefficient is { IsConstant: true, Coefficients: [> 0] };
        }
        Blocks = [.. blocks];
        FirstSquare = rows.Count;
        rows.AddRange(law.Squares);
        Rows = rows.Count;
        Offsets = [.. rows.Select((row, index) => (index, row.Offset)).Where(pair => !pair.Offset.IsZero)];

        var entries = rows
            .SelectMany((row, index) => row.Terms.Select(term => (Signal: SignalOf(term.Unknown), Row: index, term.Coefficient)))
            .OrderBy(entry => entry.Signal).ToArray();
        EntryRows = [.. entries.Select(entry => entry.Row)];
        Coefficients = [.. entries.Select(entry => entry.Coefficient)];
        Starts = new int[Signals + 1];
        foreach (var entry in entries)
            Starts[entry.Signal + 1]++;
        for (int signal = 0; signal < Signals; signal++)
            Starts[signal + 1] += Starts[signal];
        changing = [.. Coefficients.Where(coefficient => !coefficient.IsConstant)];

        Costs = [.. law.Cost.Terms.GroupBy(term => SignalOf(term.Unknown), term => term.Coefficient)
            .Select(same => (same.Key, PiecewisePolynomial.Sum(same)))];
        CostOf = [.. Enumerable.Repeat(-1, Signals)];
        foreach ((int term, (int signal, _)) in Costs.Index())
            CostOf[signal] = term;
        dear = Array.FindAll(Costs, term =>
            term.Signal >= States && isNonnegative[term.Signal] && term.Cost.Largest * Sizes[term.Signal] > Outsized * costSize);
        Series = new(this);
    }

    public Law Law { get; }

    public int States => Law.Rates.Length;

    public int Signals => Sizes.Length;

    public int Rows { get; }

    public int FirstSquare { get; }

    public RowBlock[] Blocks { get; }

    /// <summary>The natural size of each signal.</summary>
    public double[] Sizes { get; }

    public double CostSize { get; }

    /// <summary>For each signal, whether it is in a constraint other than an equality.</summary>
    public bool[] IsLimited { get; }

    /// <summary>Where the entries of each signal begin.</summary>
    public int[] Starts { get; }

    public int[] EntryRows { get; }

    public PiecewisePolynomial[] Coefficients { get; }

    /// <summary>The offsets that are not zero.</summary>
    public (int Row, PiecewisePolynomial Offset)[] Offsets { get; }

    /// <summary>The linear cost of each signal that has one.</summary>
    public (int Signal, PiecewisePolynomial Cost)[] Costs { get; }

    /// <summary>For each signal, its place among <see cref="Costs"/>, or −1.</summary>
    public int[] CostOf { get; }

    /// <summary>The working space in which this law's signals are followed.</summary>
    public SeriesSolver Series { get; }

    /// <summary>The factor, a power of <see cref="Outsized"/> or 0, that brings a cost or a limit down to an ordinary size.</summary>
    public static double Muting(double size) => size <= Outsized ? 1 : Math.Pow(Outsized, -Math.Floor(Math.Log(size, Outsized)));

    /// <summary>Whether any coefficient, offset or cost jumps at a time.</summary>
    public bool JumpsAt(double time) =>
        Array.Exists(changing, datum => datum.JumpsAt(time)) || Array.Exists(Costs, term => term.Cost.JumpsAt(time));

    /// <summary>The law's numbers over a window. Windows with the same numbers get the same object.</summary>
    public Phase PhaseOver(Window window)
    {
        Span<double> buffer = stackalloc double[DynamicProblem.MaxDataDegree + 1];
        key.Clear();
        foreach ((int signal, PiecewisePolynomial cost) in dear)
            key.Add(Muting(window.Read(cost, buffer)[0] * Sizes[signal] / CostSize));
        foreach (PiecewisePolynomial coefficient in changing)
        {
            Span<double> series = window.Read(coefficient, buffer);
            key.Add(series.Length);
            key.AddRange(series);
        }
        var lookup = phases.GetAlternateLookup<ReadOnlySpan<double>>();
        if (lookup.TryGetValue(CollectionsMarshal.AsSpan(key), out Phase? phase))
            return phase;

        // A control that is too dear to be used much is measured in a smaller unit, so that its cost does not drown the others.
        double[] units = [.. Sizes];
        for (int k = 0; k < dear.Length; k++)
            units[dear[k].Signal] *= key[k];
        return phases[[.. key]] = new(this, window, units, phases.Count);
    }

    /// <summary>The elimination for the given value of each entry.</summary>
    public Elimination EliminationFor(double[] values)
    {
        HashSet<int> rows = [.. Blocks.Where(block => block.Cone.Kind == ConeKind.Free).Select(block => block.FirstRow)];
        double[] relevant = [.. Enumerable.Range(Starts[States], values.Length - Starts[States])
            .Where(entry => rows.Contains(EntryRows[entry])).Select(entry => values[entry])];
        if (eliminations.TryGetValue(relevant, out Elimination? known))
            return known;
        Dictionary<int, Dictionary<int, double>> equalities = rows.ToDictionary(row => row, _ => new Dictionary<int, double>());
        for (int signal = States; signal < Signals; signal++)
        {
            for (int entry = Starts[signal]; entry < Starts[signal + 1]; entry++)
            {
                if (values[entry] != 0 && equalities.TryGetValue(EntryRows[entry], out Dictionary<int, double>? row))
                    row[signal] = row.GetValueOrDefault(signal) + values[entry];
            }
        }
        return eliminations[relevant] = new(this, equalities);
    }

    /// <summary>The multipliers of an exponential or power cone lie in its dual, which is a linear image of the cone itself.</summary>
    private static (Cone Multipliers, PathForm[] Rows) Standardized(PathConstraint constraint)
    {
        (_, Cone cone, PathForm[] rows) = constraint;
        return cone.Kind switch
        {
            ConeKind.Exponential => (cone, [rows[1].Scaled(-1), rows[0].Scaled(-1), rows[2].Scaled(1 / Math.E)]),
            ConeKind.Power => (cone, [rows[0].Scaled(cone.Exponent), rows[1].Scaled(1 - cone.Exponent), rows[2]]),
            _ => (cone.Dual(), rows),
        };
    }

    private static PiecewisePolynomial[]? DataOnStates(PathForm[] rows) =>
        rows.SelectMany(row => row.Terms).Any(term => term.IsOfControl)
            ? null
            : [.. rows.SelectMany(row => row.Data).Where(datum => datum.Count > 1)];

    private int SignalOf(Unknown unknown) => unknown.Kind == UnknownKind.State ? unknown.Index : States + unknown.Index;
}
