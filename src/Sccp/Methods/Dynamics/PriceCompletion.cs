using Sccp.Certificates.Dynamics;
using Sccp.LinearAlgebra;
using Sccp.Problems;
using Sccp.Transcription.Dynamics;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Prices from a plan alone, with no program, for a regulator: every start is given, and each control has squares and limits of its own
/// and no others. The squares of the states are priced at the plan's values, which fixes the costates. At each instant, each control then
/// takes the best value within its limits, and that gives the rest. The gap is of second order in the plan's error, as the best one is.
/// </summary>
internal sealed class PriceCompletion
{
    /// <summary>A slack below this share of its terms has no sign.</summary>
    private const double Noise = 1e-13;

    private readonly DynamicReading reading;
    private readonly LawTable adjoint;
    private readonly int[] stateSquares;
    private readonly (int[] Limits, int[] Squares)[] rowsOf;

    private PriceCompletion(DynamicReading reading, LocalProblem prices)
    {
        this.reading = reading;
        ILookup<int, int> rows = Enumerable.Range(0, reading.Rows.Length).ToLookup(row => ControlOf(reading, row));
        stateSquares = [.. rows[-1]];
        rowsOf = [.. reading.Problem.Controls.Select((_, j) =>
            (rows[j].Where(row => row < reading.FirstSquare).ToArray(), rows[j].Where(row => row >= reading.FirstSquare).ToArray()))];

        // With no price on the controls' own rows, their equations read c + B'P. As squares they are evaluated, and not solved.
        PathForm[] slopes = [.. prices.Flow.Constraints[^rowsOf.Length..].Select(balance => balance.Rows[0])];
        adjoint = new(prices.Flow with { Constraints = [], Squares = slopes, Cost = PathForm.Zero }, prices.StateSizes, costSize: 1);
    }

    /// <summary>The completion for a problem and its <see cref="LocalProblem.Dual"/>, or null if it is no regulator.</summary>
    public static PriceCompletion? For(DynamicReading reading, LocalProblem prices)
    {
        DynamicProblem problem = reading.Problem;
        if (problem.Choices.Length + problem.Conditions.Length > 0 || prices.Start.Length != problem.States.Length
            || Array.Exists(problem.States, state => state.Initial is null)
            || Array.Exists(problem.Constraints, constraint => constraint.Cone.Kind != ConeKind.Nonnegative))
        {
            return null;
        }
        bool[] isSquared = new bool[problem.Controls.Length];
        foreach ((int row, Line line) in reading.Rows.Index())
        {
            int control = ControlOf(reading, row);
            if (control < 0 ? row < reading.FirstSquare : line.Entries.Length > 1 || reading.Data[line.Entries[0].Datum].Coefficients.Contains(0))
                return null;
            if (control >= 0 && row >= reading.FirstSquare)
                isSquared[control] = true;
        }
        return isSquared.Contains(false) ? null : new(reading, prices);
    }

    public DynamicPrices Of(DynamicPlan plan, CancellationToken cancellation)
    {
        DynamicProblem problem = reading.Problem;
        double[] multipliers = [.. problem.PointSquares.Select(square => -2 * plan.ValueOf(square, problem))];
        (PiecewisePolynomial[] curves, double[] times) = FollowCostates(plan, multipliers, cancellation);
        return PriceControls(curves, times, multipliers);
    }

    /// <summary>The first control of a row, or −1.</summary>
    private static int ControlOf(DynamicReading reading, int row) =>
        reading.Rows[row].Entries.Where(entry => entry.Signal >= reading.States).Select(entry => entry.Signal - reading.States).FirstOrDefault(-1);

    /// <summary>Goes back from the horizon. Returns the costates, the prices of the states' squares, and c + B'P for each control.</summary>
    private (PiecewisePolynomial[] Curves, double[] Times) FollowCostates(DynamicPlan plan, double[] multipliers, CancellationToken cancellation)
    {
        DynamicProblem problem = reading.Problem;
        double[] grid = reading.Grid(plan.States);
        double[] times = Cutting.Cut(grid, i => (int)Math.Ceiling(adjoint.PhaseOver(new(grid[i + 1], grid[i])).Speed * (grid[i + 1] - grid[i]) / Transcriber.Reach));
        ILookup<double, PointTerm> jumps = problem.PointCost.Terms
            .Concat(problem.PointSquares.SelectMany((square, s) => square.Terms.Select(term => term with { Coefficient = -multipliers[s] * term.Coefficient })))
            .ToLookup(term => term.Time);
        PiecewisePolynomial.Builder[] curves = [.. Enumerable.Range(0, reading.States + stateSquares.Length + rowsOf.Length).Select(_ => new PiecewisePolynomial.Builder())];
        Sweep data = new(reading.Data), signals = new(DynamicReading.SignalsOf(plan));
        var row = new PolynomialSum();
        List<(int State, double Value)> costates = [];
        Span<double> buffer = stackalloc double[Bernstein.MostCoefficients];
        for (int k = times.Length - 1; k > 0; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (PointTerm term in jumps[times[k]])
                costates.Add((term.Unknown.Index, term.Coefficient * Math.Exp(problem.Discount * times[k]) / adjoint.Sizes[term.Unknown.Index]));
            var window = new Window(times[k], times[k - 1]);
            var step = new Step(StepKind.Flow, adjoint, adjoint.PhaseOver(window), window);
            step.Enter(costates);
            data.MoveTo(window.To, window.From);
            signals.MoveTo(window.To, window.From);
            foreach (int square in stateSquares)
            {
                DynamicReading.Evaluate(reading.Rows[square], data, signals, row);
                Span<double> price = buffer[..row.Coefficients.Length];
                row.Coefficients.CopyTo(price);
                price.Reverse();
                Vectors.Scale(-2 / adjoint.Sizes[reading.States + square], price);
                step.SetControl(reading.States + square, price);
            }
            step.Series.AddOffsets(step.Phase, window);
            step.Run(costates);
            int next = 0;
            for (int i = 0; i < reading.States; i++)
                curves[next++].AddSeries(step.Series.Signals[i], adjoint.Sizes[i]);
            foreach (int square in stateSquares)
                curves[next++].AddSeries(step.Series.Signals[reading.States + square], adjoint.Sizes[reading.States + square]);
            for (int j = 0; j < rowsOf.Length; j++)
                curves[next++].AddSeries(step.Series.Rows[adjoint.FirstSquare + j], 1);
        }
        Array.ForEach(curves, curve => curve.Reverse());
        return ([.. curves.Select(curve => curve.Build(times))], times);
    }

    /// <summary>Cuts the pieces wherever a control's best value meets one of its limits, and prices the controls' own rows between.</summary>
    private DynamicPrices PriceControls(PiecewisePolynomial[] known, double[] times, double[] multipliers)
    {
        int firstSlope = known.Length - rowsOf.Length;
        Sweep data = new(reading.Data), slopes = new(known[firstSlope..]);
        PolynomialSum free = new(), value = new(), sum = new();
        List<double> cuts = [.. times], roots = [];
        for (int k = 1; k < times.Length; k++)
        {
            data.MoveTo(times[k - 1], times[k]);
            slopes.MoveTo(times[k - 1], times[k]);
            roots.Clear();
            for (int j = 0; j < rowsOf.Length; j++)
            {
                BestWithoutLimits(j);
                foreach (int limit in rowsOf[j].Limits.Where(IsSet))
                    Bernstein.AddRoots(Row(limit, free).Coefficients, Noise * sum.Terms, roots);
            }
            cuts.AddRange(roots.Select(root => times[k - 1] + root * (times[k] - times[k - 1])));
        }

        double[] finer = TimeAxis.Union([.. cuts], times[^1]);
        PiecewisePolynomial.Builder[] densities = [.. reading.Rows.Select(_ => new PiecewisePolynomial.Builder())];
        for (int k = 1; k < finer.Length; k++)
        {
            data.MoveTo(finer[k - 1], finer[k]);
            slopes.MoveTo(finer[k - 1], finer[k]);
            for (int j = 0; j < rowsOf.Length; j++)
                PriceRows(j, BestWithoutLimits(j));
        }
        PiecewisePolynomial[] all = [.. densities.Select((density, row) => ControlOf(reading, row) < 0 ? PiecewisePolynomial.Zero : density.Build(finer))];
        foreach ((int index, int square) in stateSquares.Index())
            all[square] = known[reading.States + index].On(finer);
        return new([.. known[..reading.States].Select(costate => costate.On(finer))], all, [], multipliers);

        // Sets the value at which σz + Σ (ez + o)² is least, and returns the curvature 2 Σ e².
        double BestWithoutLimits(int control)
        {
            double curvature = 0;
            foreach (int square in rowsOf[control].Squares)
                curvature += 2 * Coefficient(square) * Coefficient(square);
            free.Clear();
            free.Add(-1 / curvature, slopes[control]);
            foreach (int square in rowsOf[control].Squares)
                free.Add(-2 * Coefficient(square) / curvature, data[reading.Rows[square].Offset]);
            return curvature;
        }

        void PriceRows(int control, double curvature)
        {
            int binding = -1;
            double farthest = 0;
            foreach (int limit in rowsOf[control].Limits.Where(IsSet))
            {
                double excess = -Bernstein.Mean(Row(limit, free).Coefficients) / Math.Abs(Coefficient(limit));
                binding = excess > farthest ? limit : binding;
                farthest = Math.Max(farthest, excess);
            }
            value.Clear();
            value.Add(binding < 0 ? 1 : -1 / Coefficient(binding), binding < 0 ? free.Coefficients : data[reading.Rows[binding].Offset]);
            foreach (int limit in rowsOf[control].Limits)
                densities[limit].Add(limit == binding ? Row(limit, free, -curvature / (Coefficient(limit) * Coefficient(limit))).Coefficients : [0]);
            foreach (int square in rowsOf[control].Squares)
                densities[square].Add(Row(square, value, -2).Coefficients);
        }

        PolynomialSum Row(int row, PolynomialSum control, double factor = 1)
        {
            sum.Clear();
            sum.Add(factor * Coefficient(row), control.Coefficients);
            sum.Add(factor, data[reading.Rows[row].Offset]);
            return sum;
        }

        double Coefficient(int row) => data[reading.Rows[row].Entries[0].Datum][0];

        bool IsSet(int limit) => data[reading.Rows[limit].Offset] is not [double.PositiveInfinity];
    }
}
