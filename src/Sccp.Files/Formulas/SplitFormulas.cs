using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Formulas;

/// <summary>Within [ ] or { }, YAML ends a value at each comma, even the one in max(a, b). This joins such formulas again.</summary>
internal static class SplitFormulas
{
    public static Node Joined(Node node) => node switch
    {
        Sequence list => Joined(list),
        Mapping map => Joined(map),
        _ => node,
    };

    public static Mapping Joined(Mapping map)
    {
        List<Member> members = [];
        foreach (Member member in map.Members)
        {
            if (members is [.., { Value: Scalar head } last] && IsCut(head, member.Place) && member.Value is Scalar { Text: "" })
                members[^1] = last with { Value = Join(head, new Scalar(member.Place, member.Key)) };
            else
                members.Add(member with { Value = Joined(member.Value) });
        }
        return members.SequenceEqual(map.Members) ? map : new(map.Place, [.. members]);
    }

    private static Sequence Joined(Sequence list)
    {
        List<Node> items = [];
        foreach (Node item in list.Items)
        {
            if (items is [.., Scalar head] && IsCut(head, item.Place) && item is Scalar or Number)
                items[^1] = Join(head, item);
            else
                items.Add(Joined(item));
        }
        return items.SequenceEqual(list.Items) ? list : new(list.Place, [.. items]);
    }

    private static bool IsCut(Scalar head, Place next) => head.Source is null && next.Line == head.Place.Line
        && head.Text.Length <= FormulaLimits.Characters && head.Text.Count('(') > head.Text.Count(')');

    /// <summary>The tail keeps its column, so that mistakes in it are placed right.</summary>
    private static Scalar Join(Scalar head, Node tail)
    {
        int offset = tail.Place.Column - head.Place.Column;
        return new(head.Place, $"{head.Text},".PadRight(Math.Clamp(offset, 0, FormulaLimits.Characters)) + new Formula(tail).Text);
    }
}
