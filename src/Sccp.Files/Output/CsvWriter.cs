using System.Buffers;

namespace Sccp.Files.Output;

/// <summary>Writes comma-separated cells. Text stays text in a spreadsheet, and numbers read back exactly.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool midRow;

    public CsvWriter Text(string text)
    {
        Separate();
        // A spreadsheet would run a cell that starts so as a formula. The table reader takes the apostrophe off again.
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r', ..])
            text = "'" + text;
        writer.Write(text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text);
        return this;
    }

    /// <summary>A number, or an empty cell for none.</summary>
    public CsvWriter Number(double? value)
    {
        Separate();
        if (value is { } number && double.IsFinite(number))
            writer.WriteNumber(number);
        else if (value is double.PositiveInfinity or double.NegativeInfinity)
            writer.Write(value > 0 ? "inf" : "-inf");
        return this;
    }

    public void Row(params ReadOnlySpan<string> texts)
    {
        foreach (string text in texts)
            Text(text);
        EndRow();
    }

    public void EndRow()
    {
        writer.Write('\n');
        midRow = false;
    }

    private void Separate()
    {
        if (midRow)
            writer.Write(',');
        midRow = true;
    }
}
