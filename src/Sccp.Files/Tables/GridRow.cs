using Sccp.Files.Documents;

namespace Sccp.Files.Tables;

/// <summary>A row of a table that is not blank.</summary>
internal abstract class GridRow(int line, int width)
{
    public int Line { get; } = line;

    /// <summary>The number of cells, empty ones included.</summary>
    public int Width { get; } = width;

    public IEnumerable<Node?> Cells => Enumerable.Range(0, Width).Select(column => this[column]);

    /// <summary>The columns whose cells are not empty.</summary>
    public IEnumerable<int> Filled => Enumerable.Range(0, Width).Where(Has);

    /// <summary>A cell, or null if it is empty.</summary>
    public abstract Node? this[int column] { get; }

    public static GridRow Of(int line, Node?[] cells) => new OfNodes(line, cells);

    public abstract bool Has(int column);

    /// <summary>A cell's text, which costs no memory, unlike the cell itself.</summary>
    public abstract ReadOnlySpan<char> Peek(int column);

    public string TextAt(int column) => Peek(column).ToString();

    private sealed class OfNodes(int line, Node?[] cells) : GridRow(line, cells.Length)
    {
        public override Node? this[int column] => column < Width ? cells[column] : null;

        public override bool Has(int column) => this[column] is not null;

        public override ReadOnlySpan<char> Peek(int column) => this[column]?.Text;
    }
}
