using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>Streams a Matrix Market file: coordinate or array; real, integer or pattern; general, symmetric or skew-symmetric.</summary>
internal sealed class MatrixMarket
{
    private const string Banner = "%%MatrixMarket matrix coordinate real general";

    private readonly TextWindow text;
    private readonly Source source;
    private readonly Findings findings;
    private readonly List<MatrixEntry> entries = [];
    private int line, rows, columns;
    private bool isArray, isPattern, sawAbove, sawBelow;

    /// <summary>What an entry is multiplied by across the diagonal, or 0 for a general matrix.</summary>
    private int mirror;

    private MatrixMarket(TextReader reader, Source source, Findings findings)
    {
        text = new(reader);
        this.source = source;
        this.findings = findings;
    }

    private Place Here => new(source, line, 0);

    public static SparseMatrix Read(string path, Place namedAt, Findings findings)
    {
        using TextReader reader = TextDecoding.Stream(InputStream.Open(path, Limits.MatrixBytes, namedAt));
        return new MatrixMarket(reader, new(path), findings).Matrix();
    }

    private SparseMatrix Matrix()
    {
        ReadBanner();
        long promised = ReadSize(), given = 0;
        int row = FirstStoredRow(0), column = 0;
        while (NextData(out ReadOnlySpan<char> rest))
        {
            do
            {
                if (++given > promised)
                    throw new InputException(Here, $"There are more entries than the {promised} that the size line promises. Correct it.");
                if (!isArray)
                {
                    ReadCoordinate(ref rest);
                    continue;
                }
                Add(row, column, Value(Field(ref rest)));
                if (++row == rows)
                    row = FirstStoredRow(++column);
            }
            while (!rest.IsEmpty);
        }
        if (given < promised)
            throw new InputException(Here, $"The file ends after {given} of its {promised} entries. It is cut off, or its size is wrong.");
        return MatrixEntries.ToMatrix(rows, columns, entries, source.Whole, findings);
    }

    private int FirstStoredRow(int column) => mirror == 0 ? 0 : mirror > 0 ? column : column + 1;

    private void ReadBanner()
    {
        ReadOnlySpan<char> first;
        while (NextLine(out first) && first.IsEmpty)
            continue;
        string[] words = first.ToString().ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["%%matrixmarket" or "%matrixmarket", "matrix", var format, var field, var symmetry])
            throw new InputException(Here, $"This is not a Matrix Market file, whose first line is like '{Banner}'.");
        if (field == "complex" || symmetry == "hermitian")
            throw new InputException(Here, "The matrix is complex, and a problem's data are real. Save it as a real matrix.");
        isArray = OneOf(format, "coordinate", "array") == 1;
        isPattern = OneOf(field, "pattern", "real", "integer", "unsigned-integer", "double") == 0;
        mirror = OneOf(symmetry, "skew-symmetric", "general", "symmetric") - 1;
        if (isArray && isPattern)
            throw new InputException(Here, "An array has values, so it cannot be a pattern. Write 'real' or 'coordinate'.");
    }

    private int OneOf(string word, params string[] choices) => Array.IndexOf(choices, word) is >= 0 and var index
        ? index
        : throw new InputException(Here, $"Matrix Market has no {Spelling.Quote(word)}. {Spelling.Suggest(word, choices)}");

    /// <summary>Reads the size line, and gives the number of entries to come.</summary>
    private long ReadSize()
    {
        NextData(out ReadOnlySpan<char> rest);
        long m = Whole(Field(ref rest)), n = Whole(Field(ref rest)), count = isArray ? 0 : Whole(Field(ref rest));
        if (m < 0 || n < 0 || count < 0 || !rest.IsEmpty)
            throw new InputException(Here, $"Expected the size here: rows, columns{(isArray ? "" : ", entries")}, as whole numbers.");
        if (Math.Max(m, n) > Limits.Dimension)
            throw new InputException(Here, $"The matrix is {m} by {n}, over the limit of {Limits.Dimension} rows or columns.");
        if (mirror != 0 && m != n)
            throw new InputException(Here, $"A {m} by {n} matrix cannot be symmetric. Write 'general' on the first line.");
        rows = (int)m;
        columns = (int)n;
        count = !isArray ? count : mirror == 0 ? m * n : n * (n + mirror) / 2;
        if (count > Limits.MatrixEntries)
            throw new InputException(Here, $"The matrix has {count} entries, over the limit of {Limits.MatrixEntries}.");
        // The size line may lie, so it is trusted with little memory.
        entries.Capacity = (int)Math.Min(count, 1 << 21);
        return count;
    }

    private void ReadCoordinate(ref ReadOnlySpan<char> rest)
    {
        long row = Whole(Field(ref rest)), column = Whole(Field(ref rest));
        ReadOnlySpan<char> value = isPattern ? "1" : Field(ref rest);
        if (row < 0 || column < 0 || value.IsEmpty || !rest.IsEmpty)
            findings.Error(Here, $"Expected a row and a column as whole numbers{(isPattern ? "" : ", then a value")}, and nothing more.");
        else if (row < 1 || row > rows || column < 1 || column > columns)
            findings.Error(Here, $"Entry ({row}, {column}) is outside the {rows} by {columns} matrix. Matrix Market counts from 1.");
        else
            Add((int)row - 1, (int)column - 1, Value(value));
        rest = [];
    }

    private void Add(int row, int column, double value)
    {
        if (value == 0)
            return;
        entries.Add(new(row, column, value));
        if (mirror == 0)
            return;
        sawAbove = sawAbove || row < column;
        sawBelow = sawBelow || row > column;
        if (sawAbove && sawBelow)
            throw new InputException(Here, "A symmetric matrix lists one triangle, and this lists both. Call it 'general'.");
        if (row != column)
            entries.Add(new(column, row, mirror * value));
        else if (mirror < 0)
            findings.Error(Here, "A skew-symmetric matrix has zeros on its diagonal. Remove this entry.");
    }

    private double Value(ReadOnlySpan<char> field)
    {
        bool isNumber = PlainNumber.TryParse(field, out double value) || PlainNumber.TryParse(FromFortran(field), out value);
        if (isNumber && Math.Abs(value) < Problem.NoLimit)
            return value;
        findings.Error(Here, $"{Spelling.Quote(field.ToString())} is not a number below 1e20 in size. Write numbers as 1.5 or 2e-3.");
        return 0;
    }

    /// <summary>Fortran writes 1.5D+03, and leaves out the letter where the exponent has three digits.</summary>
    private static string FromFortran(ReadOnlySpan<char> field)
    {
        int letter = field.IndexOfAny("dDqQ"), sign = field.LastIndexOfAny('+', '-');
        return letter > 0 ? $"{field[..letter]}e{field[(letter + 1)..]}"
            : sign > 0 && sign == field.Length - 4 ? $"{field[..sign]}e{field[sign..]}"
            : "";
    }

    /// <summary>A whole number, or -1.</summary>
    private static long Whole(ReadOnlySpan<char> field) =>
        PlainNumber.TryParse(field, out double value) && value >= 0 && double.IsInteger(value) ? (long)Math.Min(value, 1e18) : -1;

    private static ReadOnlySpan<char> Field(scoped ref ReadOnlySpan<char> rest)
    {
        int end = 0;
        while (end < rest.Length && !char.IsWhiteSpace(rest[end]))
            end++;
        ReadOnlySpan<char> field = rest[..end];
        while (end < rest.Length && char.IsWhiteSpace(rest[end]))
            end++;
        rest = rest[end..] is ['%', ..] ? [] : rest[end..];
        return field;
    }

    private bool NextData(out ReadOnlySpan<char> content)
    {
        while (NextLine(out content))
        {
            if (content is [not ('%' or '\u001A'), ..])
                return true;
        }
        return false;
    }

    private bool NextLine(out ReadOnlySpan<char> content)
    {
        content = text.Ahead;
        if (content.IsEmpty)
            return false;
        line++;
        int end = content.IndexOfAny('\n', '\r');
        end = end < 0 ? content.Length : end;
        if (end >= Limits.TokenLength - 1)
            throw new InputException(Here, $"This line is over the limit of {Limits.TokenLength} characters. Give each entry a line.");
        text.Advance(Math.Min(content.Length, end + (content[end..] is ['\r', '\n', ..] ? 2 : 1)));
        content = content[..end].Trim();
        return true;
    }
}
