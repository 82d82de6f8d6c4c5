using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>The cells of a CSV file or a sheet, before any row is known to be the header.</summary>
/// <param name="Source">Where the cells come from.</param>
/// <param name="Rows">The rows that are not blank.</param>
/// <param name="Separator">What parts the cells of a CSV file; null for a sheet.</param>
/// <param name="EndsMidLine">Whether the last line has no line end, as when a file is cut off.</param>
internal sealed record Grid(Source Source, List<GridRow> Rows, char? Separator = null, bool EndsMidLine = false)
{
    /// <summary>How many rows may stand above the header.</summary>
    public const int TitleRows = 100;

    public static void CheckSize(Place place, long cells)
    {
        if (cells > Limits.Cells)
            throw new InputException(place, $"The table is over the limit of {Limits.Cells} cells. Remove what is not needed.");
    }
}
