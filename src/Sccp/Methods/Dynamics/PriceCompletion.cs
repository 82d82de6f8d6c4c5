using Sccp.Certificates.Dynamics;
using Sccp.LinearAlgebra;
using Sccp.Problems;
using Sccp.Transcription.Dynamics;

namespace Sccp.Methods.Dynamics;

/// <summary>
/// Prices from a plan alone, with no program, for a regulator: every start is given, and each control has squares and limits of its own
/// and no others. The squares of the states are priced at the plan's values, which fixes the costates, and <see cref="ControlPricing"/>
/// gives the rest. The gap is of second order in the plan's error, as the best one is.
/// </summary>
internal sealed class PriceCompletion
{
    private readonly DynamicReading reading;
    private readonly DynamicProblem problem;
    private readonly LawTable adjoint;

    /// <summary>The rows of each control, and under −1 those of the states.</summary>
    private readonly ILookup<int, int> rowsOf;

    private PriceCompletion(DynamicReading reading, LocalProblem prices)
    {
        this.reading = reading;
        problem = reading.Problem;
        rowsOf = Enumerable.Range(0, reading.Rows.Length).ToLookup(row => ControlOf(reading, reading.Rows[row]));

        // With no price on the controls' own rows, their equations read c + B'P. As squares they are evaluated, and not solved.
        PathForm[] slopes = [.. prices.Flow.Constraints[^problem.Controls.Length..].Select(balance => balance.Rows[0])];
        adjoint = new(prices.Flow with { Constraints = [], Squares = slopes, Cost = PathForm.Zero }, prices.StateSizes, costSize: 1);
    }

    /// <summary>The completion for a problem and its <see cref="LocalProblem.Dual"/>, or null if it is no regulator.</summary>
    public static PriceCompletion? For(DynamicReading reading, LocalProblem prices)
    {
        DynamicProblem problem = reading.Problem;
        if (problem.Conditions.Length > 0 || prices.Start.Length != problem.States.Length
            || Array.Exists(problem.States, state => state.Initial is null)
            || Array.Exists(problem.Constraints, constraint => constraint.Cone.Kind != ConeKind.Nonnegative))
        {
            return null;
        }
        bool[] isSquared = new bool[problem.Controls.Length];
        foreach ((int row, Line line) in reading.Rows.Index())
        {
            int control = ControlOf(reading, line);
            bool isOwn = control >= 0 && line.Entries is [var only] && !reading.Data[only.Datum].Coefficients.Contains(0);
            if (!isOwn && (control >= 0 || row < reading.FirstSquare))
                return null;
            if (isOwn && row >= reading.FirstSquare)
                isSquared[control] = true;
        }
        return isSquared.Contains(false) ? null : new(reading, prices);
    }

    public DynamicPrices Of(DynamicPlan plan, CancellationToken cancellation)
    {
        double[] multipliers = [.. problem.PointSquares.Select(square => -2 * plan.ValueOf(square, problem))];
        double[] grid = reading.Grid(plan.States), times = Cutting.Cut(grid, i => Pieces(new(grid[i + 1], grid[i])));
        PiecewisePolynomial[] curves = FollowCostates(plan, multipliers, times, cancellation);

        var controls = new ControlPricing(reading, rowsOf, curves[^problem.Controls.Length..], times);
        PiecewisePolynomial[] densities = controls.Densities();
        foreach ((int index, int square) in rowsOf[-1].Index())
            densities[square] = curves[reading.States + index].On(controls.Times);
        return new([.. curves[..reading.States].Select(costate => costate.On(controls.Times))], densities, [], multipliers);

        int Pieces(Window window) => (int)Math.Ceiling(adjoint.PhaseOver(window).Speed * window.Length / Transcriber.Reach);
    }

    /// <summary>The first control of a row, or −1.</summary>
    private static int ControlOf(DynamicReading reading, Line row) =>
        row.Entries.Select(entry => entry.Signal - reading.States).FirstOrDefault(control => control >= 0, -1);

    /// <summary>Goes back from the horizon. Returns the costates, the prices of the states' squares, and each control's c + B'P.</summary>
    private PiecewisePolynomial[] FollowCostates(DynamicPlan plan, double[] multipliers, double[] times, CancellationToken cancellation)
    {
        ILookup<double, PointTerm> jumps = problem.PointSquares
            .SelectMany((square, s) => square.Terms.Select(term => term with { Coefficient = -multipliers[s] * term.Coefficient }))
            .Concat(problem.PointCost.Terms)
            .ToLookup(term => term.Time);
        int[] signals = [.. Enumerable.Range(0, reading.States), .. rowsOf[-1].Select(square => reading.States + square)];
        int count = signals.Length + problem.Controls.Length;
        PiecewisePolynomial.Builder[] curves = [.. Enumerable.Range(0, count).Select(_ => new PiecewisePolynomial.Builder())];
        Sweep data = new(reading.Data), planned = new(DynamicReading.SignalsOf(plan));
        var row = new PolynomialSum();
        List<(int State, double Value)> costates = [];
        Span<double> buffer = stackalloc double[Bernstein.MostCoefficients];
        for (int k = times.Length - 1; k > 0; k--)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (((_, int state), double price, _, _) in jumps[times[k]])
                costates.Add((state, price * Math.Exp(problem.Discount * times[k]) / adjoint.Sizes[state]));
            var window = new Window(times[k], times[k - 1]);
            var step = new Step(StepKind.Flow, adjoint, adjoint.PhaseOver(window), window);
            step.Enter(costates);
            data.MoveTo(window.To, window.From);
            planned.MoveTo(window.To, window.From);
            foreach (int signal in signals.AsSpan(reading.States))
            {
                DynamicReading.Evaluate(reading.Rows[signal - reading.States], data, planned, row);
                Span<double> price = buffer[..row.Coefficients.Length];
                row.Coefficients.CopyTo(price);
                price.Reverse();
                Vectors.Scale(-2 / adjoint.Sizes[signal], price);
                step.SetControl(signal, price);
            }
            step.Series.AddOffsets(step.Phase, window);
            step.Run(costates);
            for (int c = 0; c < signals.Length; c++)
                curves[c].AddSeries(step.Series.Signals[signals[c]], adjoint.Sizes[signals[c]]);
            for (int j = 0; j < problem.Controls.Length; j++)
                curves[signals.Length + j].AddSeries(step.Series.Rows[adjoint.FirstSquare + j], 1);
        }
        Array.ForEach(curves, curve => curve.Reverse());
        return [.. curves.Select(curve => curve.Build(times))];
    }
}
