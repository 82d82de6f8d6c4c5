using Sccp.Problems;

namespace Sccp.Transcription.Dynamics;

internal enum StepKind
{
    Flow,
    Impulses,
    Event,
    End,
}

/// <summary>An instant, or a piece of an interval that is short enough for one Taylor series.</summary>
/// <param name="Kind">Which of the problem's laws holds.</param>
/// <param name="Table">That law.</param>
/// <param name="Phase">Its numbers here.</param>
/// <param name="Window">When it is.</param>
/// <param name="From">Where it begins, as a share of its interval.</param>
/// <param name="To">Where it ends.</param>
internal readonly record struct Step(StepKind Kind, LawTable Table, Phase Phase, Window Window, double From = 0, double To = 1)
{
    public SeriesSolver Series => Table.Series;

    /// <summary>Clears the working space, and sets the states that the step before left.</summary>
    public void Enter(List<(int State, double Value)> states)
    {
        Series.Clear();
        foreach ((int state, double value) in states)
            Series.Signals.Add(state, 0, value);
    }

    /// <summary>Sets a control from its Bernstein coefficients over the whole interval.</summary>
    public void SetControl(int signal, ReadOnlySpan<double> coefficients)
    {
        Span<double> part = stackalloc double[coefficients.Length];
        coefficients.CopyTo(part);
        Bernstein.Restrict(part, From, To);
        Bernstein.ToPowers(part);
        Series.Signals.Add(signal, 1, part);
    }

    /// <summary>Follows the law, and lists the states that it leaves.</summary>
    public void Run(List<(int State, double Value)> states)
    {
        Series.Run(Phase, Window.Length);
        Series.ListEnds(Window.IsInstant, states);
    }
}
