using System.Collections.Immutable;
using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>A polynomial plan's rates, levels and loads by name.</summary>
internal sealed class ShapedCurves : IPlanCurves
{
    /// <summary>A level that changes by less than this share of its size at an instant only shows the solver's residual.</summary>
    private const double LeastJump = 1e-7;

    private readonly ShapedPlayback playback;
    private readonly SymbolTable symbols;

    public ShapedCurves(ShapedPlayback playback, SymbolTable symbols, Clock clock, Unknowns unknowns)
    {
        this.playback = playback;
        this.symbols = symbols;
        Steps[] levels = [.. symbols.Levels.Select(level => playback.Trace(Affine.Variable(Quantity.State, level.State) + level.Offset))];
        Steps[] data = [.. levels, .. symbols.Resources.SelectMany(resource => resource.Spare.Data)];
        double[] cuts = [.. playback.Nodes.Union(Steps.Changes(data)).Where(time => time >= clock.Start && time <= clock.End).Order()];

        // A state with an equation jumps only at a lump. Any other level may jump anywhere.
        IEnumerable<double> jumps = levels.Where((_, i) => unknowns.EvolutionOf(symbols.Levels[i].State) is null)
            .SelectMany(level => Jumps(level, cuts))
            .Union(playback.LumpTimes.Distinct().Where(time => Array.Exists(levels, level => JumpsAt(level, time, 0))));
        Times = [.. cuts.Concat(jumps.Where(time => time > clock.Start)).Order()];
        Levels = new(symbols.Levels.Select((level, i) => Curve.OfEnds(level.Name, Times, Pieces(levels[i], Times, spansJumps: true))));
        Rates = new(symbols.Rates.Select((name, j) => Curve.OfMeans(name, Times, Pieces(playback.Trace(symbols.Rate(j))))));
    }

    public ImmutableArray<double> Times { get; }

    public CurveSet Levels { get; }

    public CurveSet Rates { get; }

    /// <summary>A function with its own pieces, as a curve whose values are those at its times.</summary>
    public static Curve Whole(string name, Steps function, Clock clock)
    {
        double[] cuts = [clock.Start, .. function.Times.Where(time => time > clock.Start && time < clock.End), clock.End];
        ImmutableArray<double> times = [.. cuts.Concat(Jumps(function, cuts)).Order()];
        return Curve.OfEnds(name, times, Pieces(function, times, spansJumps: true));
    }

    public CurveSet Capacities() => new(symbols.Resources.Select(resource => Curve.OfMeans(resource.Name, Times, Capacity(resource))));

    public CurveSet Utilization() => new(symbols.Resources.Select(resource =>
    {
        double[][] loads = Pieces(playback.Trace(-Affine.Of(resource.Spare.Terms.Where(term => term.Quantity != Quantity.Scalar))));
        return Curve.OfMeans(resource.Name, Times, [.. loads.Zip(Capacity(resource), Share)]);
    }));

    /// <summary>A quotient of polynomials is no polynomial, so a capacity that varies within an interval counts by its mean.</summary>
    private static double[] Share(double[] load, double[] capacity) => Bernstein.Mean(capacity) switch
    {
        not (> 0 and < double.PositiveInfinity) => [0],
        var mean => Array.ConvertAll(capacity.Length == 1 ? load : [Bernstein.Mean(load)], value => value / mean),
    };

    private static IEnumerable<double> Jumps(Steps function, double[] cuts)
    {
        double size = function.Envelope().Values.Max();
        return cuts.Skip(1).Where(time => JumpsAt(function, time, LeastJump * size));
    }

    private static bool JumpsAt(Steps function, double time, double least) => Math.Abs(function.At(time) - function.Before(time)) > least;

    /// <summary>A function on each interval. On one of length zero it spans the jump, or else has its value from then on.</summary>
    private static double[][] Pieces(Steps function, ImmutableArray<double> times, bool spansJumps) =>
    [
        .. times.Zip(times.Skip(1), (from, to) => from < to ? function.Piece(from, to)
            : spansJumps ? [function.Before(from), function.At(from)]
            : [function.At(from)]),
    ];

    private double[][] Pieces(Steps function) => Pieces(function, Times, spansJumps: false);

    private double[][] Capacity(Resource resource) => Pieces(playback.Trace(
        Affine.Of(resource.Spare.Terms.Where(term => term.Quantity == Quantity.Scalar), resource.Spare.Offset, resource.Spare.Slope)));
}
