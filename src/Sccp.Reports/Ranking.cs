namespace Sccp.Reports;

/// <summary>Orders curves by how much they have to tell, so that a chart of thousands can open on a few.</summary>
internal static class Ranking
{
    // Two curves look like one if the area between them is less than this share of the larger's.
    private const double Alike = 0.05;

    public static IEnumerable<Curve> HighestFirst(IEnumerable<Curve> curves) => curves.OrderByDescending(Area);

    /// <summary>
    /// Brings forward the first curves that would not hide one another. Consecutive steps of a route tend to run at one rate,
    /// and a chart of those would show a single line.
    /// </summary>
    public static IEnumerable<Curve> DistinctFirst(IReadOnlyList<Curve> highestFirst, int count)
    {
        var leaders = new List<Curve>();
        foreach (Curve curve in highestFirst.TakeWhile(curve => leaders.Count < count && Area(curve) > 0))
        {
            if (leaders.All(leader => AreaBetween(leader, curve) > Alike * Area(leader)))
                leaders.Add(curve);
        }
        return leaders.Union(highestFirst);
    }

    public static double Area(Curve curve) => Area(curve, i => curve.Values[i]);

    /// <summary>The curves of a panel share their times.</summary>
    private static double AreaBetween(Curve one, Curve other) => Area(one, i => one.Values[i] - other.Values[i]);

    /// <summary>The area under |height| on a curve's times, but for the corner that is cut where a line crosses zero.</summary>
    private static double Area(Curve curve, Func<int, double> height)
    {
        double area = 0;
        for (int i = 0; i + 1 < curve.Times.Length; i++)
            area += (Math.Abs(height(i)) + Math.Abs(height(curve.IsStepwise ? i : i + 1))) / 2 * (curve.Times[i + 1] - curve.Times[i]);
        return area;
    }
}
