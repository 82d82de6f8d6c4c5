using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Sccp.LinearAlgebra;
using Sccp.Methods.Simplex.Rates;

namespace Sccp.Methods.Simplex.Sequences;

/// <summary>
/// The linear equations for the intervals' lengths τ, and their solution. The lengths add up to the horizon, and at each breakpoint the
/// level that leaves is zero: its boundary level, if its excursion starts there, plus Σ slope × τ over the excursion.
/// </summary>
internal sealed class TimeEquations(BaseSequence sequence, BoundaryLine boundary, SlopeHistories slopes)
{
    /// <summary>The place of the horizon's equation.</summary>
    private const int Horizon = 0;

    /// <summary>An error in the growths above this share of the fastest is refined away.</summary>
    private const double Tolerated = 1e-12;

    /// <summary>
    /// One above this shows that the updates have spoilt the inverse, by passing through equations that were nearly singular.
    /// </summary>
    private const double Spoilt = 1e-5;

    private const int MostRefinements = 2;

    private readonly BorderedMatrix matrix = new(sequence.Chain.Effort);
    private readonly List<double> lengths = [boundary.Horizon], growths = [0];

    /// <summary>The place in the matrix of each interval's length.</summary>
    private readonly List<int> unknowns = [0];

    /// <summary>The equation of each breakpoint.</summary>
    private readonly List<Equation> equations = [];

    private double[] sides = [], solution = [], correction = [];

    public ReadOnlySpan<double> Lengths => CollectionsMarshal.AsSpan(lengths);

    /// <summary>How fast each length changes along the line.</summary>
    public ReadOnlySpan<double> Growths => CollectionsMarshal.AsSpan(growths);

    /// <summary>Solves for the growths, and mends the lengths if rounding has built up. False if the equations are singular.</summary>
    public bool FindGrowths()
    {
        double error = SolveGrowths();
        if (!(error < Spoilt))
        {
            if (!Reinvert())
                return false;
            error = SolveGrowths();
        }
        for (int pass = 0; pass < MostRefinements && error > Tolerated; pass++)
        {
            matrix.Solve(sides, correction);
            Vectors.AddScaled(1, correction.AsSpan(0, matrix.Size), solution);
            RefineLengths();
            WriteSides(ofGrowths: true);
            error = ErrorOfSolution();
        }
        Gather(solution, CollectionsMarshal.AsSpan(growths));
        return true;
    }

    /// <summary>Moves along the line.</summary>
    public void Advance(double step)
    {
        Vectors.AddScaled(step, Growths, CollectionsMarshal.AsSpan(lengths));
        boundary.Remaining -= step;
    }

    /// <summary>The changes in the lengths that add an amount to their sum, and one to the level at each breakpoint.</summary>
    public double[] ChangesFor(double total, ReadOnlySpan<double> levels)
    {
        Array.Clear(sides);
        sides[Horizon] = total;
        for (int n = 0; n < levels.Length; n++)
            sides[equations[n].Place] = levels[n];
        matrix.Solve(sides, correction);
        double[] changes = new double[lengths.Count];
        Gather(correction, changes);
        return changes;
    }

    /// <summary>
    /// Follows <see cref="BaseSequence.Replace"/>. The new intervals have no length yet. False if the equations are singular.
    /// </summary>
    public bool Replace(int start, int end, Passage passage)
    {
        int[] lostUnknowns = CollectionsMarshal.AsSpan(unknowns)[start..end].ToArray();
        int count = passage.Bases.Length;
        int first = Math.Max(start - 1, 0);
        int last = Math.Min(end, equations.Count);
        lengths.Splice(start, end, count).Clear();
        growths.Splice(start, end, count);
        unknowns.Splice(start, end, count);
        List<Equation> lost = equations.GetRange(first, last - first);
        equations.Splice(first, last, passage.Pivots.Length).Fill(Equation.Missing);

        List<int> newcomers = Match(start, end, start + count, lost);
        Border border = matrix.Open(count, newcomers.Count, lostUnknowns, [.. lost.ConvertAll(equation => equation.Place)]);
        border.Neighbour = unknowns[start > 0 ? start - 1 : count];
        Fill(border, start, start + count, newcomers);
        if (!matrix.Apply(border))
            return Reinvert();
        border.Unknowns.CopyTo(CollectionsMarshal.AsSpan(unknowns)[start..]);
        for (int k = 0; k < newcomers.Count; k++)
            equations[newcomers[k]] = EquationOf(newcomers[k], border.Equations[k]);
        return true;
    }

    /// <summary>An excursion, counted as if the intervals from <paramref name="start"/> up to <paramref name="end"/> were gone.</summary>
    [MethodImpl(Hot.Inline)]
    private static Excursion Outside(Excursion excursion, int start, int end) =>
        new(excursion.Variable, Squeezed(excursion.Start, start, end), Squeezed(excursion.End, start, end));

    [MethodImpl(Hot.Inline)]
    private static int Squeezed(int index, int start, int end) => Math.Max(Math.Min(index, start), index - (end - start));

    /// <summary>
    /// An equation keeps its place if its terms outside the passage are what they were. Returns the breakpoints that need new ones,
    /// and leaves in <paramref name="lost"/> those that no breakpoint has any longer.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private List<int> Match(int start, int oldEnd, int newEnd, List<Equation> lost)
    {
        List<int> newcomers = [];
        Span<Equation> all = CollectionsMarshal.AsSpan(equations);
        ReadOnlySpan<Breakpoint> breakpoints = sequence.Breakpoints;
        for (int n = 0; n < all.Length; n++)
        {
            Excursion excursion = breakpoints[n].Excursion;
            Excursion outside = Outside(excursion, start, newEnd);
            if (all[n].Place >= 0 && Outside(all[n].Excursion, start, oldEnd) == outside)
            {
                all[n].Excursion = excursion;
                continue;
            }
            if (all[n].Place >= 0)
                lost.Add(all[n]);
            int heir = lost.Count - 1;
            while (heir >= 0 && Outside(lost[heir].Excursion, start, oldEnd) != outside)
                heir--;
            all[n] = heir < 0 ? Equation.Missing : EquationOf(n, lost[heir].Place);
            if (heir < 0)
                newcomers.Add(n);
            else
                lost.RemoveAt(heir);
        }
        return newcomers;
    }

    [MethodImpl(Hot.Loop)]
    private void Fill(Border border, int start, int end, List<int> newcomers)
    {
        for (int n = start; n < end; n++)
        {
            Span<double> column = border.Column(n - start);
            Basis basis = sequence.Bases[n];
            column[Horizon] = 1;
            foreach (ref readonly Equation equation in CollectionsMarshal.AsSpan(equations))
            {
                if (equation.Excursion.Start <= n && n < equation.Excursion.End)
                    column[equation.Place] = basis[equation.Excursion.Variable];
            }
        }
        for (int k = 0; k < newcomers.Count; k++)
        {
            Excursion excursion = sequence.Breakpoints[newcomers[k]].Excursion;
            ReadOnlySpan<double> history = slopes.Over(excursion);
            Span<double> row = border.Row(k);
            for (int n = excursion.Start; n < excursion.End; n++)
            {
                if (start <= n && n < end)
                    border.Corner[k][n - start] = history[n - excursion.Start];
                else
                    row[unknowns[n]] = history[n - excursion.Start];
            }
        }
    }

    private Equation EquationOf(int breakpoint, int place)
    {
        Excursion excursion = sequence.Breakpoints[breakpoint].Excursion;
        Basis last = sequence.Bases[excursion.Variable < sequence.States ? breakpoint : breakpoint + 1];
        return new(excursion, place, 1 / Math.Abs(last[excursion.Variable]));
    }

    private bool Reinvert()
    {
        double[][] columns = GaussJordan.Zeros(sequence.Count);
        for (int n = 0; n < columns.Length; n++)
        {
            unknowns[n] = n;
            columns[n][Horizon] = 1;
        }
        for (int k = 0; k < equations.Count; k++)
        {
            equations[k] = EquationOf(k, Horizon + 1 + k);
            (int variable, int start, int end) = equations[k].Excursion;
            for (int n = start; n < end; n++)
                columns[n][equations[k].Place] = sequence.Bases[n][variable];
        }
        return matrix.Reset(columns);
    }

    /// <summary>Returns the error of the growths.</summary>
    private double SolveGrowths()
    {
        if (sides.Length < matrix.Size)
        {
            sides = new double[2 * matrix.Size];
            solution = new double[sides.Length];
            correction = new double[sides.Length];
        }
        WriteSides(ofGrowths: true);
        matrix.Solve(sides, solution);
        return ErrorOfSolution();
    }

    /// <summary>
    /// Turns the right sides into residuals. Returns the most by which one misplaces a breakpoint, against the fastest growth.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private double ErrorOfSolution()
    {
        matrix.Subtract(solution, sides);
        double worst = Math.Abs(sides[Horizon]);
        foreach (ref readonly Equation equation in CollectionsMarshal.AsSpan(equations))
        {
            double error = Math.Abs(sides[equation.Place]) * equation.TimePerLevel;
            worst = error > worst ? error : worst;
        }
        return worst == 0 ? 0 : worst / Vectors.MaxAbs(solution.AsSpan(0, matrix.Size));
    }

    private void RefineLengths()
    {
        WriteSides(ofGrowths: false);
        Array.Clear(correction);
        for (int n = 0; n < lengths.Count; n++)
            correction[unknowns[n]] = lengths[n];
        matrix.Subtract(correction, sides);
        matrix.Solve(sides, correction);
        for (int n = 0; n < lengths.Count; n++)
            lengths[n] += correction[unknowns[n]];
    }

    [MethodImpl(Hot.Loop)]
    private void WriteSides(bool ofGrowths)
    {
        Array.Clear(sides);
        sides[Horizon] = ofGrowths ? boundary.HorizonGrowth : boundary.Horizon;
        foreach (ref readonly Equation equation in CollectionsMarshal.AsSpan(equations))
        {
            int v = equation.Excursion.Variable;
            if (sequence.StartsAtBoundary(equation.Excursion))
                sides[equation.Place] = ofGrowths ? -boundary.GrowthOf(v) : -boundary.LevelOf(v);
        }
    }

    [MethodImpl(Hot.Loop)]
    private void Gather(double[] byPlace, Span<double> byInterval)
    {
        ReadOnlySpan<int> places = CollectionsMarshal.AsSpan(unknowns);
        for (int n = 0; n < places.Length; n++)
            byInterval[n] = byPlace[places[n]];
    }

    /// <summary>An equation as the matrix holds it, with the time in which its level falls by one just before it is zero.</summary>
    private record struct Equation(Excursion Excursion, int Place, double TimePerLevel)
    {
        public static Equation Missing => new(default, -1, 0);
    }
}
