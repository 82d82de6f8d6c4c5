namespace Sccp.Conic.Narrow;

/// <summary>A variable in each stage. A bound may be infinite, and a stage whose bounds meet has it fixed.</summary>
internal sealed record NarrowColumn(PerStage Cost, PerStage Lower, PerStage Upper)
{
    public List<NarrowEntry> Entries { get; } = [];

    /// <summary>What the solver measures the variable from: its lower bound, or zero if it has none.</summary>
    public double Origin(int stage) => double.IsFinite(Lower[stage]) ? Lower[stage] : 0;

    /// <summary>The value at a distance from the origin, or the bound that it is near or beyond.</summary>
    public double ValueAt(int stage, double distance, double near)
    {
        double lower = Lower[stage], upper = Upper[stage], value = Origin(stage) + distance;
        return value <= lower + near ? lower : value >= upper - near ? upper : value;
    }
}

/// <summary>A column's coefficient in a row of its own stage or of the next. It is listed by the column's stage.</summary>
internal readonly record struct NarrowEntry(int Row, PerStage Coefficient, bool InNextStage = false);

/// <summary>
/// A linear program of many stages that share one small pattern, with a few choices θ that all stages see:
/// <code>
/// minimise    Σₖ cₖ'vₖ + c'θ
/// subject to  Aₖ vₖ + Bₖ₋₁ vₖ₋₁ + Eₖ θ = bₖ,    lowerₖ ≤ vₖ ≤ upperₖ,    lower ≤ θ ≤ upper
/// </code>
/// The first stage has no stage before it, and the last stage's B is ignored.
/// </summary>
internal sealed class NarrowProgram(int stages)
{
    /// <summary>The choices share the lanes of one stage, of which the narrowest processors have eight.</summary>
    public const int MostChoices = 8;

    public int Stages => stages;

    /// <summary>Whether v = 0 is feasible and strictly inside the bounds that do not meet, and so is the point to start from.</summary>
    public bool StartsAtZero { get; init; }

    public List<NarrowColumn> Columns { get; } = [];

    /// <summary>The choices. The cost and the bounds of each are constant.</summary>
    public List<NarrowColumn> Choices { get; } = [];

    /// <summary>b, for each row.</summary>
    public List<PerStage> Rows { get; } = [];

    public int AddRow(PerStage rightSide)
    {
        Rows.Add(rightSide);
        return Rows.Count - 1;
    }
}

/// <summary>An optimum of a <see cref="NarrowProgram"/>. A value that is at a bound is exactly so, unless it is only approximate.</summary>
/// <param name="Values">Each column, by stage.</param>
/// <param name="Choices">Each choice.</param>
/// <param name="Multipliers">Each row's, by stage: what one more unit of b adds to the cost.</param>
/// <param name="Tied">For each stage, whether its values differ over the optimal face. They are then well inside that face.</param>
internal sealed record NarrowSolution(double[][] Values, double[] Choices, double[][] Multipliers, bool[] Tied);
