namespace Sccp.Transcription;

/// <summary>A partition of the horizon that has a node at every break, and the stages of CP1 and CP2 on it.</summary>
internal sealed class Mesh
{
    /// <summary>
    /// The share of its neighbour's weight that goes to a final state, which would drift without limit if it cost nothing.
    /// </summary>
    private const double FinalWeight = 1e-4;

    private readonly int[] periods;

    public Mesh(Timeline timeline, double[] nodes)
    {
        Timeline = timeline;
        Nodes = nodes;
        periods = new int[nodes.Length];
        for (int i = 1; i < nodes.Length; i++)
            periods[i] = periods[i - 1] + (nodes[i] == timeline.Breaks[periods[i - 1] + 1] ? 1 : 0);
    }

    public Timeline Timeline { get; }

    public double[] Nodes { get; }

    /// <summary>The number of intervals.</summary>
    public int Count => Nodes.Length - 1;

    /// <summary>An interval, as a point at its middle.</summary>
    public Collocation this[int interval] => Collocation.Centred(Nodes[interval], Nodes[interval + 1], periods[interval]);

    public static Mesh Even(Timeline timeline, int intervals)
    {
        double[] nodes = new double[intervals];
        for (int i = 0; i < intervals; i++)
            nodes[i] = timeline.Horizon * i / intervals;
        return Through(timeline, nodes);
    }

    /// <summary>The breaks and some further rising times, less those that are apart from a neighbour only by rounding.</summary>
    public static Mesh Through(Timeline timeline, ReadOnlySpan<double> times)
    {
        const double Rounding = 1e-13;
        var nodes = new List<double>(times.Length + timeline.Breaks.Length) { 0 };
        int next = 0;
        foreach (double end in timeline.Breaks.AsSpan(1))
        {
            for (; next < times.Length && times[next] < end * (1 - Rounding); next++)
            {
                if (times[next] > nodes[^1] * (1 + Rounding))
                    nodes.Add(times[next]);
            }
            nodes.Add(end);
        }
        return new(timeline, [.. nodes]);
    }

    /// <summary>Whether a node is 0, the horizon, or a time at which the data change.</summary>
    public bool IsBreak(int node) => node == 0 || periods[node] != periods[node - 1];

    /// <summary>The mesh on which the multipliers of CP1 are prices: the breaks and the middles.</summary>
    public Mesh Staggered()
    {
        double[] middles = new double[Count];
        for (int i = 0; i < Count; i++)
            middles[i] = this[i].Time;
        return Through(Timeline, middles);
    }

    /// <summary>
    /// CP1: a rate on each interval and a state at each node but the first, which no rate affects. A state that may jump has two.
    /// </summary>
    public List<Stage> PlanStages(double finalWeight = FinalWeight)
    {
        var stages = new List<Stage>(Count + 1);
        for (int i = 0; i < Count; i++)
        {
            Collocation rate = this[i];
            double node = Nodes[i + 1];
            int after = periods[i + 1];
            double reach = i + 1 < Count ? this[i + 1].Time : node;
            bool jumps = after != rate.Period && Timeline.StateJumps(after);
            double handover = !jumps ? reach : i + 1 < Count ? node : node - finalWeight * (node - rate.Time);
            stages.Add(new(rate, new(rate.Time, handover, node, rate.Period)));
            if (jumps)
                stages.Add(new(null, new(handover, reach, node, after)));
        }
        return stages;
    }

    /// <summary>
    /// CP2, as the program that it is the dual of: a state in each interval, a rate at each node, and impulses at the breaks.
    /// </summary>
    public List<Stage> PriceStages(bool impulses, bool finalImpulse)
    {
        var stages = new List<Stage>(Count + 2);
        for (int i = 0; i < Count; i++)
        {
            Collocation state = this[i];
            stages.Add(new(new(IsBreak(i) ? state.From : this[i - 1].Time, state.Time, state.From, state.Period), state));
            if (IsBreak(i + 1))
                AddEnd(stages, state, impulses && (i + 1 < Count || finalImpulse || Timeline.SupplyJumps(Timeline.Periods)));
        }
        return stages;
    }

    /// <summary>
    /// Adds the stages of CP2 that end a period, after its last state: the rate, and the impulses on either side of the break.
    /// </summary>
    public void AddEnd(List<Stage> stages, Collocation last, bool impulses)
    {
        stages.Add(new(new(last.Time, last.To, last.To, last.Period), impulses ? Collocation.Instant(last.To, last.Period) : null));
        if (impulses && Timeline.SupplyJumps(last.Period + 1))
            stages.Add(new(null, Collocation.Instant(last.To, last.Period + 1)));
    }
}
