using Sccp.Problems;

namespace Sccp.Preparation;

/// <summary>
/// Guesses the size of each state and control. The terms of one row are taken to be alike in size, so sizes spread from the offsets and
/// the limits through the rows. Big numbers are heard last, as they mostly stand for an endless source or for no limit.
/// </summary>
internal sealed class SizeGuess
{
    private const double Big = 1e6;

    /// <summary>An offset below this share of the largest ordinary one is what rounding has left of a zero.</summary>
    private const double Dust = 1e-12;

    /// <summary>A state counts as at least this share of what its largest flow could make it.</summary>
    private const double LeastFill = 0.01;

    private readonly int states;
    private readonly List<Row> rows = [];

    /// <summary>For each variable, how far it can rise and fall, going by rows in which no other term can help.</summary>
    private readonly double[] rises, falls;

    public SizeGuess(DynamicProblem problem, double time, bool trustsBigNumbers)
    {
        states = problem.States.Length;
        Sizes = new double[states + problem.Controls.Length];
        rises = [.. Sizes.Select(_ => double.PositiveInfinity)];
        falls = [.. rises];
        double[] speeds = Speeds(problem, time);
        foreach ((int i, StateEquation state) in problem.States.Index())
        {
            // A constant state has no flows to be like.
            bool moves = state.Rate.Terms.Length > 0 || !state.Rate.Offset.IsZero;
            rows.Add(moves ? new([.. Terms(state.Rate), (i, speeds[i])], Typical(state.Rate.Offset)) : new([], 0));
        }
        rows.AddRange(problem.States.Select((state, i) => new Row([(i, 1)], Math.Abs(state.Initial ?? 0))));
        rows.AddRange(problem.Lumps.Select(lump => new Row([(lump.State, 1)], Math.Abs(lump.Amount))));
        rows.AddRange(problem.RunningSquares.Select(square => new Row(Terms(square), Typical(square.Offset))));
        rows.AddRange(problem.PointSquares.Select(square => new Row(Terms(square), Math.Abs(square.Offset))));
        foreach (PathConstraint constraint in problem.Constraints)
            AddConstraint(constraint);
        foreach (PointConstraint condition in problem.Conditions)
        {
            bool isLimit = condition.Cone.Kind == ConeKind.Nonnegative && condition.Rows[0].Offset > 0;
            rows.Add(new([.. condition.Rows.SelectMany(Terms)], isLimit ? 0 : condition.Rows.Max(row => Math.Abs(row.Offset))));
        }

        double dust = Dust * rows.Select(row => row.Offset).Where(offset => offset < Big).Append(0).Max();
        for (int r = 0; r < rows.Count; r++)
            rows[r] = rows[r].Offset < dust ? rows[r] with { Offset = 0 } : rows[r];

        double most = trustsBigNumbers ? double.MaxValue : Big;
        while (Spread(most, trustsBigNumbers) || Seed(most) || Spread(double.MaxValue, trustsBigNumbers) || SeedWithOne())
        {
        }
        for (int i = 0; i < states; i++)
        {
            double filled = Math.Min(Cap(i), LeastFill * SizeOf(rows[i]) / speeds[i]);
            Sizes[i] = Math.Max(Math.Max(Sizes[i], filled), Math.Abs(problem.States[i].Initial ?? 0));
        }
    }

    /// <summary>The states' sizes, and then the controls'.</summary>
    public double[] Sizes { get; }

    /// <summary>The size that a datum mostly has: the upper quartile of its finite magnitudes that are not zero, or 0.</summary>
    public static double Typical(PiecewisePolynomial datum)
    {
        double[] sizes = [.. datum.Coefficients.ToArray().Where(value => value != 0 && double.IsFinite(value)).Select(Math.Abs)];
        Array.Sort(sizes);
        return sizes.Length == 0 ? 0 : sizes[3 * (sizes.Length - 1) / 4];
    }

    private static (int, double)[] Terms(PointForm form) =>
        [.. form.Terms.Select(term => (term.Unknown.Index, Math.Abs(term.Coefficient)))];

    /// <summary>For each state, the inverse of the time in which it turns over: by itself, with a neighbour, or with the data.</summary>
    private static double[] Speeds(DynamicProblem problem, double time)
    {
        Dictionary<(int, int), double> couplings = [];
        foreach ((int i, StateEquation state) in problem.States.Index())
        {
            foreach (PathTerm term in state.Rate.Terms.Where(term => term.IsOfState))
                couplings[(i, term.Unknown.Index)] = Typical(term.Coefficient);
        }
        double[] speeds = [.. problem.States.Select(_ => 1 / time)];
        foreach (((int i, int j), double size) in couplings)
            speeds[i] += Math.Sqrt(size * couplings.GetValueOrDefault((j, i)));
        return speeds;
    }

    private (int, double)[] Terms(PathForm form) => [.. form.Terms.Select(term => (Variable(term), Typical(term.Coefficient)))];

    private int Variable(PathTerm term) => term.Unknown.Index + (term.IsOfState ? 0 : states);

    private void AddConstraint(PathConstraint constraint)
    {
        (_, Cone cone, PathForm[] forms) = constraint;
        (int Variable, double Size)[] terms = [.. forms.SelectMany(Terms)];
        double offset = forms.Max(form => Typical(form.Offset));
        bool isRoom = cone.Kind is ConeKind.Nonnegative or ConeKind.SecondOrder && Bernstein.IsNonnegative(forms[0].Offset.Coefficients);
        rows.Add(new(terms, isRoom ? 0 : offset));
        if (!isRoom || (offset == 0 && !forms[0].Offset.IsZero))
            return;
        bool anyRaises = Array.Exists(forms[0].Terms, term => !Bernstein.IsNonnegative(term.Coefficient.Scaled(-1).Coefficients));
        bool anyLowers = Array.Exists(forms[0].Terms, term => !Bernstein.IsNonnegative(term.Coefficient.Coefficients));
        foreach ((int variable, double size) in terms.Where(term => term.Size > 0))
        {
            if (!anyRaises)
                rises[variable] = Math.Min(rises[variable], offset / size);
            if (!anyLowers)
                falls[variable] = Math.Min(falls[variable], offset / size);
        }
    }

    /// <summary>The most that a variable's magnitude can be, or +∞.</summary>
    private double Cap(int variable) => Math.Max(rises[variable], falls[variable]) is > 0 and var cap ? cap : double.PositiveInfinity;

    private double SizeOf(Row row) => row.Terms.Select(term => term.Size * Sizes[term.Variable]).Append(row.Offset).Max();

    /// <summary>Sizes each variable for which its rows or its cap suggest something below a limit. Returns whether there was any.</summary>
    private bool Spread(double limit, bool takesLargest)
    {
        Dictionary<int, List<double>> suggestions = [];
        foreach (Row row in rows.Where(row => Array.Exists(row.Terms, term => Sizes[term.Variable] == 0)))
        {
            double size = SizeOf(row);
            foreach ((int variable, double coefficient) in row.Terms)
                Suggest(variable, size / coefficient);
        }
        for (int variable = 0; variable < Sizes.Length; variable++)
            Suggest(variable, Cap(variable));
        foreach ((int variable, List<double> sizes) in suggestions)
        {
            sizes.Sort();
            double median = Math.Sqrt(sizes[(sizes.Count - 1) / 2]) * Math.Sqrt(sizes[sizes.Count / 2]);
            Sizes[variable] = Math.Min(takesLargest ? sizes[^1] : median, Cap(variable));
        }
        return suggestions.Count > 0;

        void Suggest(int variable, double size)
        {
            if (Sizes[variable] == 0 && size > 0 && size < limit)
                (suggestions.TryGetValue(variable, out List<double>? sizes) ? sizes : suggestions[variable] = []).Add(size);
        }
    }

    /// <summary>Sizes the variables that are limited on one side only, by that limit. Returns whether there was any.</summary>
    private bool Seed(double limit)
    {
        bool any = false;
        for (int variable = 0; variable < Sizes.Length; variable++)
        {
            if (Sizes[variable] == 0 && Math.Min(rises[variable], falls[variable]) is > 0 and var size && size < limit)
            {
                Sizes[variable] = size;
                any = true;
            }
        }
        return any;
    }

    private bool SeedWithOne()
    {
        int variable = Array.IndexOf(Sizes, 0);
        if (variable >= 0)
            Sizes[variable] = 1;
        return variable >= 0;
    }

    /// <summary>Terms that are alike in size, and an offset that they must make up, or 0.</summary>
    private sealed record Row((int Variable, double Size)[] Terms, double Offset);
}
