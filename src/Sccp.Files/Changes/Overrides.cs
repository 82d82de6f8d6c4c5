using System.Globalization;
using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Changes;

/// <summary>
/// Sets values in a problem file's nodes before they are read, so that a scenario is checked just as the file is.
/// A path goes down by keys, by the names of rows and by positions: <c>buffers.raw.inflow.values[2]</c>.
/// </summary>
/// <param name="findings">Receives the mistakes.</param>
/// <param name="loadTable">Gives the rows of a top-level key that names a file of them, and any other value as it is.</param>
internal sealed class Overrides(Findings findings, Func<string, Node, Node> loadTable)
{
    public Mapping Apply(Mapping root, IEnumerable<Setting> settings)
    {
        foreach (Setting setting in settings)
            root = findings.Attempt(() => SetKey(root, setting, at: 0, depth: 0)) ?? root;
        return root;
    }

    /// <summary>A copy of a node with the setting made, of whose path <paramref name="at"/> characters lead to this node.</summary>
    private Node Set(Node? node, Setting setting, int at, int depth)
    {
        DocumentLimits.Check(setting.Place, depth, values: 0);
        string path = setting.Path, here = Spelling.Quote(path[..at]);
        if (at == path.Length)
            return setting.IsTrial ? node ?? setting.Value : YamlParser.Unfold(setting.Value, findings);
        return (node, path[at]) switch
        {
            (Unreadable, _) => node,
            (TableRows table, _) => Set(table.ToSequence(), setting, at, depth),
            (Sequence list, '[') => SetItem(list, setting, at, depth),
            (Sequence rows, '.') => SetRow(rows, setting, at + 1, depth),
            (Mapping map, '.') => SetKey(map, setting, at + 1, depth),
            (null or Scalar { IsNull: true }, '.') => SetKey(new(setting.Place, []), setting, at + 1, depth),
            (null, _) => throw Fault(setting, $"the problem has no {here}. Add it to the file, or set all of it."),
            (Mapping, _) => throw Fault(setting, $"{here} is not a list. Go on with one of its keys, such as .values[0]."),
            _ => throw Fault(setting, $"{here} is a single value in the problem. Set that."),
        };
    }

    private Mapping SetKey(Mapping map, Setting setting, int at, int depth)
    {
        string rest = setting.Path[at..];
        int found = Match(rest, Array.ConvertAll(map.Members, member => member.Key));
        Member? known = found >= 0 ? map.Members[found] : null;
        string typed = known?.Key ?? FirstStep(rest), key = known?.Key ?? NewKey(typed.Trim(), setting.Path[..at]);
        if (key.Length == 0)
            throw Fault(setting, "a name is missing. Write a path like resources.mill.capacity or b[0].");

        Node? child = map[key];
        if (depth == 0 && child is not null && rest[typed.Length..] is not ("" or ".file" or ".sheet"))
            child = loadTable(key, child);
        return map.With(new(key, known?.Place ?? setting.Place, Set(child, setting, at + typed.Length, depth + 1)));
    }

    private Sequence SetRow(Sequence rows, Setting setting, int at, int depth)
    {
        string rest = setting.Path[at..], table = setting.Path[..(at - 1)];
        string[] names = Array.ConvertAll(rows.Items, row => ((row as Mapping)?["name"] as Scalar)?.Text.Trim() ?? "");
        if (Match(rest, names) is >= 0 and var row)
            return With(rows, row, Set(rows.Items[row], setting, at + names[row].Length, depth + 1));

        string given = rest.LastIndexOf('.') is > 0 and var end ? rest[..end] : rest;
        throw Fault(setting, Array.Exists(names, name => name.Length > 0)
            ? $"'{table}' has no row {Spelling.Quote(given)}. {Spelling.Suggest(given, names)}"
            : $"the items of '{table}' have no names. Count them from 0, as in {table}[0].");
    }

    private Sequence SetItem(Sequence list, Setting setting, int at, int depth)
    {
        string path = setting.Path;
        int close = path.IndexOf(']', at);
        if (close < 0 || !int.TryParse(path.AsSpan()[(at + 1)..close], NumberStyles.None, CultureInfo.InvariantCulture, out int index))
            throw Fault(setting, $"a position is a whole number in brackets, as in {path[..at]}[0].");
        return index < list.Items.Length
            ? With(list, index, Set(list.Items[index], setting, close + 1, depth + 1))
            : throw Fault(setting, $"'{path[..at]}' has {Spelling.Count(list.Items.Length, "item")}, counted from 0.");
    }

    /// <summary>The longest name that a path starts with, since names may hold dots; of equals, the one in the same case. Or -1.</summary>
    private static int Match(string path, string[] names)
    {
        int best = -1, bestScore = 0;
        for (int i = 0; i < names.Length; i++)
        {
            string name = names[i];
            if (name.Length == 0 || !path.StartsWith(name, StringComparison.OrdinalIgnoreCase) || FirstStep(path[name.Length..]).Length > 0)
                continue;
            int score = 2 * name.Length + (path.StartsWith(name, StringComparison.Ordinal) ? 1 : 0);
            if (score > bestScore)
            {
                best = i;
                bestScore = score;
            }
        }
        return best;
    }

    private static string FirstStep(string path) => path.Split(['.', '['], 2)[0];

    /// <summary>Spells "Holding cost" as the key holding_cost. Matrices, cones and the names in a map of amounts keep their case.</summary>
    private static string NewKey(string typed, string before) =>
        typed.Length <= 2 || before.ToLowerInvariant().Split('.') is [.., "from" or "to" or "uses", ""]
            ? typed
            : typed.ToLowerInvariant().Replace(' ', '_');

    private static Sequence With(Sequence list, int index, Node item) =>
        new(list.Place, [.. list.Items[..index], item, .. list.Items[(index + 1)..]]);

    private static InputException Fault(Setting setting, string cause) =>
        new(setting.Place, $"{Spelling.Quote(setting.Path)} names nothing: {cause}");
}
