namespace Sccp.Methods.Narrow;

/// <summary>Which problems are long and narrow.</summary>
internal static class NarrowShape
{
    /// <summary>The rounds in a row that may fail to narrow the gap before a general method takes over.</summary>
    public const int Patience = 2;

    /// <summary>With fewer periods any method is quick, and the general ones give shorter plans.</summary>
    private const int FewestPeriods = 96;

    /// <summary>The work on a stage grows as the cube of the levels that it carries on, however sparse the problem is.</summary>
    private const int MostLevels = 16;

    private const int MostEntries = 400;

    public static bool Suits(int periods, int levels, int entries) =>
        periods >= FewestPeriods && levels <= MostLevels && entries <= MostEntries;
}
