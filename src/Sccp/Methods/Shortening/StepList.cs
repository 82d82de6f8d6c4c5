using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Methods.Shortening;

/// <summary>
/// A plan's steps, to be merged. Averaging the rates across a node keeps every constraint, by convexity, unless the data change there.
/// Within a period the objective is the area under the broken line c'U + d'x, so a merge costs the area of a triangle.
/// </summary>
internal sealed class StepList
{
    /// <summary>How far to each side of a node a switch is sought, as a share of the shorter step there.</summary>
    private const double Bracket = 0.2;

    private readonly PrimalTrajectory plan;
    private readonly NodeList list;

    /// <summary>How far the broken line rises over the step that starts at each node.</summary>
    private readonly double[] rises;

    public StepList(Problem problem, PrimalTrajectory plan)
    {
        double[] breaks = Breaks.Of(problem);
        double sign = problem.Sense == Sense.Maximize ? 1 : -1;
        int nodes = plan.Times.Length;
        bool[] pinned = new bool[nodes];
        for (int i = 0; i < nodes; i++)
            pinned[i] = Array.BinarySearch(breaks, plan.Times[i]) >= 0 || IsJump(plan, i);
        this.plan = plan;
        list = new(pinned);
        rises = new double[nodes];
        for (int i = 0; i + 1 < nodes; i++)
        {
            ReadOnlySpan<double> c = problem.C.At(plan.Times[i]), d = problem.D.At(plan.Times[i]);
            rises[i] = sign * (Length(i) * Vectors.Dot(c, plan.U[i]) + Vectors.Dot(d, plan.X[i + 1]) - Vectors.Dot(d, plan.X[i]));
        }
    }

    public double[] Nodes() => [.. list.Kept().ConvertAll(node => plan.Times[node])];

    /// <summary>Drops nodes, the cheapest first, until they would cost more than a budget. Returns whether any went.</summary>
    public bool Merge(double budget) => list.Drop(budget, Loss, rises);

    /// <summary>The nodes, with one more a little way to each side of those that may move.</summary>
    public double[] Bracketed()
    {
        List<double> nodes = [];
        foreach (int node in list.Kept())
        {
            double time = plan.Times[node];
            double reach = list.IsPinned(node) ? 0 : Bracket * Math.Min(Length(list.Previous(node)), Length(node));
            nodes.AddRange(list.IsPinned(node) ? [time] : [time - reach, time, time + reach]);
        }
        return [.. nodes];
    }

    /// <summary>
    /// In a linear problem, a short step between two long ones often just cuts the corner at a true switching time. Returns the nodes
    /// with each such step replaced by the time at which its neighbours' lines meet, or null if there is none.
    /// </summary>
    public double[]? Sharpened()
    {
        List<double> nodes = [];
        List<int> kept = list.Kept();
        for (int k = 0; k < kept.Count; k++)
        {
            int node = kept[k];
            int before = list.Previous(kept[k]);
            int after = list.Next(kept[k]);
            double time = plan.Times[kept[k]];
            if (!list.IsPinned(node) && !list.IsPinned(after) && Length(node) < Math.Min(Length(before), Length(after))
                && (Slope(node) - Slope(after)) / (Slope(before) - Slope(after)) is >= 0 and <= 1 and var share)
            {
                time += share * Length(node);
                k += 1;
            }
            nodes.Add(time);
        }
        return nodes.Count < kept.Count ? [.. nodes] : null;
    }

    public PrimalTrajectory ToPlan()
    {
        List<int> kept = list.Kept();
        Series u = new(kept.Count - 1, plan.U.Width), x = new(kept.Count, plan.X.Width);
        for (int k = 0; k < kept.Count; k++)
        {
            plan.X[kept[k]].CopyTo(x.Row(k));
            for (int i = kept[k]; k < u.Count && i < kept[k + 1] && Length(kept[k]) > 0; i++)
                Vectors.AddScaled((plan.Times[i + 1] - plan.Times[i]) / Length(kept[k]), plan.U[i], u.Row(k));
        }
        return new(Nodes(), u, x);
    }

    private static bool IsJump(PrimalTrajectory plan, int node) =>
        plan.Times[node] == plan.Times[node - 1] || plan.Times[node] == plan.Times[node + 1];

    private double Length(int node) => plan.Times[list.Next(node)] - plan.Times[node];

    private double Slope(int node) => rises[node] / Length(node);

    private double Loss(int node) => (rises[list.Previous(node)] * Length(node) - rises[node] * Length(list.Previous(node))) / 2;
}
