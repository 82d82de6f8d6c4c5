using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

/// <summary>The text of a formula, and where each of its characters stands in the file.</summary>
internal sealed class Formula(Node node)
{
    public string Text { get; } = (node as Scalar)?.Text ?? node.Description;

    /// <summary>A part of the text for a message, on one line.</summary>
    public string Quote(Syntax part) => Spelling.Quote(OnOneLine(Text[part.Start..part.End]));

    public static string OnOneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The place of a character. Quotes and folded lines are passed by walking the text and its source in step.</summary>
    public Place PlaceOf(int offset)
    {
        Place place = node.Place;
        if (place.Source.IsTable || place.Column == 0)
            return place;
        string source = (node as Scalar)?.Source ?? "";
        int line = place.Line, column = place.Column, at = 0;

        // A block starts with a line of its own, which may hold signs.
        while (source is ['|' or '>', ..] && at < source.Length && source[at] != '\n')
            Pass();
        for (int k = 0; k <= offset && k < Text.Length; k++)
        {
            if (char.IsWhiteSpace(Text[k]) && at < source.Length)
                continue;
            while (at < source.Length && source[at] != Text[k])
                Pass();
            if (k < offset)
                Pass();
        }
        return place with { Line = line, Column = column };

        void Pass()
        {
            bool endsLine = at < source.Length && source[at++] == '\n';
            line += endsLine ? 1 : 0;
            column = endsLine ? 1 : column + 1;
        }
    }
}
