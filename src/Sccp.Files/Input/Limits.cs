namespace Sccp.Files.Input;

/// <summary>The most that a file may ask of the reader. docs/files.md lists the same figures.</summary>
internal static class Limits
{
    /// <summary>Bytes of a problem file, a CSV table or a workbook, which are read whole.</summary>
    public const long FileBytes = 128L << 20;

    /// <summary>Bytes of a workbook once it is unpacked.</summary>
    public const long UnpackedWorkbookBytes = 256L << 20;

    /// <summary>Bytes of a Matrix Market file once it is unpacked.</summary>
    public const long MatrixBytes = 1L << 30;

    /// <summary>Bytes of a solution file.</summary>
    public const long SolutionBytes = 16L << 30;

    /// <summary>Levels of lists and maps within each other.</summary>
    public const int Nesting = 32;

    /// <summary>Values in a YAML or JSON file, counting each alias as all that it stands for.</summary>
    public const int Values = 10_000_000;

    /// <summary>Cells of a table.</summary>
    public const int Cells = 5_000_000;

    /// <summary>Rows or columns of a matrix, and blocks of a cone.</summary>
    public const int Dimension = 1_000_000;

    /// <summary>Entries of a Matrix Market file, and entries and columns of all the matrices of a problem together.</summary>
    public const int MatrixEntries = 20_000_000;

    /// <summary>Times of a schedule multiplied by the length of its vector.</summary>
    public const int ScheduleNumbers = 50_000_000;

    /// <summary>Characters of a line of a Matrix Market file, or of one value in JSON.</summary>
    public const int TokenLength = 1 << 16;

    /// <summary>Numbers in an MPS or CBF file.</summary>
    public const int ExportedNumbers = 200_000_000;

    /// <summary>Mistakes that are listed before the reader gives up, and likewise warnings.</summary>
    public const int Diagnostics = 200;

    public static string Describe(long bytes) => bytes >= 1L << 30 ? $"{bytes >> 30} GiB" : $"{bytes >> 20} MiB";
}
