using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>
/// The cells of a CSV file, as ranges of its text. A cell becomes a node only while it is read, so the collector never has to
/// carry a whole table of them.
/// </summary>
internal sealed class CsvCells(string text, Source source, int capacity)
{
    // A negative start is the complement of an index into the cells whose text differs from the file's.
    private readonly List<(int Start, int Length)> ranges = new(capacity);
    private readonly List<string> rewritten = [];

    public int Count => ranges.Count;

    private Source Source => source;

    /// <summary>Adds a cell, which is usually a part of the text.</summary>
    public void Add(ReadOnlySpan<char> cell)
    {
        if (!text.AsSpan().Overlaps(cell, out int start) && !cell.IsEmpty)
        {
            start = ~rewritten.Count;
            rewritten.Add(cell.ToString());
        }
        ranges.Add((start, cell.Length));
    }

    /// <summary>The row of all the cells from <paramref name="first"/> on, or null if it is blank.</summary>
    public GridRow? EndRow(int line, int first) =>
        ranges.FindIndex(first, range => range.Length > 0) < 0 ? null : new Row(this, line, first, Count - first);

    private ReadOnlySpan<char> TextOf(int cell) =>
        ranges[cell] is ( >= 0 and var start, var length) ? text.AsSpan(start, length) : rewritten[~ranges[cell].Start];

    private sealed class Row(CsvCells cells, int line, int first, int width) : GridRow(line, width)
    {
        public override Node? this[int column] =>
            Has(column) ? new Scalar(new(cells.Source, Line, column + 1), Peek(column).ToString()) : null;

        public override bool Has(int column) => !Peek(column).IsEmpty;

        public override ReadOnlySpan<char> Peek(int column) => column < Width ? cells.TextOf(first + column) : [];
    }
}
