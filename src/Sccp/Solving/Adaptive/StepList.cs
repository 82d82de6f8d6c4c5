using Sccp.LinearAlgebra;
using Sccp.Solving.Certificates;

namespace Sccp.Solving.Adaptive;

/// <summary>
/// A plan's steps, to be merged. Averaging the rates across a node keeps every constraint, by convexity, unless the data change there.
/// Within a period the objective is the area under the broken line c'U + d'x, so a merge costs the area of a triangle.
/// </summary>
internal sealed class StepList
{
    private readonly PrimalTrajectory plan;
    private readonly bool[] pinned;
    private readonly int[] previous, next;

    /// <summary>How far the broken line rises over the step that starts at each node.</summary>
    private readonly double[] rises;

    public StepList(ProblemReading data, PrimalTrajectory plan, double[] breaks)
    {
        (this.plan, int nodes, Count) = (plan, plan.Times.Length, plan.Intervals);
        (pinned, rises) = (new bool[nodes], new double[nodes]);
        (previous, next) = (Indices.Sequence(nodes, -1), Indices.Sequence(nodes, 1));
        for (int i = 0; i < nodes; i++)
            pinned[i] = Array.BinarySearch(breaks, plan.Times[i]) >= 0;
        for (int i = 0; i + 1 < nodes; i++)
        {
            ReadOnlySpan<double> c = data.Problem.C.At(plan.Times[i]), d = data.Problem.D.At(plan.Times[i]);
            rises[i] = data.Sign * (Length(i) * Vectors.Dot(c, plan.U[i]) + Vectors.Dot(d, plan.X[i + 1]) - Vectors.Dot(d, plan.X[i]));
        }
    }

    /// <summary>The number of steps of positive length.</summary>
    public int Count { get; private set; }

    public double[] Nodes() => [.. Kept().ConvertAll(node => plan.Times[node])];

    /// <summary>Drops nodes, the cheapest first, until they would cost more than a budget. Returns whether any went.</summary>
    public bool Merge(double budget)
    {
        var cheapest = new PriorityQueue<int, double>();
        int before = Count;
        for (int node = 0; node < pinned.Length; node++)
            Consider(node);
        while (cheapest.TryDequeue(out int node, out double loss))
        {
            if (next[previous[node]] != node || loss != Loss(node))
                continue;
            if (loss > budget)
                break;
            (int left, int right) = (previous[node], next[node]);
            (next[left], previous[right], rises[left]) = (right, left, rises[left] + rises[node]);
            (budget, Count) = (budget - loss, Count - 1);
            Consider(left);
            Consider(right);
        }
        return Count < before;

        void Consider(int node)
        {
            if (!pinned[node])
                cheapest.Enqueue(node, Loss(node));
        }
    }

    /// <summary>The nodes, with one more a little way to each side of those that may move.</summary>
    public double[] Bracketed()
    {
        List<double> nodes = [];
        foreach (int node in Kept())
        {
            double time = plan.Times[node], reach = pinned[node] ? 0 : Math.Min(Length(previous[node]), Length(node)) / 5;
            nodes.AddRange(pinned[node] ? [time] : [time - reach, time, time + reach]);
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
        List<int> kept = Kept();
        for (int k = 0; k < kept.Count; k++)
        {
            (int node, double time) = (kept[k], plan.Times[kept[k]]);
            if (!pinned[node] && !pinned[next[node]] && Length(node) < Math.Min(Length(previous[node]), Length(next[node]))
                && (Slope(node) - Slope(next[node])) / (Slope(previous[node]) - Slope(next[node])) is >= 0 and <= 1 and var share)
                (time, k) = (time + share * Length(node), k + 1);
            nodes.Add(time);
        }
        return nodes.Count < kept.Count ? [.. nodes] : null;
    }

    public PrimalTrajectory ToPlan()
    {
        List<int> kept = Kept();
        Series u = new(kept.Count - 1, plan.U.Width), x = new(kept.Count, plan.X.Width);
        for (int k = 0; k < kept.Count; k++)
        {
            plan.X[kept[k]].CopyTo(x.Row(k));
            for (int i = kept[k]; k < u.Count && i < kept[k + 1] && Length(kept[k]) > 0; i++)
                Vectors.AddScaled((plan.Times[i + 1] - plan.Times[i]) / Length(kept[k]), plan.U[i], u.Row(k));
        }
        return new(Nodes(), u, x);
    }

    private List<int> Kept()
    {
        var kept = new List<int>();
        for (int node = 0; node < next.Length; node = next[node])
            kept.Add(node);
        return kept;
    }

    private double Length(int node) => plan.Times[next[node]] - plan.Times[node];

    private double Slope(int node) => rises[node] / Length(node);

    private double Loss(int node) => (rises[previous[node]] * Length(node) - rises[node] * Length(previous[node])) / 2;
}
