namespace Sccp.Tests.Modeling;

public class CurveTests
{
    // t² on [0, 2], and then 1.
    private static readonly Curve Rate = Curve.OfMeans("u", [0, 2, 3], [[0, 0, 4], [1]]);

    [Fact]
    public void A_curved_rate_has_its_values_and_means()
    {
        Assert.Equal([4.0 / 3, 1], Rate.Values.ToArray());
        Assert.Equal(2.25, Rate.At(1.5), 1e-15);
        Assert.Equal(8.0 / 3 + 1, Rate.Integral(), 1e-15);
        Assert.Equal((7.0 / 3 + 0.5) / 1.5, Rate.Mean(1, 2.5), 1e-15);
    }

    [Fact]
    public void Its_lines_follow_it_and_keep_its_jump()
    {
        Curve lines = Rate.ToLines(1e-3);
        Assert.Empty(lines.Shapes);
        Assert.Equal(2, lines.Times.Count(time => time == 2));
        Assert.All(Enumerable.Range(0, 301), k => Assert.Equal(Rate.At(k / 100.0), lines.At(k / 100.0), 4e-3));
    }
}
