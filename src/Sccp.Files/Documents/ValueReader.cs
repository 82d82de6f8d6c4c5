using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>The numbers that a value may take.</summary>
internal enum Allowed
{
    Finite,

    /// <summary>Finite, but not held below the 1e20 that means "no limit" in a problem.</summary>
    AnySize,
    Nonnegative,
    Positive,

    /// <summary>Finite, or infinite upward for no limit.</summary>
    UpperLimit,

    /// <summary>At least zero, or infinite for no limit.</summary>
    NonnegativeLimit,

    /// <summary>Finite, or infinite downward for no limit.</summary>
    LowerLimit,
}

/// <summary>
/// Gives nodes their types. Each method records what is wrong and gives null, so that reading goes on to the next mistake.
/// </summary>
internal sealed class ValueReader(Findings findings)
{
    private readonly Dictionary<string, string> quotedKeys = [];

    public Findings Findings { get; } = findings;

    /// <summary>A key as messages name it. It is asked for once for each cell of a table.</summary>
    public string Quoted(string key) => quotedKeys.TryGetValue(key, out string? quoted) ? quoted : quotedKeys[key] = $"'{key}'";

    public double? Number(Node? node, string what, Allowed allowed = Allowed.Finite)
    {
        if (node is null || AnyNumber(node, what, allowed) is not { } value)
            return null;
        bool unlimited = allowed == Allowed.AnySize ? double.IsInfinity(value) : Math.Abs(value) >= Problem.NoLimit;
        string? demand = allowed switch
        {
            Allowed.Positive when value <= 0 => "above 0",
            Allowed.Nonnegative or Allowed.NonnegativeLimit when value < 0 => "0 or more",
            Allowed.UpperLimit or Allowed.NonnegativeLimit when value > 0 => null,
            Allowed.LowerLimit when value < 0 => null,
            _ => unlimited ? "a finite number below 1e20 in size" : null,
        };
        if (demand is null)
            return unlimited ? value * double.PositiveInfinity : value;
        Mismatch(node, what, demand);
        return null;
    }

    /// <summary>Whether a number is one that <see cref="Number"/> is sure to return as it is.</summary>
    public static bool Allows(double value, Allowed allowed) => Math.Abs(value) < Problem.NoLimit && allowed switch
    {
        Allowed.Positive => value > 0,
        Allowed.Nonnegative or Allowed.NonnegativeLimit => value >= 0,
        _ => true,
    };

    /// <summary>A number of any size, the infinities included.</summary>
    public double? AnyNumber(Node node, string what, Allowed allowed = Allowed.Finite)
    {
        if (((node as Number)?.Value ?? (node as Scalar)?.Value) is { } known && !double.IsNaN(known))
            return known;
        string text = (node as Scalar)?.Text.Trim() ?? "";
        if (PlainNumber.TryParse(text, out double plain))
            return plain;
        if (allowed >= Allowed.UpperLimit && text.ToLowerInvariant() is "none" or "unlimited")
            return allowed == Allowed.LowerLimit ? double.NegativeInfinity : double.PositiveInfinity;

        var typed = TypedNumber.Parse(text);
        if (typed == default)
            Mismatch(node, what, "a number", "Write it like 12.5 or 2e-3, with no unit.");
        else if (typed.IsAmbiguous && text.Contains(','))
            Findings.Error(node.Place, $"{typed.Readings(text)}. Write one of those.");
        else if (!node.Place.Source.IsTable && text.Split(' ') is [[.., >= '0' and <= '9'], [>= '0' and <= '9', ..], ..])
            Findings.Error(node.Place, $"{node.Description} could be one number or several. Drop the spaces, or write a list with commas.");
        else if (!node.Place.Source.IsTable && text.StartsWith('('))
            Findings.Error(node.Place, $"{node.Description} could be a negative number or a list. Write a minus sign, or use [ ].");
        else
            return typed.WithPoint ?? typed.WithComma;
        return null;
    }

    public int? Whole(Node? node, string what, int least, int most)
    {
        if (node is null || AnyNumber(node, what) is not { } value)
            return null;
        if (value >= least && value <= most && double.IsInteger(value))
            return (int)value;
        Mismatch(node, what, least == most ? $"{least}" : $"a whole number from {least} to {(value > most ? "the limit of " : "")}{most}");
        return null;
    }

    public string? Text(Node? node, string what)
    {
        string? text = node is Number number ? number.Description : (node as Scalar)?.Text.Trim();
        if (node is not null && string.IsNullOrEmpty(text))
            Mismatch(node, what, "a name", node is Sequence or Mapping ? "If the brackets are part of it, put it in quotes." : "");
        return string.IsNullOrEmpty(text) ? null : text;
    }

    /// <summary>One of a few words, in any case and with either British or American spelling.</summary>
    public string? Keyword(Node? node, string what, params string[] choices)
    {
        if (node is null)
            return null;
        string text = (node as Scalar)?.Text.Trim() ?? "", word = text.Replace("mise", "mize", StringComparison.OrdinalIgnoreCase);
        foreach (string choice in choices)
        {
            if (choice.Equals(word, StringComparison.OrdinalIgnoreCase))
                return choice;
        }
        Findings.Error(node.Place, $"{what} cannot be {node.Description}. {Spelling.Suggest(text, choices)}");
        return null;
    }

    public Node[]? List(Node? node, string what)
    {
        if (node is not (null or Sequence))
            Mismatch(node, what, "a list", "Put its items in [ ], or start each with '- ' on a line of its own.");
        return (node as Sequence)?.Items;
    }

    /// <summary>A map that may have only the given keys.</summary>
    public Fields? Map(Node? node, string what, params string[] keys)
    {
        if (node is not Mapping map)
        {
            if (node is not null)
                Mismatch(node, what, "a map of keys and values", $"Write it like {{{keys[0]}: …}}, with a space after each colon.");
            return null;
        }
        var fields = new Fields(map, what, this);
        foreach (Member member in map.Members)
        {
            if (Array.IndexOf(keys, member.Key) < 0)
                fields.Reject(member, keys);
        }
        return fields;
    }

    /// <summary>A map whose keys are not checked.</summary>
    public Fields? AnyMap(Node? node, string what)
    {
        if (node is not (null or Mapping))
            Mismatch(node, what, "a map of keys and values");
        return node is Mapping map ? new(map, what, this) : null;
    }

    public void Mismatch(Node node, string what, string demand, string remedy = "") => Findings.Error(
        node.Place, $"{Spelling.Capitalize(what)} must be {demand}, but it is {node.Description}. {remedy}".TrimEnd(), cause: demand);
}
