using System.Collections.Immutable;
using System.Text.RegularExpressions;
using static System.FormattableString;
using static System.Globalization.CultureInfo;

namespace Sccp.Modeling;

/// <summary>Says in the user's names why a problem has no plan, or no best one.</summary>
internal static partial class Diagnosis
{
    private const int MostNames = 5, FewRows = 2 * MostNames;

    /// <summary>The time of a conflict is found by bisection, so one within this share of the horizon is at its end.</summary>
    private const double EndWithin = 1e-6;

    /// <summary>What the user would call the constraints in conflict. Definitions and signs count only when nothing else does.</summary>
    public static Label[] Culprits(SymbolTable symbols, ImmutableArray<ConstraintId> conflict)
    {
        Label[] all = Visible(symbols, conflict), limits = [.. all.Where(label => label.Role is not (Role.Balance or Role.Variable))];
        return symbols.Kind == FormulationKind.Canonical || limits.Length == 0 ? all
            : limits.Any(label => IsLevel(label) || label.Role == Role.Constraint) ? limits
            : [.. all.Where(label => label.Role == Role.Balance), .. limits];
    }

    /// <summary>
    /// The labels of some rows, less those that the formulation added. A few come in the model's order, and many the weightiest first.
    /// </summary>
    public static Label[] Visible(SymbolTable symbols, ImmutableArray<ConstraintId> rows) =>
    [
        .. rows.OrderBy(id => rows.Length <= FewRows ? (id.Group, id.Row) : default)
            .Select(id => symbols[id.Group][id.Row]).Where(label => label.Role != Role.Auxiliary).Distinct(),
    ];

    public static ImmutableArray<string> Names(Label[] labels) => [.. labels.Select(label => label.Name).Distinct()];

    public static string Infeasible(SymbolTable symbols, Label[] culprits, double? time, double end, PlanCalendar? calendar)
    {
        string When(string preposition) => time is not { } t ? ""
            : calendar is null ? Invariant($" {preposition} t = {t:G5}")
            : Invariant($" {preposition} {calendar.Label(t)} (t = {t:G5})");
        bool isOfRates = symbols.Kind == FormulationKind.Network
            && culprits.Any(label => label.Role is Role.Resource or Role.MaxRate or Role.MinRate or Role.Ramp);
        if (!isOfRates && !culprits.Any(IsLevel))
            return $"No plan exists{When("past")}{Cause(Names(culprits), "cannot hold", "cannot hold together")}.";

        var by = Failures(symbols, culprits, atEnd: time >= end * (1 - EndWithin)).ToLookup(label => label.Role, label => label.Name);
        string noun = symbols.Kind == FormulationKind.Network ? "buffer" : "state";
        string[] events =
        [
            .. Clause(by[Role.Minimum], "runs out", "run out", noun),
            .. Clause(by[Role.FinalMinimum], "falls short of its final minimum", "fall short of their final minimums", noun),
            .. Clause(by[Role.FinalMaximum], "ends above its final maximum", "end above their final maximums", noun),
            .. Clause(by[Role.Cycle], "cannot end where it began", "cannot end where they began", noun),
            .. Clause(by[Role.Storage], "overflows", "overflow", noun),
            .. Clause(by[Role.Balance], "cannot stay within its limits", "cannot stay within their limits", noun),
        ];
        string[] limits =
        [
            .. Clause(by[Role.Exhausted], "exhausted", "exhausted"),
            .. Clause(by[Role.Resource], "at its limit", "at their limits"),
            .. Clause(by[Role.MaxRate], "at its greatest rate", "at their greatest rates"),
            .. Clause(by[Role.MinRate], "at its least rate", "at their least rates"),
            .. Clause(by[Role.Ramp], "at its ramp limit", "at their ramp limits"),
            .. Clause(by[Role.Constraint], "in force", "in force"),
        ];
        string failure = events.Length == 0 ? "no plan exists" + When("past") : string.Join(" or ", events) + When("at");
        string sentence = failure + (limits.Length == 0 ? "." : $", with {string.Join(" and ", limits)}.");
        return char.ToUpperInvariant(sentence[0]) + sentence[1..];
    }

    public static string Unbounded(ImmutableArray<string> runaways) =>
        $"The objective can be made as good as one likes{Cause(runaways, "grows without limit", "grow without limit")}.";

    /// <summary>A verifier's fault, with the user's name beside the row that it starts with, as in K2[0] ('saw').</summary>
    public static string WithName(SymbolTable symbols, string fault) => LeadingRow().Replace(fault, row =>
    {
        var id = new ConstraintId(Enum.Parse<ConstraintGroup>(row.Groups[1].Value), int.Parse(row.Groups[2].Value, InvariantCulture));
        string? name = symbols[id.Group].ElementAtOrDefault(id.Row)?.Name;
        return name is null || name == id.ToString() ? row.Value : $"{row.Value} ('{name}')";
    });

    [GeneratedRegex(@"^(K[1-4])\*?\[(\d+)\]")]
    private static partial Regex LeadingRow();

    /// <summary>The culprits, each in the role that it plays in this conflict.</summary>
    private static IEnumerable<Label> Failures(SymbolTable symbols, Label[] culprits, bool atEnd)
    {
        // A final minimum is the last step of the ordinary one, so the time tells which of the two failed.
        Label[] all = [.. culprits.Select(label => label.Role == Role.FinalMinimum && !atEnd ? label with { Role = Role.Minimum } : label)];
        var limitsOf = all.Where(IsLevel).ToLookup(label => label.Name);
        bool IsSupplier(Label label) => label.Role == Role.Minimum && symbols.Suppliers.Contains(label.Name);
        bool anotherFails = all.Any(label => IsLevel(label) && !IsSupplier(label));

        // Of several limits on one level, a cycle says the most.
        Role Joint(string name) => limitsOf[name].Any(label => label.Role == Role.Cycle) ? Role.Cycle : Role.Balance;
        return all.Select(label => IsLevel(label) && limitsOf[label.Name].Count() > 1 ? label with { Role = Joint(label.Name) }
            : IsSupplier(label) && anotherFails ? label with { Role = Role.Exhausted }
            : label).Distinct();
    }

    private static bool IsLevel(Label label) =>
        label.Role is Role.Balance or Role.Minimum or Role.FinalMinimum or Role.FinalMaximum or Role.Cycle or Role.Storage;

    private static string Cause(IEnumerable<string> subjects, string singular, string plural) =>
        Clause(subjects, singular, plural) is [var clause] ? $": {clause}" : "";

    /// <summary>Some names with what is said of them, or nothing if there are none.</summary>
    private static string[] Clause(IEnumerable<string> subjects, string singular, string plural, string? noun = null)
    {
        string[] names = [.. subjects.Select(name => $"'{name}'")];
        if (names.Length > MostNames)
            names = [.. names[..MostNames], $"{names.Length - MostNames} more"];
        return names switch
        {
            [] => [],
            [var one] => [$"{(noun is null ? "" : noun + " ")}{one} {singular}"],
            [.. var most, var last] => [$"{(noun is null ? "" : noun + "s ")}{string.Join(", ", most)} and {last} {plural}"],
        };
    }
}
