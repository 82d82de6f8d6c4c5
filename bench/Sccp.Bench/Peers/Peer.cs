using Sccp.Bench.Measuring;
using Sccp.Bench.Output;

namespace Sccp.Bench.Peers;

/// <summary>How a peer's solve went. It has no objective if it was stopped or if it failed.</summary>
internal sealed record PeerRun(Figure Seconds, long PeakBytes, double? Objective = null, string? Failure = null)
{
    public Figure Mebibytes => Figure.Mebibytes(PeakBytes) with { IsLowerBound = Seconds.IsLowerBound };

    public override string ToString() => Failure is null ? Seconds.ToString() : "fails";
}

/// <summary>
/// Another solver, run as a process so that it can be stopped. It prints <see cref="Child.Ready"/> when it has read
/// its input and then, as its last line, the seconds that its solve alone took and the objective.
/// </summary>
internal sealed record Peer(string[] Command)
{
    public PeerRun Solve(double cap) => Meter.Fastest(() => SolveOnce(cap), run => run.Seconds.Value);

    /// <summary>Runs peers in turn. Only the fastest matters, so none is given longer than the best so far.</summary>
    public static List<PeerRun> Race(IEnumerable<Peer> peers, double cap)
    {
        var runs = new List<PeerRun>();
        foreach (Peer peer in peers)
        {
            runs.Add(peer.Solve(cap));
            if (runs[^1].Objective is not null)
                cap = Math.Min(cap, runs[^1].Seconds.Value);
        }
        return runs;
    }

    public PeerRun SolveOnce(double cap)
    {
        Child run = Child.Run(Command, cap, (OpenBlas.KernelVariable, OpenBlas.Kernels[0]));
        if (run.WasStopped)
            return new(new(cap, IsLowerBound: true), run.PeakBytes);
        return run is { ExitCode: 0, Output: [.., var last] }
            && last.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var time, var value]
            && double.TryParse(time, out double seconds) && double.TryParse(value, out double objective)
            ? new(new(seconds), run.PeakBytes, objective)
            : new(new(double.PositiveInfinity), run.PeakBytes, Failure: run.LastWords);
    }
}
