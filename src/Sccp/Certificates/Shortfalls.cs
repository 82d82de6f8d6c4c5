namespace Sccp.Certificates;

/// <summary>The worst violation in a group of constraints, relative to its row's own terms at that time.</summary>
internal readonly record struct Violation(double Size, string Group, int Row, double Time);

/// <summary>How far each row of a group falls short of its cone, at its worst.</summary>
/// <param name="Worst">The worst of them all.</param>
/// <param name="Residuals">Each row's greatest shortfall, in its own units and with what rounding could hide. None is negative.</param>
/// <param name="Moves">The same, but in a curved cone the entry's whole move, of which the residual is a part.</param>
/// <param name="Shares">Each row's greatest shortfall as a share of its terms.</param>
/// <param name="Floors">The least that each row's terms counted for.</param>
internal sealed record Shortfalls(Violation Worst, double[] Residuals, double[] Moves, double[] Shares, double[] Floors)
{
    /// <summary>Whether a row's shortfall is below some share of its terms, or of the moves that its floor was taken from.</summary>
    public bool IsBelow(int row, double share) => Shares[row] <= share || Moves[row] <= share * Floors[row] / DataScale.FloorShare;
}
