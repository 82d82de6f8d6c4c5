using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>Turns a file's nonzero entries into a matrix.</summary>
internal static class MatrixEntries
{
    /// <summary>
    /// Entries at one place are added, as other tools add them, but with a warning, since a line may have been pasted twice.
    /// </summary>
    public static SparseMatrix ToMatrix(int rows, int columns, List<MatrixEntry> entries, Place place, Findings findings)
    {
        var matrix = SparseMatrix.FromEntries(rows, columns, entries);
        if (matrix.Count < entries.Count)
            findings.Warn(place, "The matrix has more than one entry for the same row and column. They are added.");
        return matrix;
    }
}
