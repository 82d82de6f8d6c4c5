namespace Sccp.Methods.Simplex.Sequences;

/// <summary>The straight line along which the horizon and the boundary levels, x(0) and q(T), are moved.</summary>
/// <param name="levels">The levels at the line's end. An infinite one marks a variable that plays no part.</param>
/// <param name="growths">Their change over the whole line.</param>
/// <param name="horizon">The horizon at the line's end.</param>
/// <param name="horizonGrowth">Its change over the whole line.</param>
internal sealed class BoundaryLine(double[] levels, double[] growths, double horizon, double horizonGrowth)
{
    /// <summary>The share of the line that is still ahead.</summary>
    public double Remaining { get; set; } = 1;

    public double Horizon => horizon - Remaining * horizonGrowth;

    public double HorizonGrowth => horizonGrowth;

    public double LevelOf(int variable) => levels[variable] - Remaining * growths[variable];

    public double GrowthOf(int variable) => growths[variable];

    public bool PlaysPart(int variable) => levels[variable] < double.PositiveInfinity;

    /// <summary>Whether a level is positive between the line's ends.</summary>
    public bool IsPositive(int variable) => levels[variable] > 0 || growths[variable] != 0;
}
