using System.Collections.Immutable;
using Sccp.LinearAlgebra;
using Sccp.Problems;
using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>
/// Writes a function of data as polynomial pieces that follow it to rounding error, in the manner of Chebfun (Pachón, Platte and
/// Trefethen 2010): a piece is interpolated at Chebyshev points, and halved until its series has died away. Where halving never helps
/// there is a corner or a jump, which is found by bisection and made the end of a piece.
/// </summary>
internal sealed class Composition
{
    private const int MostDegree = DynamicProblem.MaxDataDegree;

    /// <summary>The most pieces that may be added to those of the arguments.</summary>
    private const int MostPieces = 10_000;

    /// <summary>Twice the degree, so that the upper half of the series shows whether it has died away.</summary>
    private const int Points = 2 * MostDegree;

    /// <summary>The error allowed, relative to the function's size on the piece: a few dozen roundings.</summary>
    private const double Tolerance = 1e-14;

    /// <summary>A piece counts as at least this share of the function's whole size, or one near a root would never be done.</summary>
    private const double LeastSize = 1e-3;

    /// <summary>Every piece is also tested on this even grid, so that a narrow peak cannot hide between its Chebyshev points.</summary>
    private const int GridPoints = 4096;

    /// <summary>The share of the horizon within which a corner is placed. So close to its ends, a piece is not tested.</summary>
    private const double Resolution = 1e-11;

    /// <summary>Pieces are not halved below this share of the horizon. At the root of √t, say, a chord stands in for the rest.</summary>
    private const double ShortestPiece = 1e-9;

    /// <summary>The share of the function's size that such a chord may span.</summary>
    private const double LongestChord = 1e-4;

    /// <summary>A trouble spot that outlasts so many halvings is a corner or a jump, not just a fast change.</summary>
    private const int HalvingsToAnEdge = 20;

    private static readonly double[] Nodes = [.. Enumerable.Range(0, Points).Select(j => (1 - Math.Cos(Math.PI * (j + 0.5) / Points)) / 2)];
    private static readonly double[][] Chebyshev = ChebyshevInBernsteinForm();
    private static readonly double[][] ChebyshevAtNodes =
        [.. Enumerable.Range(0, Points).Select(k => Nodes.Select((_, j) => Math.Cos(k * Math.PI * (Points - j - 0.5) / Points)).ToArray())];

    private readonly string name;
    private readonly Steps[] arguments;
    private readonly Func<double[], double> function;
    private readonly double span, size;
    private readonly double[] grid;
    private readonly List<double> times = [];
    private readonly List<double[]> pieces = [];

    private Composition(string name, Steps[] arguments, Func<double[], double> function, double span)
    {
        this.name = name;
        this.arguments = arguments;
        this.function = function;
        this.span = span;
        grid = [.. Enumerable.Range(0, GridPoints).Select(i => Value(GridTime(i)))];
        size = grid.Where(double.IsFinite).DefaultIfEmpty().Max(Math.Abs);
    }

    /// <summary>A function, called <paramref name="name"/> in messages, of the arguments' values at each time.</summary>
    /// <exception cref="ModelException">Where an argument bends, the function is not finite or changes too fast to follow.</exception>
    public static Steps Of(string name, Func<double[], double> function, params Steps[] arguments)
    {
        ImmutableArray<double> cuts = Steps.Changes(arguments);
        if (Array.TrueForAll(arguments, argument => argument.IsStepwise))
            return Steps.Sample(cuts, time => function([.. arguments.Select(argument => argument.At(time))]));
        return new Composition(name, arguments, function, cuts[^1]).Cover(cuts);
    }

    /// <summary>The same data with no piece above <see cref="MostDegree"/>, which products can exceed.</summary>
    public static Steps Reduced(Steps data) => data.Degree <= MostDegree ? data : Of("The product", v => v[0], data);

    private Steps Cover(ImmutableArray<double> cuts)
    {
        for (int k = 0; k < cuts.Length; k++)
        {
            double start = cuts[k];
            if (k + 1 == cuts.Length || Array.TrueForAll(arguments, argument => argument.Piece(start, cuts[k + 1]).Length == 1))
                Add(start, [Value(start)]);
            else
                Cover(start, cuts[k + 1], MostPieces + cuts.Length);
        }
        return Steps.OfPieces([.. times], k => pieces[k]);
    }

    private void Cover(double from, double to, int mostPieces)
    {
        if (pieces.Count > mostPieces)
            throw new ModelException(Invariant($"{name} changes too fast to follow: it would take over {MostPieces} pieces."));
        if (Fit(from, to, margin: Resolution * span) is { } shape)
        {
            Add(from, shape);
        }
        else if (to - from < ShortestPiece * span)
        {
            Add(from, Chord(from, to));
        }
        else
        {
            double cut = Edge(from, to) ?? (from + to) / 2;
            Cover(from, cut, mostPieces);
            Cover(cut, to, mostPieces);
        }
    }

    /// <summary>The polynomial of least degree that follows the function over a stretch, or null.</summary>
    private double[]? Fit(double from, double to, double margin)
    {
        double[] values = Array.ConvertAll(Nodes, node => FiniteValue(double.Lerp(from, to, node)));
        double allowed = Tolerance * Math.Max(values.Max(Math.Abs), LeastSize * size) + Noise(from, to);
        double[] series = Array.ConvertAll(ChebyshevAtNodes, row => Vectors.Dot(row, values) * 2 / Points);
        series[0] /= 2;
        int degree = Math.Max(0, Array.FindLastIndex(series, coefficient => Math.Abs(coefficient) > allowed));
        if (degree > MostDegree)
            return null;

        double[] shape = [Polynomial.IsConstant(values) ? values[0] : series[0]];
        for (int k = 1; k <= degree; k++)
            shape = Polynomial.Sum(shape, Polynomial.Product([series[k]], Chebyshev[k]));
        return Follows(from + margin) && Follows(Math.BitDecrement(to - margin)) && FollowsGrid() ? shape : null;

        bool Follows(double time) => IsNear(time, FiniteValue(time));

        bool FollowsGrid()
        {
            for (int i = (int)(from / span * GridPoints); i < GridPoints && GridTime(i) < to - margin; i++)
            {
                if (GridTime(i) > from + margin && !IsNear(GridTime(i), grid[i]))
                    return false;
            }
            return true;
        }

        // Each of the terms that were dropped may be as large as the error allowed.
        bool IsNear(double time, double value) =>
            Math.Abs(Bernstein.Evaluate(shape, (time - from) / (to - from)) - value) <= Points * allowed;
    }

    /// <summary>The one corner or jump strictly within a stretch that cannot be fitted, if that is what is wrong with it.</summary>
    private double? Edge(double from, double to)
    {
        double low = from, high = to;
        int halvings = 0;
        for (; high - low > Resolution * span / 4; halvings++)
        {
            double middle = (low + high) / 2;
            bool leftFits = Fit(low, middle, margin: 0) is not null;
            if (leftFits == Fit(middle, high, margin: 0) is not null)
                break;
            if (leftFits)
                low = middle;
            else
                high = middle;
        }

        // A corner that the user put at 0.3 should not come out at 0.29999999999998.
        double perUnit = Math.Pow(10, -Math.Floor(Math.Log10(Resolution * span)));
        double edge = Math.Round((low + high) / 2 * perUnit) / perUnit;
        bool isInside = Math.Min(edge - from, to - edge) > ShortestPiece * span;
        return halvings >= HalvingsToAnEdge && isInside ? edge : null;
    }

    private double[] Chord(double from, double to)
    {
        double[] ends = [FiniteValue(from), FiniteValue(Math.BitDecrement(to))];
        return Math.Abs(ends[1] - ends[0]) <= LongestChord * size
            ? ends
            : throw new ModelException(Invariant($"{name} is not bounded, or changes too fast to follow, at t = {from:G6}."));
    }

    /// <summary>What the rounding of the time and of the arguments does to the function, which no fit can get below.</summary>
    private double Noise(double from, double to)
    {
        const double Rounding = 4e-16;
        double[] changes = new double[5];
        for (int j = 0; j < changes.Length; j++)
        {
            double time = double.Lerp(from, to, (j + 0.5) / changes.Length);
            double[] moved = Array.ConvertAll(arguments, argument => argument.At(time * (1 + Rounding)) * (1 + Rounding));
            changes[j] = Math.Abs(function(moved) - Value(time));
        }

        // The median, since one of the points may straddle a jump.
        Array.Sort(changes);
        return double.IsFinite(changes[changes.Length / 2]) ? 2 * changes[changes.Length / 2] : 0;
    }

    private double GridTime(int i) => span * (i + 0.5) / GridPoints;

    private double Value(double time) => function(Array.ConvertAll(arguments, argument => argument.At(time)));

    private double FiniteValue(double time) => Value(time) is var value && Math.Abs(value) < Problem.NoLimit
        ? value
        : throw new ModelException(Invariant($"{name} has no finite value near t = {time:G4}."));

    private void Add(double time, double[] shape)
    {
        times.Add(time);
        pieces.Add(shape);
    }

    /// <summary>Tₖ(2s − 1), by the recurrence Tₖ₊₁ = 2x Tₖ − Tₖ₋₁.</summary>
    private static double[][] ChebyshevInBernsteinForm()
    {
        List<double[]> all = [[1], [-1, 1]];
        while (all.Count <= MostDegree)
            all.Add(Polynomial.Sum(Polynomial.Product([-2, 2], all[^1]), Polynomial.Product([-1], all[^2])));
        return [.. all];
    }
}
