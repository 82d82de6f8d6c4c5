using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>What the cells of a column hold.</summary>
internal enum CellKind
{
    /// <summary>A number, or a schedule written out in YAML.</summary>
    Number,
    Name,

    /// <summary>A name, or a map of names to numbers written out in YAML.</summary>
    Amounts,
}

/// <summary>A column that a table may have, perhaps under a second heading.</summary>
internal sealed record Column(string Name, CellKind Kind = CellKind.Number, bool IsRequired = false, string? Alias = null)
{
    public string Folded { get; } = Spelling.Fold(Name);

    /// <summary>Whether it came after the first release, whose tables may hold a like heading, as "delay" is like "decay".</summary>
    public bool IsAdded { get; init; }

    public bool HoldsNumbers => Kind == CellKind.Number;
}

/// <summary>The known columns of a kind of table. It reads a file of that kind into the rows that YAML would give.</summary>
internal sealed class Columns(params Column[] all)
{
    public string[] Names { get; } = Array.ConvertAll(all, column => column.Name);

    public TableRows Read(TableFile file, Findings findings)
    {
        string expected = string.Join(", ", Names.Select(Spelling.Quote));
        var table = Table.Read(file, Score, heading => Match(heading)?.HoldsNumbers == true, $"columns from {expected}", findings);
        int errors = findings.ErrorCount;
        Dictionary<Column, int> found = Locate(table, findings);
        foreach (Column missing in all.Where(column => column.IsRequired && !found.ContainsKey(column) && findings.ErrorCount == errors))
            findings.Error(table.At(table.Header), $"The header lacks the column '{missing.Name}'. Add it.");
        if (all.Any(column => column.IsRequired && !found.ContainsKey(column)))
            throw new InputException([]);
        if (table.Rows.Count == 0)
            findings.Warn(table.At(table.Header), "The table has a header and no rows.");

        List<GridRow> rows = table.Rows.FindAll(row => HasAny(row, found));
        return new(table.At(table.Header), rows.Count, index => Map(table, rows[index], found, findings));
    }

    private static bool HasAny(GridRow row, Dictionary<Column, int> found)
    {
        foreach (int index in found.Values)
        {
            if (row.Has(index))
                return true;
        }
        return false;
    }

    private static Mapping Map(Table table, GridRow row, Dictionary<Column, int> found, Findings findings)
    {
        var members = new List<Member>(found.Count);
        foreach (var (column, index) in found)
        {
            if ((column.HoldsNumbers ? table.NumberAt(row, index) : row[index]) is not { } cell)
                continue;
            bool isMap = column.Kind != CellKind.Name && cell is Scalar { Text: ['{', .., '}'] text } && text.Contains(':');
            members.Add(new(column.Name, cell.Place, isMap ? YamlParser.Unfold(cell, findings) : cell));
        }
        return new(table.At(row), [.. members]);
    }

    private int Score(GridRow row) => row.Cells.OfType<Scalar>().Select(cell => Match(cell.Text)).OfType<Column>().Distinct().Count();

    /// <summary>The column that a heading names, whatever its case and spacing, and less a unit in brackets.</summary>
    private Column? Match(string heading)
    {
        string folded = Headings.Bare(heading);
        return heading.StartsWith('#') && folded != all[0].Folded
            ? null
            : Array.Find(all, column => column.Folded == folded || column.Alias == folded);
    }

    private Dictionary<Column, int> Locate(Table table, Findings findings)
    {
        var found = new Dictionary<Column, int>();
        foreach (int index in table.Named)
        {
            string heading = table.Header.TextAt(index);
            Place place = table.At(table.Header, index);
            if (Match(heading) is not { } column)
                continue;
            if (!found.TryAdd(column, index))
                findings.Error(place, $"The column '{column.Name}' is repeated. Keep one of them.");
            else if (column.Kind != CellKind.Name)
                Headings.CheckUnit(heading, column.Name, place, findings);
        }

        foreach (int index in table.Named.Where(index => Match(table.Header.TextAt(index)) is null))
        {
            string heading = table.Header.TextAt(index);
            Place place = table.At(table.Header, index);
            if (heading.StartsWith('#'))
                continue;
            bool numeric = table.Rows.Exists(row => Table.IsNumber(row[index]));
            Column? meant = all
                .Where(column => IsMisspelling(heading, column) || (!found.ContainsKey(column) && IsRewording(heading, column, numeric)))
                .MinBy(column => (column.IsAdded, !IsMisspelling(heading, column)));
            string ignored = $"The column {Spelling.Quote(heading)} is not known, so it is ignored.";
            if (meant is null or { IsAdded: true })
                findings.Warn(place, meant is null ? ignored : $"{ignored} Did you mean '{meant.Name}'?");
            else if (Spelling.AreOpposite(heading, meant.Name))
                findings.Error(place, $"Unknown column {Spelling.Quote(heading)}. To have it ignored, put # before it.");
            else
                findings.Error(place, $"Unknown column {Spelling.Quote(heading)}. Did you mean '{meant.Name}'? If not, put # before it.");
        }
        return found;
    }

    private static bool IsMisspelling(string heading, Column column)
    {
        string folded = Spelling.Fold(heading);
        // Nearly every short word is one letter away from "to".
        return column.Folded.Length <= 2
            ? folded == column.Folded + column.Folded[^1]
            : Spelling.Distance(folded, column.Folded) <= (column.Folded.Length < 7 ? 1 : 2);
    }

    /// <summary>Whether a heading is a column's name with words added ("initial stock") or cut short ("init", "cost").</summary>
    private static bool IsRewording(string heading, Column column, bool numeric)
    {
        string folded = Spelling.Fold(heading);
        if (!column.HoldsNumbers)
            return heading.Split(' ', '_', '-') is [var first, _, ..] && Spelling.Fold(first) == column.Folded;
        return numeric && folded.Length >= 3
            && (folded.Contains(column.Folded, StringComparison.Ordinal)
                || column.Name.Split('_').Any(word => word.StartsWith(folded, StringComparison.Ordinal)));
    }
}
