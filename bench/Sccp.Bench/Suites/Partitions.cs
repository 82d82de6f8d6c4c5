using Sccp.Bench.Measuring;
using Sccp.Bench.Output;
using Sccp.Bench.Peers;

namespace Sccp.Bench.Suites;

/// <summary>One even partition: our whole command against each general solver's solve alone, on the same program.</summary>
internal static class Partitions
{
    // The peers stop at tolerances of their own, so they may differ a little from an answer that was verified.
    private const double Tolerance = 10 * Agreement.Tolerance;

    public static Table Linear(Session session) => Compare(
        session, new Highs(session.Settings.Highs),
        ["line-100@256", "reentrant-100@256", "mcqn-100@64", "line-400@128", "mcqn-400@16", "fab-hvlm@32"]);

    public static Table SecondOrder(Session session) => (Clarabel.Version ?? Ecos.Version) is null
        ? throw new MissingPeerException("it needs Clarabel or ECOS.")
        : Compare(session, highs: null, ["robust-20@1024", "robust-100@128", "robust-400@32"]);

    private static Table Compare(Session session, Highs? highs, string[] defaults)
    {
        (string Name, string? Version, Func<PeerProgram, string, Peer> On)[] conic =
            [(Clarabel.Name, Clarabel.Version, Clarabel.On), (Ecos.Name, Ecos.Version, Ecos.On)];
        var installed = Array.FindAll(conic, solver => solver.Version is not null);
        string[] names = [.. highs?.Names ?? [], .. installed.Select(solver => solver.Name)];
        var table = new Table(
            ["case", "Sccp, s", .. names.Select(name => $"{name}, s"), "fastest peer / Sccp", "Sccp, MiB", "that peer, MiB", "difference"]);
        var standings = new Standings();
        session.Measure(table, defaults, problem =>
        {
            PeerProgram program = problem.Partition();
            Peer[] peers = [.. highs?.On(program, session.Scratch) ?? [], .. installed.Select(peer => peer.On(program, session.Scratch))];
            var (ours, seconds, peak) = session.Tool.Solve(problem);
            List<PeerRun> runs = Peer.Race(peers, session.Settings.Cap);
            PeerRun fastest = runs.MinBy(run => (run.Objective is null, run.Seconds.Value))!;
            if (fastest.Failure is { } reason)
                throw new BenchmarkException($"Every peer failed: {reason}");

            string difference = Difference(ours.Objective!.Value, [.. runs.Select(run => run.Objective).OfType<double>()]);
            Figure ratio = standings.Add(problem.Name, fastest.Seconds, seconds);
            table.Row([problem, new Figure(seconds), .. runs, ratio, Figure.Mebibytes(peak), fastest.Mebibytes, difference]);
        });
        table.Note($"{standings} A peer is stopped (>) after {session.Settings.Cap} s, or once another has done better.");
        string versions = string.Join("; ", conic.Select(solver => $"{solver.Name} {solver.Version ?? "is not installed"}"));
        table.Note($"{(highs is null ? "" : $"HiGHS {highs.Version}; ")}{versions}.");
        return table;
    }

    /// <summary>The largest relative difference between our answer and those of the peers that finished.</summary>
    private static string Difference(double ours, double[] theirs)
    {
        if (theirs.Length == 0)
            return Figure.None;
        double largest = theirs.Max(value => Agreement.Difference(value, ours));
        return largest <= Tolerance
            ? $"{largest:0e0}"
            : throw new BenchmarkException($"Sccp found {ours}, and the peers {string.Join(", ", theirs)}.");
    }
}
