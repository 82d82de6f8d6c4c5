using System.Runtime.InteropServices;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>Power series for many lines, of which few are in use at a time. Clearing costs only what was used.</summary>
internal sealed class SeriesSet(int lines)
{
    public const int MostTerms = PiecewisePolynomial.MaxDegree + 1;

    private readonly double[] terms = new double[lines * MostTerms];
    private readonly int[] lengths = new int[lines];
    private readonly List<int> used = [];

    /// <summary>The lines that have any terms.</summary>
    public ReadOnlySpan<int> Used => CollectionsMarshal.AsSpan(used);

    /// <summary>The most terms of any line.</summary>
    public int Length { get; private set; }

    public ReadOnlySpan<double> this[int line] => terms.AsSpan(line * MostTerms, lengths[line]);

    public double this[int line, int power] => terms[line * MostTerms + power];

    public void Add(int line, int power, double value)
    {
        if (power >= lengths[line])
        {
            if (power >= MostTerms)
                return;
            if (lengths[line] == 0)
                used.Add(line);
            lengths[line] = power + 1;
            Length = Math.Max(Length, power + 1);
        }
        terms[line * MostTerms + power] += value;
    }

    /// <summary>Adds a multiple of a series, times a power of s.</summary>
    public void Add(int line, double factor, ReadOnlySpan<double> series, int power = 0)
    {
        for (int k = 0; k < series.Length; k++)
            Add(line, power + k, factor * series[k]);
    }

    public void Clear()
    {
        foreach (int line in used)
        {
            terms.AsSpan(line * MostTerms, lengths[line]).Clear();
            lengths[line] = 0;
        }
        used.Clear();
        Length = 0;
    }
}

/// <summary>
/// Follows a law over a window by Taylor's series, until the terms are lost to rounding. It visits only the signals and rows that its
/// inputs reach, so the response of a large sparse law to one input is cheap and stays sparse.
/// </summary>
internal sealed class SeriesSolver(LawTable table)
{
    /// <summary>A term below this share of the largest is dropped.</summary>
    private const double Negligible = 1e-17;

    /// <summary>The signals. Set the states' starting values and the chosen controls before <see cref="Run"/>.</summary>
    public SeriesSet Signals { get; } = new(table.Signals);

    public SeriesSet Rows { get; } = new(table.Rows);

    public void Clear()
    {
        Signals.Clear();
        Rows.Clear();
    }

    /// <summary>Adds the law's offsets. Without them the response is linear in the inputs.</summary>
    public void AddOffsets(Phase phase, Window window)
    {
        Span<double> buffer = stackalloc double[DynamicProblem.MaxDataDegree + 1];
        foreach ((int row, PiecewisePolynomial offset) in table.Offsets)
            Rows.Add(row, phase.RowFactors[row], window.Read(offset, buffer));
    }

    /// <summary>Completes the states, the determined controls and the rows, one power at a time.</summary>
    public void Run(Phase phase, double length)
    {
        bool[] isDetermined = phase.Elimination.IsDetermined;
        double largest = 0;
        for (int power = 0; power < Math.Max(Signals.Length, Rows.Length); power++)
        {
            foreach (int signal in Signals.Used)
            {
                largest = Math.Max(largest, Math.Abs(Signals[signal, power]));
                if (!isDetermined[signal])
                    Spread(phase, signal, power);
            }
            if (phase.Elimination.Count > 0)
                Determine(phase, power);
            foreach (int row in Rows.Used)
            {
                if (row < table.States && length * Rows[row, power] / (power + 1) is var term && Math.Abs(term) > Negligible * largest)
                    Signals.Add(row, power + 1, term);
            }
        }
    }

    /// <summary>Lists the states at the end of the window, or after the jump of an instant.</summary>
    public void ListEnds(bool isInstant, List<(int State, double Value)> ends)
    {
        ends.Clear();
        foreach (int signal in Signals.Used)
        {
            if (signal < table.States)
                ends.Add((signal, PowerSeries.Evaluate(Signals[signal], 1) + (isInstant ? Rows[signal, 0] : 0)));
        }
        foreach (int row in isInstant ? Rows.Used : [])
        {
            if (row < table.States && Signals[row].IsEmpty)
                ends.Add((row, Rows[row, 0]));
        }
    }

    private void Determine(Phase phase, int power)
    {
        SparseMatrix inverse = phase.Elimination.Inverse;
        foreach (int row in Rows.Used)
        {
            double value = Rows[row, power];
            for (int k = inverse.Starts[row]; k < inverse.Starts[row + 1] && value != 0; k++)
                Signals.Add(inverse.Indices[k], power, inverse.Values[k] * value);
        }
        foreach (int signal in Signals.Used)
        {
            if (phase.Elimination.IsDetermined[signal])
                Spread(phase, signal, power);
        }
    }

    private void Spread(Phase phase, int signal, int power)
    {
        double value = Signals[signal, power];
        for (int entry = table.Starts[signal]; entry < table.Starts[signal + 1] && value != 0; entry++)
        {
            if (phase.Series?[entry] is { } series)
                Rows.Add(table.EntryRows[entry], value, series, power);
            else if (phase.Values[entry] != 0)
                Rows.Add(table.EntryRows[entry], power, value * phase.Values[entry]);
        }
    }
}
