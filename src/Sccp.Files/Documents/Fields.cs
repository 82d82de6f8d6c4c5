using Sccp.Files.Input;

namespace Sccp.Files.Documents;

/// <summary>The values of a map whose keys have been checked.</summary>
internal sealed class Fields(Mapping map, string what, ValueReader values)
{
    private List<string>? misspelt;

    public Mapping Map { get; } = map;

    public Place Place => Map.Place;

    /// <summary>The value of a key, or null if it is left out or given as null.</summary>
    public Node? this[string key] => Map[key] is Scalar { IsNull: true } ? null : Map[key];

    public Node? Required(string key, string remedy = "Add it.")
    {
        Node? node = Map[key];
        // A key that is there but misspelt has had its message.
        if (node is null && !IsMisspelt(key))
            values.Findings.Error(Place, $"'{key}' is missing from {what}. {remedy}");
        return node;
    }

    /// <summary>Whether an unknown key was most likely meant to be this one.</summary>
    public bool IsMisspelt(string key) => misspelt?.Contains(key) == true;

    /// <summary>The value of a key whose default is none, or null if it is left out or given as that very word.</summary>
    public Node? Optional(string key) => this[key] is Scalar word && word.Text.Trim().Equals("none", StringComparison.OrdinalIgnoreCase)
        ? null
        : this[key];

    public double? Number(string key, Allowed allowed = Allowed.Finite) =>
        this[key] is { } node ? values.Number(node, values.Quoted(key), allowed) : null;

    public double? RequiredNumber(string key, Allowed allowed = Allowed.Finite) =>
        values.Number(Required(key), values.Quoted(key), allowed);

    public string? Text(string key) => values.Text(this[key], values.Quoted(key));

    public string? RequiredText(string key) => values.Text(Required(key), values.Quoted(key));

    /// <summary>Records a mistake if a key is given although it does not apply.</summary>
    public void Forbid(string key, string reason)
    {
        if (this[key] is { } node)
            values.Findings.Error(node.Place, $"'{key}' {reason}");
    }

    public void Reject(Member member, string[] keys)
    {
        if (Spelling.Meant(member.Key, keys) is { } meant)
            (misspelt ??= []).Add(meant);
        string remedy = member switch
        {
            { Value: Scalar { Text: "" }, Key: [>= '0' and <= '9', ..] } =>
                "Within { } a comma ends a value: write 1.5 or 1000, not 1,5 or 1,000.",
            { Value: Scalar { Text: "" } } when member.Key.Contains(':') => "Put a space after the colon.",
            _ => Spelling.Suggest(member.Key, keys),
        };
        values.Findings.Error(member.Place, $"Unknown key {Spelling.Quote(member.Key)} in {what}. {remedy}");
    }
}
