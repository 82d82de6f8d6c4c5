namespace Sccp.Certificates;

/// <summary>The sizes that stand in for a value near zero. They come from what a trajectory does, and no big number raises them.</summary>
internal static class ZeroFloor
{
    /// <summary>Moves of over this many typical amounts may be activities that undo each other, and say nothing of the problem.</summary>
    private const double MostMoves = 1e4;

    /// <summary>The share of what a plan moves, at the least cost in the data, that is dust.</summary>
    private const double DustShare = 1e-9;

    /// <summary>A value counts as no less than this share of the terms that cancel in it.</summary>
    private const double CancelledShare = 1e-2;

    public static double MostTurnover(DataScale amounts, DataScale costs) => MostMoves * amounts.Typical * costs.Typical;

    /// <summary>
    /// A value that is dust. A move counts for no more than the data can account for, so a free cycle adds next to nothing.
    /// </summary>
    public static double Dust(DataScale amounts, DataScale costs, double moved)
    {
        double most = Math.Min(amounts.Ordinary > 0 ? amounts.Ordinary : double.PositiveInfinity, MostMoves * amounts.Typical);
        return DustShare * Math.Clamp(moved, amounts.Least, most) * costs.Least;
    }

    public static double Stake(double value, double turnover, double least) =>
        Math.Max(Math.Abs(value), Math.Max(CancelledShare * turnover, least));
}
