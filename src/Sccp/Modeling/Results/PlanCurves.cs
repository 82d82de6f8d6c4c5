using System.Collections.Immutable;
using Sccp.LinearAlgebra;

namespace Sccp.Modeling;

/// <summary>A plan's rates, levels and loads by name, on one list of times that repeats a time only where a level jumps.</summary>
internal sealed class PlanCurves : IPlanCurves
{
    // A state steps where its offset does, and then the level, their sum, is continuous but for the solver's residual.
    private const double LeastJump = 1e-7;

    private readonly Playback playback;
    private readonly SymbolTable symbols;

    /// <summary>For each time, its cut and whether it stands just before that cut.</summary>
    private readonly (int Cut, bool Before)[] nodes;

    public PlanCurves(Playback playback, SymbolTable symbols)
    {
        this.playback = playback;
        this.symbols = symbols;
        bool[] jumps = new bool[playback.Cuts.Length];
        var sides = symbols.Levels.ConvertAll(level => Sides(level, jumps));
        nodes = new (int, bool)[jumps.Length + jumps.AsSpan().Count(true)];
        for (int cut = 0, node = 0; cut < jumps.Length; cut++)
        {
            if (jumps[cut])
                nodes[node++] = (cut, true);
            nodes[node++] = (cut, false);
        }
        Times = [.. nodes.Select(node => playback.Cuts[node.Cut])];
        Levels = new(symbols.Levels.Zip(sides, (level, side) =>
            new Curve(level.Name, Times, [.. nodes.Select(node => (node.Before ? side.Before : side.After)[node.Cut])])));
        Rates = new(symbols.Rates.Select((name, j) => Stepwise(name, piece => playback.Rates(piece)[j])));
    }

    public ImmutableArray<double> Times { get; }

    public CurveSet Levels { get; }

    public CurveSet Rates { get; }

    public CurveSet Capacities() =>
        new(symbols.Resources.Select(resource => Stepwise(resource.Name, piece => Capacity(resource, piece))));

    public CurveSet Utilization() => new(symbols.Resources.Select(resource =>
    {
        var loads = playback.Trace(-Affine.Of(resource.Spare.Terms));
        return Stepwise(resource.Name, piece => Capacity(resource, piece) is var capacity and > 0 ? loads[piece].Start / capacity : 0);
    }));

    private double Capacity(Resource resource, int piece) => resource.Spare.Offset.At(playback.Cuts[piece]);

    private Curve Stepwise(string name, Func<int, double> value) =>
        new(name, Times, [.. nodes.Take(nodes.Length - 1).Select(node => value(Math.Min(node.Cut, playback.Pieces - 1)))]);

    /// <summary>A level on both sides of every cut. The cuts where the two differ are marked.</summary>
    private (double[] Before, double[] After) Sides(Level level, bool[] jumps)
    {
        Affine form = Affine.Variable(Quantity.State, level.State) + level.Offset;
        var trace = playback.Trace(form);
        double[] before = [trace[0].Start, .. trace.Select(piece => piece.End)];
        double[] after = [.. trace.Select(piece => piece.Start), playback.Value(form, playback.Cuts[^1])];
        double size = Math.Max(Math.Max(Vectors.MaxAbs(before), Vectors.MaxAbs(after)), Vectors.MaxAbs(level.Offset.Values.AsSpan()));
        for (int cut = 0; cut < jumps.Length; cut++)
            jumps[cut] |= Math.Abs(after[cut] - before[cut]) > LeastJump * size;
        return (before, after);
    }
}
