using System.Runtime.CompilerServices;
using static Sccp.LinearAlgebra.Tiles;

namespace Sccp.LinearAlgebra;

/// <summary>
/// The right-hand side of an <see cref="OuterMatrix"/>: its part of the whole vector, and what the lanes pass on to it. Boxes share
/// their halos, so each unknown collects its own terms, and threads need no locks.
/// </summary>
internal sealed class OuterVector
{
    /// <summary>Some microseconds of work, against one of handing it to a thread.</summary>
    private const int TermsPerShare = 1 << 12;

    private readonly WorkerPool pool;
    private readonly int[] unknowns, haloStarts;
    private readonly NativeArray<double> halos;
    private readonly NativeArray<int> starts, terms;
    private readonly Action<int, int> collect, giveBack;
    private readonly int shares;
    private LongVector whole;

    public OuterVector(OuterMatrix outer, LaneTask[] tasks, Machine machine)
    {
        pool = machine.Pool;
        unknowns = outer.Unknowns;
        haloStarts = new int[tasks.Length + 1];
        collect = Collect;
        giveBack = GiveBack;
        for (int task = 0; task < tasks.Length; task++)
            haloStarts[task + 1] = checked(haloStarts[task] + tasks[task].Box.Halo * Side);
        Values = new double[unknowns.Length];
        halos = machine.Arena.Array<double>(haloStarts[^1]);
        starts = machine.Arena.Array<int>(unknowns.Length + 1);
        terms = machine.Arena.Array<int>(halos.Length);
        shares = 1 + (unknowns.Length + halos.Length) / TermsPerShare;
    }

    public LongVector Values { get; }

    /// <summary>Finds the terms of each unknown. It takes no memory, so it may run alongside the rest of the analysis.</summary>
    public void ListTerms(OuterMatrix outer, LaneTask[] tasks)
    {
        starts.Span.Clear();
        foreach (int[] members in outer.Matrix.Cliques)
        {
            foreach (int unknown in members)
                starts[unknown]++;
        }
        Indices.Accumulate(starts);
        for (int place = 0; place < tasks.Length * Side; place++)
        {
            var (task, lane) = Math.DivRem(place, Side);
            if (tasks[task].Cliques[lane] is not (>= 0 and int clique))
                continue;
            int[] members = outer.Matrix.Cliques[clique], vertices = outer.CliqueVertices[clique];
            for (int k = 0; k < members.Length; k++)
                terms[--starts[members[k]]] = haloStarts[task] + vertices[k] * Side + lane;
        }
    }

    /// <summary>Where a task leaves what it passes on.</summary>
    public Span<double> HaloOf(int task) => halos.Span[haloStarts[task]..haloStarts[task + 1]];

    public void CollectFrom(LongVector x)
    {
        whole = x;
        pool.For(shares, collect);
    }

    public void GiveBackTo(LongVector x)
    {
        whole = x;
        pool.For(shares, giveBack);
    }

    private Range Share(int share) => Indices.Share(share, shares, unknowns.Length);

    [MethodImpl(Hot.Loop)]
    private void Collect(int share, int worker)
    {
        Span<double> x = whole, values = Values, passed = halos;
        Span<int> firsts = starts, all = terms;
        for (int i = Share(share).Start.Value, end = Share(share).End.Value; i < end; i++)
        {
            double sum = x[unknowns[i]];
            foreach (int term in all[firsts[i]..firsts[i + 1]])
                sum += passed[term];
            values[i] = sum;
        }
    }

    private void GiveBack(int share, int worker) => Indices.Scatter(Values.Span[Share(share)], unknowns.AsSpan(Share(share)), whole);
}
