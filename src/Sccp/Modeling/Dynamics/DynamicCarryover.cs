namespace Sccp.Modeling;

/// <summary>
/// In a dynamic problem, the states with equations carry the past. <see cref="StartingLevels"/> keeps them within limits.
/// </summary>
internal sealed class DynamicCarryover(Unknowns unknowns) : ICarryover
{
    public bool HidesTotals => unknowns.Totals.Count > 0;

    public bool IsBalanced(int state) => unknowns.EvolutionOf(state) is not null;

    public bool IsObservable(int state) => IsBalanced(state);

    public double WithinCone(int state, double planned) => planned;
}
