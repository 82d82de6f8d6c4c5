using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>Where the price of one of a builder's rows is found.</summary>
/// <param name="PathRow">Its place among the rows that hold over time, if it does.</param>
/// <param name="PointRow">Its place among the rows that hold once, if it does.</param>
/// <param name="Time">The last time that the row reads, if it holds once.</param>
internal readonly record struct RowPlace(int? PathRow, int? PointRow, double Time)
{
    /// <summary>What the row that holds over time was multiplied by, if anything.</summary>
    public Steps? Scale { get; init; }
}

/// <summary>A builder's problem as a <see cref="DynamicProblem"/>, with the way back.</summary>
/// <param name="Problem">The problem, whose time runs from 0.</param>
/// <param name="Labels">The labels of that problem's own rows and unknowns, for its conflicts.</param>
/// <param name="Unknowns">The unknown of each of the builder's variables.</param>
/// <param name="Rows">The place of each of the builder's rows that is not an equation, and that can bind.</param>
/// <param name="Charges">The objective, less what a re-plan can no longer change.</param>
internal sealed record DynamicForm(
    DynamicProblem Problem, SymbolTable Labels, Unknowns Unknowns, Dictionary<ConstraintId, RowPlace> Rows, Charge[] Charges);
