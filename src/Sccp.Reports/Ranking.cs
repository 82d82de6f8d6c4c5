namespace Sccp.Reports;

/// <summary>Orders curves by how much they have to tell, so that a chart of thousands can open on a few.</summary>
internal static class Ranking
{
    // Two curves look like one if the area between them is less than this share of the larger's.
    private const double Alike = 0.05;

    // About as many as a chart is pixels wide, and a prime, so that they do not fall in step with a daily cycle.
    private const int Samples = 499;

    public static IEnumerable<Curve> HighestFirst(IEnumerable<Curve> curves) => curves.OrderByDescending(Area);

    /// <summary>
    /// Brings forward the first curves that would not hide one another. Consecutive steps of a route tend to run at one rate,
    /// and a chart of those would show a single line.
    /// </summary>
    public static IEnumerable<Curve> DistinctFirst(IReadOnlyList<Curve> highestFirst, int count)
    {
        List<(Curve Curve, double[] Heights)> leaders = [];
        foreach (Curve curve in highestFirst.TakeWhile(curve => leaders.Count < count && Area(curve) > 0))
        {
            double[] heights = Heights(curve);
            if (leaders.All(leader => leader.Heights.Zip(heights, (a, b) => Math.Abs(a - b)).Sum() > Alike * leader.Heights.Sum(Math.Abs)))
                leaders.Add((curve, heights));
        }
        return leaders.Select(leader => leader.Curve).Union(highestFirst);
    }

    /// <summary>The area under a curve's size, but for the corner that is cut where a line crosses zero.</summary>
    public static double Area(Curve curve)
    {
        double area = 0;
        for (int i = 0; i + 1 < curve.Times.Length; i++)
        {
            double height = (Math.Abs(curve.Values[i]) + Math.Abs(curve.Values[curve.IsStepwise ? i : i + 1])) / 2;
            area += height * (curve.Times[i + 1] - curve.Times[i]);
        }
        return area;
    }

    /// <summary>A curve at even times, on which any two can be compared, whatever their own.</summary>
    private static double[] Heights(Curve curve) =>
        [.. Enumerable.Range(0, Samples).Select(k => curve.At(double.Lerp(curve.Times[0], curve.Times[^1], (k + 0.5) / Samples)))];
}
