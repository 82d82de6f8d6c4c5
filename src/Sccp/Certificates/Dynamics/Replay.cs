using Sccp.Problems;

namespace Sccp.Certificates.Dynamics;

/// <summary>
/// The true response of the states to a plan's controls, from its start and with no correction on the way. Each piece is a Taylor series
/// that is taken until its defect, the part of the differential equation that it leaves out, is below the rounding of its own state.
/// A piece whose series would be long is halved, which also keeps its terms from growing and cancelling.
/// </summary>
internal sealed class Replay
{
    private const int MostTerms = PiecewisePolynomial.MaxDegree + 1;

    /// <summary>The terms that a series may have beyond those of its inputs. They cover a speed × length of about 2.</summary>
    private const int FurtherTerms = 26;

    /// <summary>A term is left out once it is below this share of its state's largest.</summary>
    private const double Negligible = 1e-17;

    /// <summary>
    /// It is also left out below this share of the data's least amount, or a state that has just begun to move would never pass.
    /// </summary>
    private const double NegligibleAmount = 1e-20;

    /// <summary>The most coefficients in all. Dynamics that need more are too fast for their horizon to be followed.</summary>
    private const long MostCoefficients = 50_000_000;

    /// <summary>The error that is added on purpose, as a share of a state's largest term.</summary>
    private const double Disturbance = 2 * Audit.Epsilon;

    private readonly DynamicReading reading;
    private readonly Sweep data, inputs;
    private readonly PolynomialSum sum = new();
    private readonly PiecewisePolynomial.Builder[] curves;
    private readonly List<double> times = [0];
    private readonly Line[] forcings;

    /// <summary>The terms that multiply states, with their coefficients as series over the present piece.</summary>
    private readonly (int Row, int State, int Datum, double[] Series)[] couplings;
    private readonly int[] couplingLengths, lengths;
    private readonly double[] levels, lost, series, slopes, largest;
    private readonly double leastAmount;

    private Replay(DynamicReading reading, PiecewisePolynomial[] controls, double[] start, double[] choices)
    {
        this.reading = reading;
        int count = reading.States;
        data = new(reading.Data);
        inputs = new([.. Enumerable.Repeat(PiecewisePolynomial.Zero, count), .. controls, .. choices.Select(PiecewisePolynomial.Constant)]);
        curves = [.. reading.Rates.Select(_ => new PiecewisePolynomial.Builder())];
        forcings = [.. reading.Rates.Select(rate => rate with { Entries = Array.FindAll(rate.Entries, entry => entry.Signal >= count) })];
        couplings =
        [
            .. reading.Rates.SelectMany((rate, row) => rate.Entries.Where(entry => entry.Signal < count)
                .Select(entry => (row, entry.Signal, entry.Datum, new double[reading.Data[entry.Datum].Degree + 1]))),
        ];
        couplingLengths = new int[couplings.Length];
        levels = [.. reading.Problem.States.Select((state, i) => state.Initial ?? start[i])];
        lost = new double[count];
        largest = new double[count];
        lengths = new int[count];
        series = new double[count * MostTerms];
        slopes = new double[count * MostTerms];
        leastAmount = NegligibleAmount * Math.Min(1, reading.Amounts.Least);
    }

    /// <summary>The source of the signs of errors that are added on purpose, if any are.</summary>
    private Random? Signs { get; init; }

    /// <summary>
    /// The states, or null if they overflow or are too fast to follow. A start that the problem gives overrides the plan's.
    /// </summary>
    public static PiecewisePolynomial[]? Of(
        DynamicReading reading, PiecewisePolynomial[] controls, double[] start, double[] choices, double[] times,
        CancellationToken cancellation) =>
        new Replay(reading, controls, start, choices).Run(reading.Grid(controls, times), cancellation);

    /// <summary>The states of a plan once more, with an error of a few roundings added to each before every piece.</summary>
    public static PiecewisePolynomial[]? Disturbed(DynamicReading reading, DynamicPlan plan, CancellationToken cancellation) =>
        new Replay(reading, plan.Controls, plan.Start, plan.Choices) { Signs = new(1) }.Run(reading.Grid(plan.States), cancellation);

    private PiecewisePolynomial[]? Run(double[] grid, CancellationToken cancellation)
    {
        double reach = double.PositiveInfinity;
        long written = 0;
        foreach (ref double level in levels.AsSpan())
            level += Error(level);
        for (int k = 1; k < grid.Length; k++)
        {
            foreach (Lump lump in reading.Lumps[grid[k - 1]])
                levels[lump.State] += lump.Amount;
            while (times[^1] is var from && from < grid[k])
            {
                cancellation.ThrowIfCancellationRequested();
                double pieces = Math.Ceiling((grid[k] - from) / reach);
                double to = pieces <= 1 ? grid[k] : from + (grid[k] - from) / pieces;
                if (to == from || written > MostCoefficients)
                    return null;
                int spare = Expand(from, to);
                if (spare < 0)
                {
                    reach = (to - from) / 2;
                    continue;
                }
                if (!Keep(to, ref written))
                    return null;
                if (spare > FurtherTerms / 3)
                    reach = Math.Max(reach, 2 * (to - from));
            }
        }
        double[] all = [.. times];
        return [.. curves.Select(curve => curve.Build(all))];
    }

    private double Error(double size) => Signs is null ? 0 : (Signs.Next(2) == 0 ? Disturbance : -Disturbance) * size;

    /// <summary>Computes the series over a piece. Returns how many further terms were not needed, or −1 if more were.</summary>
    private int Expand(double from, double to)
    {
        data.MoveTo(from, to);
        inputs.MoveTo(from, to);
        int known = 1;
        for (int i = 0; i < levels.Length; i++)
        {
            series.AsSpan(i * MostTerms, lengths[i]).Clear();
            slopes.AsSpan(i * MostTerms, MostTerms).Clear();
            series[i * MostTerms] = levels[i];
            largest[i] = Math.Abs(levels[i]);
            lengths[i] = 1;
            DynamicReading.Evaluate(forcings[i], data, inputs, sum);
            if (sum.Coefficients.Length >= MostTerms)
                return -1;
            Span<double> forcing = slopes.AsSpan(i * MostTerms, sum.Coefficients.Length);
            sum.Coefficients.CopyTo(forcing);
            Bernstein.ToPowers(forcing);
            known = Math.Max(known, forcing.Length);
        }
        for (int c = 0; c < couplings.Length; c++)
        {
            ReadOnlySpan<double> coefficient = data[couplings[c].Datum];
            coefficient.CopyTo(couplings[c].Series);
            Bernstein.ToPowers(couplings[c].Series.AsSpan(0, couplingLengths[c] = coefficient.Length));
        }

        int allowed = Math.Min(known + FurtherTerms, MostTerms - 1), power = 0;
        for (; power < known; power++)
        {
            if (power == allowed || !Couple(power, ref known))
                return -1;
            for (int i = 0; i < levels.Length; i++)
            {
                double term = (to - from) * slopes[i * MostTerms + power] / (power + 1);

                // A first term is kept however small, as many of them add up beside a large stock.
                if (Math.Abs(term) <= (power == 0 ? 0 : Math.Max(Negligible * largest[i], leastAmount)))
                    continue;
                series[i * MostTerms + power + 1] = term;
                largest[i] = Math.Max(largest[i], Math.Abs(term));
                lengths[i] = power + 2;
                known = Math.Max(known, power + 2);
            }
        }
        return allowed - power;
    }

    /// <summary>Adds what one power of the states does to their slopes. Returns false if that passes the highest power.</summary>
    private bool Couple(int power, ref int known)
    {
        for (int c = 0; c < couplings.Length; c++)
        {
            (int row, int state, _, double[] coefficient) = couplings[c];
            double value = series[state * MostTerms + power];
            if (value == 0)
                continue;
            if (power + couplingLengths[c] > MostTerms)
                return false;
            for (int k = 0; k < couplingLengths[c]; k++)
                slopes[row * MostTerms + power + k] += coefficient[k] * value;
            known = Math.Max(known, power + couplingLengths[c]);
        }
        return true;
    }

    /// <summary>Stores the piece, and moves the levels to its end with Kahan's compensation. Returns whether they are finite.</summary>
    private bool Keep(double to, ref long written)
    {
        Span<double> buffer = stackalloc double[MostTerms];
        for (int i = 0; i < levels.Length; i++)
        {
            Span<double> own = buffer[..lengths[i]];
            series.AsSpan(i * MostTerms, own.Length).CopyTo(own);
            double change = PowerSeries.Evaluate(own[1..], 1) + lost[i], end = levels[i] + change;
            lost[i] = change - (end - levels[i]);
            levels[i] = end + Error(largest[i]);
            own = PowerSeries.Economize(own, 10 * Negligible * largest[i]);
            Bernstein.FromPowers(own);
            own[^1] = own.Length > 1 ? end : own[0];
            curves[i].Add(own);
            written += own.Length;
        }
        times.Add(to);
        return Array.TrueForAll(levels, double.IsFinite);
    }
}
