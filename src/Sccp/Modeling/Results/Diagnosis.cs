using System.Collections.Immutable;
using static System.FormattableString;

namespace Sccp.Modeling;

/// <summary>Says in the user's names why a problem has no plan, or no best one.</summary>
internal static class Diagnosis
{
    private const int MostNames = 5;

    /// <summary>What the user would call the constraints in conflict. Definitions and signs count only when nothing else does.</summary>
    public static Label[] Culprits(Legend legend, ImmutableArray<ConstraintId> conflict)
    {
        Label[] all = [.. conflict.Select(id => legend[id.Group][id.Row]).Distinct()];
        Label[] limits = [.. all.Where(label => label.Role is not (Role.Auxiliary or Role.Balance or Role.Variable))];
        return legend.Kind == FormulationKind.Canonical || limits.Length == 0 ? [.. all.Where(label => label.Role != Role.Auxiliary)]
            : limits.Any(label => IsLevel(label) || label.Role == Role.Constraint) ? limits
            : [.. all.Where(label => label.Role == Role.Balance), .. limits];
    }

    public static ImmutableArray<string> Runaways(Legend legend, ImmutableArray<ConstraintId> runaway) =>
        [.. runaway.Select(id => legend[id.Group][id.Row]).Where(label => label.Role != Role.Auxiliary).Select(label => label.Name).Distinct()];

    public static string Infeasible(Legend legend, Label[] culprits, double? time, double end)
    {
        string when = time is { } t ? Invariant($" t = {t:G5}") : "";
        if (!culprits.Any(IsLevel))
        {
            string[] names = [.. culprits.Select(label => label.Name).Distinct()];
            string cause = names.Length == 0 ? "" : $": {List(names)} cannot {(names.Length == 1 ? "hold" : "hold together")}";
            return $"No plan exists{(time is null ? "" : " past")}{when}{cause}.";
        }

        // A final minimum is the last step of the ordinary one, so the time tells which of the two failed.
        bool atEnd = time >= end * (1 - 1e-6);
        ILookup<Role, string> by = culprits.ToLookup(label => label.Role == Role.FinalMinimum && !atEnd ? Role.Minimum : label.Role, label => label.Name);
        string noun = legend.Kind == FormulationKind.Network ? "buffer" : "state";
        string[] events =
        [
            .. Clause(by[Role.Minimum], $"{noun} {{0}} runs out", $"{noun}s {{0}} run out"),
            .. Clause(by[Role.FinalMinimum], $"{noun} {{0}} falls short of its final minimum", $"{noun}s {{0}} fall short of their final minimums"),
            .. Clause(by[Role.Storage], $"{noun} {{0}} overflows", $"{noun}s {{0}} overflow"),
            .. Clause(by[Role.Balance], $"{noun} {{0}} cannot stay within its limits", $"{noun}s {{0}} cannot stay within their limits"),
        ];
        string[] limits =
        [
            .. Clause(by[Role.Resource], "{0} at its limit", "{0} at their limits"),
            .. Clause(by[Role.MaxRate], "{0} at its greatest rate", "{0} at their greatest rates"),
            .. Clause(by[Role.Constraint], "{0} in force", "{0} in force"),
        ];
        string sentence = $"{string.Join(" or ", events)}{(time is null ? "" : " at")}{when}"
            + (limits.Length == 0 ? "." : $", with {string.Join(" and ", limits)}.");
        return char.ToUpperInvariant(sentence[0]) + sentence[1..];
    }

    public static string Unbounded(ImmutableArray<string> runaways) => "The objective can be made as good as one likes"
        + string.Concat(Clause(runaways, ": {0} can grow without limit", ": {0} can grow without limit")) + ".";

    private static bool IsLevel(Label label) => label.Role is Role.Balance or Role.Minimum or Role.FinalMinimum or Role.Storage;

    private static string[] Clause(IEnumerable<string> subjects, string singular, string plural)
    {
        string[] names = [.. subjects];
        return names.Length == 0 ? [] : [(names.Length == 1 ? singular : plural).Replace("{0}", List(names), StringComparison.Ordinal)];
    }

    private static string List(string[] names)
    {
        string[] shown = [.. names.Take(MostNames).Select(name => $"'{name}'")];
        if (names.Length > MostNames)
            shown = [.. shown, $"{names.Length - MostNames} more"];
        return shown.Length == 1 ? shown[0] : $"{string.Join(", ", shown[..^1])} and {shown[^1]}";
    }
}
