using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>The stretch of the user's clock that a problem covers, whose own time runs from 0.</summary>
internal sealed class Window(double start, double end)
{
    /// <summary>Many rows share one schedule, and then they share its pieces.</summary>
    private readonly Dictionary<Steps, PiecewisePolynomial> known = [];

    public double Start => start;

    public double End => end;

    public double Length => end - start;

    /// <summary>A datum on the problem's own time.</summary>
    public PiecewisePolynomial Of(Steps datum)
    {
        if (datum.IsConstant)
            return datum.At(0);
        if (!known.TryGetValue(datum, out PiecewisePolynomial? pieces))
            known[datum] = pieces = Cut(Composition.Reduced(datum));
        return pieces;
    }

    private PiecewisePolynomial Cut(Steps datum)
    {
        double[] cuts = [start, .. datum.Times.Where(time => time > start && time - start < Length).DistinctBy(time => time - start), end];
        var pieces = new PiecewisePolynomial.Builder();
        for (int k = 1; k < cuts.Length; k++)
            pieces.Add(datum.Piece(cuts[k - 1], cuts[k]));
        return pieces.Build(Array.ConvertAll(cuts, time => time - start));
    }
}
