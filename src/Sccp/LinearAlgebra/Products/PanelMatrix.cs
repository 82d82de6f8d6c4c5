namespace Sccp.LinearAlgebra;

/// <summary>A matrix placed inside a larger one.</summary>
internal readonly record struct Panel(SparseMatrix Matrix, int FirstRow, int FirstColumn);

/// <summary>
/// A sum of panels, among which a few matrices repeat for every stage of time. Products allocate nothing after the first, and
/// give the same bits on any number of threads. The arrays may be longer than the matrix needs.
/// </summary>
internal sealed class PanelMatrix(int rows, int columns, Panel[] panels, WorkerPool pool) : ILinearMap
{
    private PanelProduct? plain, transposed;

    public int Rows { get; } = rows;

    public int Columns { get; } = columns;

    public Panel[] Panels { get; } = panels;

    public void MultiplyAdd(double factor, ReadOnlySpan<double> x, Span<double> y) =>
        (plain ??= new(Panels, false, pool)).Add(factor, x, y);

    public void MultiplyTransposedAdd(double factor, ReadOnlySpan<double> y, Span<double> x) =>
        (transposed ??= new(Panels, true, pool)).Add(factor, y, x);
}
