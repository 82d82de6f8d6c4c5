using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Finds the rows that are no data: units below the header, totals wherever they stand, and notes at the end.</summary>
/// <param name="rows">The rows below the header.</param>
/// <param name="numeric">The columns of numbers.</param>
/// <param name="named">The columns that hold names, remarks and the like.</param>
/// <param name="marks">Reads the numbers.</param>
internal sealed class Totals(List<GridRow> rows, int[] numeric, int[] named, DecimalMarks marks)
{
    /// <summary>A total may be of unrounded numbers, which the table shows rounded.</summary>
    private const double Rounding = 1e-3;

    /// <summary>A text of so many words is a sentence, not a name.</summary>
    private const int SentenceWords = 6;

    private static readonly HashSet<string> WordsForTotal =
    [
        "total", "totals", "subtotal", "subtotals", "grandtotal", "sum", "overall", "summe", "zwischensumme", "gesamt", "gesamtsumme",
        "gesamtergebnis", "insgesamt", "ergebnis", "totaal", "subtotaal", "eindtotaal", "totale", "subtotale", "totaux", "soustotal",
        "somme", "suma", "summa", "soma", "totalt", "ialt", "razem", "celkem", "yhteensä", "toplam", "итого", "всего",
        "合计", "合計", "小计", "小計", "总计", "総計", "합계", "σ", "average", "mean", "avg", "mittelwert", "durchschnitt",
    ];

    private static readonly HashSet<string> WordsForNote =
        ["source", "sources", "note", "notes", "nb", "remark", "remarks", "quelle", "hinweis", "stand", "bron", "fuente", "fonte"];

    private static readonly HashSet<string> WordsForStamp = ["exported", "generated", "printed", "updated", "created", "page", "end"];

    /// <summary>Whether a cell labels a row of statistics.</summary>
    public static bool IsSummary(ReadOnlySpan<char> cell) => cell is [var first, ..] && char.IsLetter(first)
        && Headings.Bare(cell.ToString()) is var word && (WordsForTotal.Contains(word) || word is "min" or "max" or "minimum" or "maximum");

    /// <summary>Takes the units, totals and notes out of the rows, and says so.</summary>
    public void Remove(Action<GridRow, string> warn)
    {
        if (rows is [var first, _, ..] && HoldsUnits(first))
        {
            warn(first, "This is taken for a row of units, and ignored. No unit is converted.");
            rows.RemoveAt(0);
        }

        HashSet<GridRow> totals = [.. FindTotals(warn)];
        foreach (GridRow total in totals)
            warn(total, "This row adds up others, so it is ignored. If it is data, give it another name.");
        HashSet<GridRow> notes = [.. FindNotes(totals)];
        foreach (GridRow note in notes)
            warn(note, "This is taken for a note below the table, and ignored. If it is data, fill in another of its cells.");
        rows.RemoveAll(row => totals.Contains(row) || notes.Contains(row));
        WarnOfUnlabelled(warn);
    }

    /// <summary>Whether a row names nothing, and has words or signs where numbers belong. A scale, such as %, is no mere unit.</summary>
    private bool HoldsUnits(GridRow row) =>
        named.Select(row.TextAt).All(text => text is "" or "-" or ['(' or '[', ..] || Spelling.Fold(text) is "unit" or "units")
        && numeric.Any(row.Has) && named.Length > 0
        && numeric.Select(row.TextAt).All(text => !text.Any(c => char.IsDigit(c) || c is '%' or '{'));

    /// <summary>The rows with a word for it that add up all the others, or those up to the next such row above or below.</summary>
    private IEnumerable<GridRow> FindTotals(Action<GridRow, string> warn)
    {
        int[] labelled = [.. Enumerable.Range(0, rows.Count).Where(i => Label(rows[i]) is not null)];
        GridRow[] plain = labelled.Length == 0 ? [] : [.. rows.Where(row => Label(row) is null)];
        double[] all = Sums(plain);
        foreach (var (k, i) in labelled.Index())
        {
            List<GridRow> above = rows[(k > 0 ? labelled[k - 1] + 1 : 0)..i];
            List<GridRow> below = rows[(i + 1)..(k + 1 < labelled.Length ? labelled[k + 1] : rows.Count)];

            // A row that is called just "Total" may have a rate or the like beside its sums.
            bool isOnlyWord = WordsForTotal.Contains(Headings.Bare(Label(rows[i])!));
            bool SumsUp(double[] sums, int count) => Fit(rows[i], sums, count) is var (right, wrong) && right > 0
                && (wrong == 0 || (isOnlyWord && (count > 1 || below.Count == 0)));
            if (SumsUp(all, plain.Length) || SumsUp(Sums(above), above.Count) || SumsUp(Sums(below), below.Count))
                yield return rows[i];
            else if (rows.Count > 1 && named.Count(rows[i].Has) == 1)
                warn(rows[i], "This row is read as data, as it does not add up the others. If it holds totals, remove it.");
        }
    }

    /// <summary>The lone texts at the end that read as notes, or that a total or an empty line sets apart. Others are names.</summary>
    private IEnumerable<GridRow> FindNotes(HashSet<GridRow> totals)
    {
        int last = rows.FindLastIndex(row => !IsLoneText(row));
        bool isSetApart = false;
        for (int i = last + 1; last >= 0 && i < rows.Count; i++)
        {
            isSetApart |= totals.Contains(rows[i - 1]) || (rows[i].Line > rows[i - 1].Line + 1 && IsUnbroken(last));
            string text = rows[i].TextAt(rows[i].Filled.First());
            if (IsNote(text) || (isSetApart && text.Contains(' ')))
                yield return rows[i];
        }
    }

    private static bool IsNote(string text)
    {
        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string first = Spelling.Fold(words[0]);
        return words.Length >= SentenceWords || text is ['*' or '†' or '¹' or '©', ..] or ['(', _, ')', ' ', ..] or [_, ')', ' ', ..]
            || (WordsForNote.Contains(first) && text.Contains(':')) || (WordsForStamp.Contains(first) && words.Length > 2);
    }

    /// <summary>Whether the rows up to one have no empty lines between them.</summary>
    private bool IsUnbroken(int last) => rows[last].Line - rows[0].Line <= last + 1;

    private static bool IsLoneText(GridRow row) => row.Filled.Count() is var filled
        && (filled == 1 ? !Table.IsNumber(row[row.Filled.First()]) : filled == 2 && row.Peek(row.Filled.First()).EndsWith(':'));

    /// <summary>The text of a row with a word such as "total" in it. Such a row names at most one thing more, its group.</summary>
    private string? Label(GridRow row) => named.Count(row.Has) > 2 ? null : named.Where(row.Has).Select(row.TextAt).FirstOrDefault(IsLabel);

    private static bool IsLabel(string text) => WordsForTotal.Contains(Headings.Bare(text))
        || (text.Contains(' ') && text.Split(' ').Select(Spelling.Fold).Any(WordsForTotal.Contains));

    private double Value(GridRow row, int column) => (row[column] is Scalar cell ? marks.Guess(cell) : null) ?? 0;

    private double[] Sums(IReadOnlyList<GridRow> group) => Array.ConvertAll(numeric, column => group.Sum(row => Value(row, column)));

    /// <summary>How many of a row's numbers are the sum or the mean of some rows, and how many are not.</summary>
    private (int Right, int Wrong) Fit(GridRow row, double[] sums, int count)
    {
        static bool IsNear(double value, double sum) => Math.Abs(sum - value) <= Rounding * Math.Abs(value);
        bool[] fits =
        [
            .. numeric.Select((column, j) => (Value: Value(row, column), Sum: sums[j])).Where(cell => cell.Value != 0)
                .Select(cell => IsNear(cell.Value, cell.Sum) || (count > 1 && IsNear(cell.Value * count, cell.Sum))),
        ];
        return (fits.Count(fit => fit), fits.Count(fit => !fit));
    }

    /// <summary>A total may go by any name. Without a word for it, the row is only pointed out.</summary>
    private void WarnOfUnlabelled(Action<GridRow, string> warn)
    {
        // By chance, one number is often the sum of two others.
        const int LeastRows = 3, LeastColumns = 2;
        GridRow[] ends = rows.Count < LeastRows ? [] : [.. new[] { rows[0], rows[^1] }.Where(row => named.Count(row.Has) <= 1)];
        double[] all = ends.Length == 0 ? [] : Sums(rows);
        foreach (GridRow row in ends)
        {
            if (Fit(row, [.. all.Select((sum, j) => sum - Value(row, numeric[j]))], count: 1) is (Right: >= LeastColumns, Wrong: 0))
                warn(row, "This row adds up the others, but is read as data. If it holds totals, remove it or call it Total.");
        }
    }
}
