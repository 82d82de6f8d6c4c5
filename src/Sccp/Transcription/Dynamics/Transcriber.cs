using System.Runtime.InteropServices;

namespace Sccp.Transcription.Dynamics;

/// <summary>The degree of a flow's chosen controls, and of those among them that follow a state.</summary>
internal readonly record struct Degrees(int Leading, int Following);

/// <summary>An interval of a mesh with the instants at its ends, and its place in the program.</summary>
internal sealed record ProgramStage(Step[] Steps, StageResponse Response, int FirstVariable);

/// <summary>Cuts a problem into stages on any mesh, and keeps the responses that later meshes will need again.</summary>
internal sealed class Transcriber
{
    /// <summary>The most that speed × length may be in one piece. Its series then needs some 25 terms, and loses under one digit.</summary>
    public const double Reach = 2;

    /// <summary>The most pieces in all. Faster dynamics would not fit in memory.</summary>
    private const int MostPieces = 2_000_000;

    /// <summary>Lengths that differ only in this many last bits count as one, as the intervals of an even mesh do.</summary>
    private const int LengthNoise = 9;

    private readonly LawTable flow;
    private readonly LawTable? impulses, end;
    private readonly Dictionary<double, LawTable> events;
    private readonly Dictionary<long[], StageResponse> responses = new(SequenceComparer<long>.Instance);
    private readonly int[] allStates, freeStates;
    private readonly List<long> key = [];

    public Transcriber(LocalProblem problem)
    {
        Problem = problem;
        flow = new(problem.Flow, problem.StateSizes, problem.CostRate);
        impulses = problem.Impulses is null ? null : AtInstant(problem.Impulses);
        end = problem.End is null ? null : AtInstant(problem.End);
        events = problem.Events.ToDictionary(pair => pair.Key, pair => AtInstant(pair.Value));
        allStates = [.. Enumerable.Range(0, problem.Start.Length)];
        freeStates = Array.FindAll(allStates, state => problem.Start[state] is null);

        LawTable AtInstant(Law law) => new(law, problem.StateSizes, problem.ValueUnit);
    }

    public LocalProblem Problem { get; }

    /// <summary>How fast anything changes by itself between two times within one piece of the data, per unit of time.</summary>
    public double Speed(double from, double to) => Speed(flow.PhaseOver(new(from, to)));

    /// <summary>The stages on a mesh that includes every break, in the order of travel.</summary>
    /// <exception cref="InsufficientMemoryException">The dynamics are too fast for the horizon.</exception>
    public ProgramStage[] Stages(double[] mesh, Degrees degrees, CancellationToken cancellation)
    {
        double[] nodes = Problem.IsBackward ? [.. Enumerable.Reverse(mesh)] : mesh;
        (ImpulseSide ahead, ImpulseSide behind) =
            Problem.IsBackward ? (ImpulseSide.Before, ImpulseSide.After) : (ImpulseSide.After, ImpulseSide.Before);
        var stages = new ProgramStage[nodes.Length - 1];
        List<Step> steps = [];
        double piecesLeft = MostPieces;
        for (int i = 0, variables = 0; i < stages.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            double from = nodes[i], to = nodes[i + 1];
            steps.Clear();
            key.Clear();
            key.Add(degrees.Leading);
            key.Add(degrees.Following);
            key.Add(i == 0 ? 1 : 0);
            if (i == 0)
                AddInstant(StepKind.Event, events.GetValueOrDefault(from), from, ahead);

            // Where nothing jumps, the two sides of a node have the same rows, and one impulse serves for both.
            if (i == 0 || events.ContainsKey(from) || impulses?.JumpsAt(from) == true)
                AddInstant(StepKind.Impulses, impulses, from, ahead);
            AddInterval(from, to);
            AddInstant(StepKind.Impulses, impulses, to, behind);
            AddInstant(StepKind.Event, events.GetValueOrDefault(to), to, behind);
            if (i == stages.Length - 1)
                AddInstant(StepKind.End, end, to, behind);

            Step[] own = [.. steps];
            var lookup = responses.GetAlternateLookup<ReadOnlySpan<long>>();
            if (!lookup.TryGetValue(CollectionsMarshal.AsSpan(key), out StageResponse? response))
                response = responses[[.. key]] = new(own, i == 0 ? freeStates : allStates, degrees, Problem);
            stages[i] = new(own, response, variables);
            variables += response.Variables;
        }
        return stages;

        void AddInstant(StepKind kind, LawTable? table, double time, ImpulseSide side)
        {
            if (table is null)
                return;
            var window = new Window(time, time, side);
            steps.Add(new(kind, table, table.PhaseOver(window), window));
            key.Add((long)kind);
            key.Add(kind == StepKind.Event ? BitConverter.DoubleToInt64Bits(time) : steps[^1].Phase.Number);
        }

        void AddInterval(double from, double to)
        {
            var whole = new Window(from, to);
            Phase phase = flow.PhaseOver(whole);
            double pieces = Math.Max(1, Math.Ceiling(Speed(phase) * whole.Length / Reach));
            piecesLeft -= pieces - 1;
            if (!(piecesLeft >= 0))
                throw new InsufficientMemoryException();
            for (int k = 0; k < pieces; k++)
            {
                double first = k / pieces, last = (k + 1) / pieces;
                var window = new Window(from + first * (to - from), last == 1 ? to : from + last * (to - from));
                steps.Add(new(StepKind.Flow, flow, phase.Part(first, last), window, first, last));
            }
            key.Add(-(long)pieces);
            key.Add(phase.Number);
            key.Add((BitConverter.DoubleToInt64Bits(whole.Length) + (1 << (LengthNoise - 1))) >> LengthNoise);
        }
    }

    private double Speed(Phase phase) => Math.Max(phase.Speed, Math.Abs(Problem.Discount));
}
