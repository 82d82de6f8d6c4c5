using System.Collections.Immutable;

namespace Sccp.Modeling;

/// <summary>A plan on the user's clock, whether of steps or of polynomials.</summary>
internal interface IPlayback
{
    /// <summary>A variable at a time, after any jump there.</summary>
    double Value(Quantity quantity, int index, double time);

    /// <summary>What a charge adds to the objective, with its squares integrated exactly.</summary>
    double Exact(Charge charge);
}

/// <summary>A plan's curves by name, on one list of times that repeats a time only where a level jumps.</summary>
internal interface IPlanCurves
{
    ImmutableArray<double> Times { get; }

    CurveSet Levels { get; }

    CurveSet Rates { get; }

    CurveSet Capacities();

    CurveSet Utilization();
}
