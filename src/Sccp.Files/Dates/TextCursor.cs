namespace Sccp.Files.Dates;

/// <summary>A place in a short text. Each method moves on only if it finds what it is asked for, and a copy looks ahead.</summary>
internal ref struct TextCursor(ReadOnlySpan<char> text)
{
    /// <summary>As many digits as a long can hold.</summary>
    private const int MostDigits = 18;

    private ReadOnlySpan<char> rest = text;

    public readonly bool AtEnd => rest.IsEmpty;

    public readonly char Next => rest.IsEmpty ? '\0' : rest[0];

    public readonly bool AtDigit => char.IsAsciiDigit(Next);

    /// <summary>Takes one of some characters.</summary>
    public bool Take(ReadOnlySpan<char> choices)
    {
        bool found = !AtEnd && choices.Contains(Next);
        rest = found ? rest[1..] : rest;
        return found;
    }

    /// <summary>Takes one of some characters, if a digit follows it.</summary>
    public bool TakeBeforeDigit(ReadOnlySpan<char> choices) => rest is [_, >= '0' and <= '9', ..] && Take(choices);

    /// <summary>Takes white space, and any of some other characters.</summary>
    public bool Skip(ReadOnlySpan<char> others = default)
    {
        int length = 0;
        while (length < rest.Length && (char.IsWhiteSpace(rest[length]) || others.Contains(rest[length])))
            length++;
        rest = rest[length..];
        return length > 0;
    }

    /// <summary>Takes a run of digits, and gives how many there were.</summary>
    public int Digits(out long value)
    {
        int count = 0;
        for (value = 0; count < MostDigits && AtDigit; count++)
        {
            value = 10 * value + (Next - '0');
            rest = rest[1..];
        }
        return count;
    }

    /// <summary>Takes a run of letters.</summary>
    public ReadOnlySpan<char> Word()
    {
        int length = 0;
        while (length < rest.Length && char.IsLetter(rest[length]))
            length++;
        ReadOnlySpan<char> word = rest[..length];
        rest = rest[length..];
        return word;
    }

    /// <summary>Takes any white space and then one of some whole words, in any case.</summary>
    public bool TakeWord(params ReadOnlySpan<string> choices)
    {
        TextCursor ahead = this;
        ahead.Skip();
        ReadOnlySpan<char> word = ahead.Word();
        foreach (string choice in choices)
        {
            if (word.Equals(choice, StringComparison.OrdinalIgnoreCase))
            {
                this = ahead;
                return true;
            }
        }
        return false;
    }

    /// <summary>Takes brackets, and gives what they hold.</summary>
    public bool TakeBracketed(out ReadOnlySpan<char> inner)
    {
        int close = Next is '(' or '[' ? rest.IndexOfAny(')', ']') : -1;
        inner = close < 0 ? default : rest[1..close];
        rest = rest[(close + 1)..];
        return close >= 0;
    }
}
