using Sccp.Files.Changes;
using Sccp.Files.Documents;
using Sccp.Files.Formulas;
using Sccp.Files.Input;
using Sccp.Files.Parts;
using Sccp.Files.Schedules;

namespace Sccp.Files.Problems;

/// <summary>Reads a problem file's top level, applies any scenarios, and hands it to the reader of its kind.</summary>
internal static class ProblemReader
{
    public static string[] Kinds => ["sccp", "network", "lq", "model"];

    public static string[] KeysOf(string kind) =>
    [
        "kind", "horizon",
        .. kind switch
        {
            "network" => NetworkReader.Keys,
            "lq" => LinearQuadraticReader.Keys,
            "model" => ModelReader.Keys,
            _ => CanonicalReader.Keys,
        },
        .. DateSettings.Keys, .. CaptionReader.Keys, "$schema",
    ];

    public static ProblemFile? Read(string path, IEnumerable<Scenario> scenarios, Findings findings)
    {
        Mapping root = Root(Document.Read(path, findings));
        var values = new ValueReader(findings);
        var files = new LinkedFiles(path, values);
        foreach (Scenario scenario in scenarios)
            root = new Overrides(findings, (table, node) => NetworkTables.Load(table, node, values, files)).Apply(root, scenario.Settings);

        string kind = values.Keyword(root["kind"], "'kind'", Kinds) ?? LikeliestKind(root);
        string[] inHorizon = [];
        if (kind == "model")
            (root, inHorizon) = NumericFormulas.InHorizon(SplitFormulas.Joined(root), findings);
        Fields top = values.Map(root, $"a problem of kind {kind}", KeysOf(kind))!;
        top.Required("kind", $"Add 'kind: {kind}'.");
        var context = new ProblemContext(top, values, files);
        context.Schedules.TakesLines = kind != "sccp";
        Captions captions = CaptionReader.Read(top, values);
        Formulation? formulation = kind switch
        {
            "network" => new NetworkReader(context).Read(),
            "lq" => LinearQuadraticReader.Read(context),
            "model" => new ModelReader(context, inHorizon).Read(),
            _ => new CanonicalReader(context).Read(),
        };
        formulation = formulation is null ? null : context.WithDates(formulation);
        return formulation is null ? null : new(formulation.WithCaptions(captions), [.. files.Paths], findings.Warnings);
    }

    private static Mapping Root(Node document) => document switch
    {
        Mapping map when map["kind"] is null && map["status"] is not null =>
            throw new InputException(map.Place, "This is a solution, not a problem. Give the problem file here."),
        Mapping map => map,
        _ => throw new InputException(document.Place, "This is not a problem file, which has a line such as 'kind: network'."),
    };

    /// <summary>The kind that the other keys point to, so that a wrong one does not hide the rest of the mistakes.</summary>
    private static string LikeliestKind(Mapping root) => Kinds.MaxBy(kind => KeysOf(kind).Count(key => root[key] is not null))!;
}
