using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>Settles cells such as 1,234 and 1.234 by the way that a table writes its other numbers.</summary>
internal sealed class DecimalMarks(char? declared, char? separator, List<GridRow> rows, int[] numeric, Findings findings)
{
    private (bool Point, bool Comma)? evidence;
    private bool warned;

    /// <summary>Whether a point is a decimal one with no doubt and no warning: other cells show it, or commas part the cells.</summary>
    private bool UsesPoints => declared is '.'
        || (declared is null && (evidence ??= Survey()) is (var point, Comma: false) && (point || separator == ','));

    /// <summary>The value of a text that is written as programs write numbers, and can mean nothing else; or null.</summary>
    public double? Plain(ReadOnlySpan<char> text) =>
        PlainNumber.TryParse(text, out double value) && (!TypedNumber.MayPartThousands(text) || UsesPoints) ? value : null;

    /// <summary>The cell with its value, or as it was if it has at most one reading.</summary>
    public Scalar Settle(Scalar cell)
    {
        if (Plain(cell.Text) is not null)
            return cell;
        if (Blanks.IsAccountingZero(cell.Text))
            return new(cell.Place, cell.Text, value: 0);
        var number = TypedNumber.Parse(cell.Text);
        if (!number.IsAmbiguous)
            return cell;

        char own = cell.Text.Contains('.') ? '.' : ',';
        char? mark = MarkFor(own);
        double value = (mark == ',' ? number.WithComma : number.WithPoint) ?? 0;
        if (mark is null)
        {
            const string Remedy = "Write one of those, or give the mark as 'decimal' beside 'file'.";
            findings.Error(cell.Place, $"{number.Readings(cell.Text)}. {Remedy}", cause: "decimal mark");
        }
        else if (declared is null && !warned && (mark != own || (separator != ',' && evidence == (false, false))))
        {
            warned = true;
            findings.Warn(cell.Place, $"{number.Readings(cell.Text)}. It is read as {Spelling.Show(value)}, and so are others like it.");
        }
        return new(cell.Place, cell.Text, value: value);
    }

    /// <summary>The likeliest value of a cell, with no complaint.</summary>
    public double? Guess(Scalar cell)
    {
        var number = TypedNumber.Parse(cell.Text);
        return cell.Value ?? (number.IsAmbiguous && MarkFor(',') == ',' ? number.WithComma : number.WithPoint ?? number.WithComma);
    }

    /// <summary>The decimal mark by which to read a cell whose only mark is <paramref name="own"/>, or null if that is in doubt.</summary>
    private char? MarkFor(char own) => declared ?? (evidence ??= Survey()) switch
    {
        (Point: true, Comma: false) => '.',
        // Between commas, a decimal comma may be one slip of the hand in a file that otherwise uses points.
        (Point: false, Comma: true) when own == ',' || separator != ',' => ',',
        // Semicolons are the mark of a locale with decimal commas, where a point parts thousands.
        (Point: false, Comma: false) when own == '.' && separator != ';' => '.',
        _ => null,
    };

    private (bool Point, bool Comma) Survey()
    {
        bool point = false, comma = false;
        foreach (GridRow row in rows)
        {
            foreach (int column in numeric)
            {
                bool mayTell = row.Peek(column).Contains(',') || (!point && row.Peek(column).Contains('.'));
                if (!mayTell || row[column] is not Scalar { Value: null } cell)
                    continue;
                var number = TypedNumber.Parse(cell.Text);
                point |= number is { WithPoint: not null, WithComma: null };
                comma |= number is { WithPoint: null, WithComma: not null };
            }
        }
        return (point, comma);
    }
}
