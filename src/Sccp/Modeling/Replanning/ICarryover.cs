namespace Sccp.Modeling;

/// <summary>How a problem carries its past forward, which decides what a re-plan must be told.</summary>
internal interface ICarryover
{
    /// <summary>Whether something depends on running totals that no state shows.</summary>
    bool HidesTotals { get; }

    /// <summary>Whether a state sums up its own past, so that the rest starts from its value.</summary>
    bool IsBalanced(int state);

    /// <summary>Whether a state's value at one time bears on later times.</summary>
    bool IsObservable(int state);

    /// <summary>A state's planned value, less any dip below its cone that the solver's tolerance allowed.</summary>
    double WithinCone(int state, double planned);
}
