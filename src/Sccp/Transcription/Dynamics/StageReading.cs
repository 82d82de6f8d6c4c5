using Sccp.LinearAlgebra;
using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

/// <summary>
/// The curves and the instants that the variables of a program stand for, in the problem's own units and in forward time.
/// </summary>
internal sealed class StageReading
{
    private readonly PiecewisePolynomial.Builder[] curves;
    private readonly List<double> times = [];

    /// <param name="problem">The problem.</param>
    /// <param name="stages">Its stages.</param>
    /// <param name="variables">The program's solution.</param>
    public StageReading(LocalProblem problem, ProgramStage[] stages, ReadOnlySpan<double> variables)
    {
        int count = problem.Start.Length;
        curves = [.. Enumerable.Range(0, count + problem.Flow.Controls).Select(_ => new PiecewisePolynomial.Builder())];
        Start = [.. problem.Start.Select(given => given ?? 0)];
        foreach ((int variable, int state) in stages[0].Response.StartStates.Index())
            Start[state] = variables[variable] * problem.StateSizes[state];

        // A plan's states are left to its replay, so its intervals need be cut into pieces only if a control is determined.
        bool keepsPieces = problem.IsBackward || Array.Exists(stages, stage =>
            Array.Exists(stage.Steps, step => step.Kind == StepKind.Flow && step.Phase.Elimination.Count > 0));
        List<(int State, double Value)> states = [.. ProgramWriter.FixedStart(problem)];
        times.Add(stages[0].Steps[0].Window.From);
        foreach ((Step[] steps, StageResponse response, int first) in stages)
        {
            ReadOnlySpan<double> own = variables.Slice(first, response.Variables);
            foreach ((int variable, int state) in response.StartStates.Index())
                states.Add((state, own[variable]));
            for (int s = 0; s < steps.Length; s++)
            {
                if (keepsPieces)
                    Follow(steps[s], response.Slots[s], own, states);
                else if (steps[s] is { Kind: StepKind.Flow, To: 1 })
                    AddInterval(steps[s], response.Slots[s], own);
            }
            states.Clear();
        }

        if (problem.IsBackward)
        {
            times.Reverse();
            Instants.Reverse();
            Array.ForEach(curves, curve => curve.Reverse());
        }
        Times = [.. times];
        States = keepsPieces ? [.. curves[..count].Select(curve => curve.Build(Times))] : [];
        Controls = [.. curves[count..].Select(curve => curve.Build(Times))];
    }

    public double[] Times { get; }

    /// <summary>The states where the travel begins.</summary>
    public double[] Start { get; }

    /// <summary>The states, if the problem runs backward.</summary>
    public PiecewisePolynomial[] States { get; }

    public PiecewisePolynomial[] Controls { get; }

    /// <summary>The controls of each instant.</summary>
    public List<(StepKind Kind, Window When, double[] Controls)> Instants { get; } = [];

    private void AddInterval(Step step, ControlSlot[] slots, ReadOnlySpan<double> variables)
    {
        Span<double> buffer = stackalloc double[SeriesSet.MostTerms];
        for (int signal = step.Table.States, next = 0; signal < curves.Length; signal++)
        {
            if (next == slots.Length || slots[next].Signal != signal)
            {
                curves[signal].Add([0]);
                continue;
            }
            (_, int first, int count) = slots[next++];
            variables.Slice(first, count).CopyTo(buffer);
            Vectors.Scale(step.Phase.Units[signal], buffer[..count]);
            curves[signal].Add(buffer[..count]);
        }
        times.Add(step.Window.To);
    }

    private void Follow(Step step, ControlSlot[] slots, ReadOnlySpan<double> variables, List<(int State, double Value)> states)
    {
        step.Enter(states);
        foreach ((int signal, int first, int count) in slots)
            step.SetControl(signal, variables.Slice(first, count));
        step.Series.AddOffsets(step.Phase, step.Window);
        step.Run(states);
        SeriesSet signals = step.Series.Signals;
        if (step.Window.IsInstant)
        {
            IEnumerable<int> controls = Enumerable.Range(step.Table.States, step.Table.Law.Controls);
            Instants.Add((step.Kind, step.Window, [.. controls.Select(signal => signals[signal, 0] * step.Phase.Units[signal])]));
            return;
        }
        for (int signal = 0; signal < curves.Length; signal++)
            curves[signal].AddSeries(signals[signal], step.Phase.Units[signal]);
        times.Add(step.Window.To);
    }
}
