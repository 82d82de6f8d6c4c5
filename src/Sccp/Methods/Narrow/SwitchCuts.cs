namespace Sccp.Methods.Narrow;

/// <summary>Refines a mesh by cutting intervals where their rates would switch, which closes their gaps.</summary>
internal static class SwitchCuts
{
    /// <summary>The share of the allowed gap that may stay in intervals that are not cut. A stage costs far less than a round.</summary>
    private const double ShareLeft = 0.05;

    /// <summary>Doubles cannot tell times apart that differ by much less than this share of themselves.</summary>
    private const double Resolution = 1e-12;

    /// <summary>The finer mesh, from the gap of each interval, which is listed by its first half.</summary>
    public static double[] Refine(StageGrid grid, StageModel model, double[] gaps, double allowed)
    {
        double least = LeastWorthCutting(gaps, ShareLeft * allowed);
        List<double> nodes = [0];
        for (int k = 0; k < grid.Count; k++)
        {
            if (gaps[k] >= least)
            {
                double start = grid.Times[k], end = grid.Times[k + 2], cut = start + model.SwitchIn(k) * (end - start);
                if (Math.Min(cut - start, end - cut) > Resolution * end)
                    nodes.Add(cut);
            }
            if (grid.Kinds[k] is StageKind.Whole or StageKind.SecondHalf)
                nodes.Add(grid.Times[k + 1]);
        }
        return [.. nodes];
    }

    private static double LeastWorthCutting(double[] gaps, double left)
    {
        double[] sorted = Array.FindAll(gaps, gap => gap > 0);
        Array.Sort(sorted);
        foreach (double gap in sorted)
        {
            left -= gap;
            if (left < 0)
                return gap;
        }
        return double.PositiveInfinity;
    }
}
