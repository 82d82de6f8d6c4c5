using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Sccp.Files.Documents;
using Sccp.Files.Input;
using Sccp.Files.Parts;
using Sccp.Files.Problems;
using Sccp.Files.Schedules;

namespace Sccp.Files.Tests;

/// <summary>Holds the JSON Schema to the reader.</summary>
public sealed class SchemaTests : Folder
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ProblemFile.Schema);

    public static TheoryData<string> Problems => ShippedProblems("cases", "examples");

    [Fact]
    public void Each_map_of_the_schema_has_just_the_keys_that_the_reader_takes()
    {
        Dictionary<string, string[]> reader = new()
        {
            ["robust"] = SetReader.Keys,
            ["limits"] = ModelReader.LimitKeys,
            ["state"] = ModelReader.StateKeys,
            ["units"] = CaptionReader.UnitKeys,
            ["uncertainty"] = CanonicalReader.UncertaintyKeys,
            ["block"] = [.. ConeReader.Words, "repeat"],
            ["matrixForms"] = MatrixReader.Keys,
            ["steps"] = ScheduleSources.Keys,
            ["vectorSteps"] = ScheduleSources.Keys,
            ["tableFile"] = LinkedFiles.TableKeys,
            ["tableColumn"] = TableSchedules.Keys,
        };
        foreach (string kind in ProblemReader.Kinds)
            reader[kind] = ProblemReader.KeysOf(kind);
        foreach (string table in NetworkReader.Keys.Except(["robust", "discount"]))
            reader[table] = NetworkTables.KeysOf(table);

        IEnumerable<string> schema = JsonNode.Parse(ProblemFile.Schema)!["definitions"]!.AsObject()
            .SelectMany(map => (map.Value!["properties"]?.AsObject() ?? []).Select(key => $"{map.Key}.{key.Key}"));
        Assert.Equal(reader.SelectMany(map => map.Value.Select(key => $"{map.Key}.{key}")).Order(), schema.Order());
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void It_accepts_each_problem_and_its_export(string name)
    {
        Assert.True(IsValid(Shipped(name)));
        if (ProblemFile.Read(Shipped(name)).Formulation is not { IsSeparated: true } separated)
            return;
        ProblemExport.Write(PathOf("out.json"), separated.Problem);
        Assert.True(IsValid(PathOf("out.json")));
    }

    [Theory]
    [InlineData("kind: sccp, G: [[1]]")]
    [InlineData("kind: sccp, horizon: 0, G: [[1]]")]
    [InlineData("kind: sccp, horizon: 1, B: [[1]]")]
    [InlineData("kind: sccp, horizon: 1, G: [1]")]
    [InlineData("kind: sccp, horizon: 1, G: {rows: 1, diagonal: [1]}")]
    [InlineData("kind: sccp, horizon: 1, G: [[1]], a: {times: [0]}")]
    [InlineData("kind: sccp, horizon: 1, cones: {K3: [{exp: 2}]}")]
    [InlineData("kind: sccp, horizon: 1, cones: {K5: []}")]
    [InlineData("kind: lq, horizon: 1")]
    [InlineData("kind: model, horizon: 1, controls: {u: {initial: 0}}")]
    [InlineData("kind: model, horizon: 1, states: {x: {}}, dynamics: {x: [1]}")]
    [InlineData("kind: network, horizon: 1, activities: [{name: a, cost: cheap}]")]
    [InlineData("kind: network, horizon: 1, resources: [{name: r}], activities: [{name: a, resource: r}]")]
    [InlineData("kind: network, horizon: 1, activities: [{name: a}], robust: {set: ball}")]
    public void It_refuses_what_the_reader_refuses(string members)
    {
        Refusal($"{{{members}}}");

        Assert.False(IsValid(PathOf("p.yaml")));
    }

    [Theory]
    [InlineData("""
        kind: sccp, horizon: 2, sense: minimize, constant: 1, G: {rows: 1, columns: 1, entries: [[0, 0, 1]]}, alpha: 1, H: [[1], [0], [0]],
        b: [1, 1, 0], cones: {K1: [{nonnegative: 1, repeat: 1}], K2: [{power: 0.5}]}, uncertainty: [{of: a, set: box, directions: [1]}]
        """)]
    [InlineData("""
        kind: network, horizon: 2, start: 2024-01-01, time_zone: UTC, time_unit: day, date_order: day, robust: {set: box, radius: 1},
        buffers: [{name: b, capacity: 9, target: 1, inflow: {times: [0, 1], values: [1, 2], repeat: 2, interpolate: hold}}],
        resources: [{name: r}], routing: [{activity: a, to: b, fraction: 1}], arrivals: [{time: 2024-01-02, buffer: b, amount: 1}],
        activities: [{name: a, from: b, uses: {r: 1}}, {name: c, resource: r, time: 0,
        cost: {file: t.csv, column: v, time_column: time, where: {v: 1}, decimal: ., stamps: start, missing: hold}}]
        """)]
    [InlineData("kind: lq, horizon: 1, B: [[1]], Q: {diagonal: [1]}, R: [[1]], initial: [1], drift: {step: 1, values: [[1]]}")]
    public void It_accepts_each_other_way_to_write_a_value_that_the_reader_does(string members)
    {
        Save("t.csv", "time,v\n0,1\n");
        string clean = JsonSerializer.Serialize(Json(Document.Read(Save("p.yaml", $"{{{members}}}"), new())));
        List<string> accepted = [];
        foreach (string text in Rewritings(JsonNode.Parse(clean)).Prepend(clean))
        {
            if (Record.Exception(() => ProblemFile.Read(Save("p.json", text))) is not null)
                continue;
            accepted.Add(text);
            Assert.True(Schema.Evaluate(JsonSerializer.Deserialize<JsonElement>(text)).IsValid, text);
        }
        Assert.Contains(clean, accepted);
        Assert.NotEmpty(accepted.Skip(1));
    }

    /// <summary>The whole document with each value within a node in turn left out, null, none, in quotes or in capitals.</summary>
    private static IEnumerable<string> Rewritings(JsonNode node)
    {
        foreach (string text in (node as JsonArray ?? []).SelectMany(Rewritings))
            yield return text;
        foreach (var (key, value) in (node as JsonObject)?.ToList() ?? [])
        {
            foreach (string text in Rewritings(value))
                yield return text;
            foreach (string? other in new[] { null, "none", value.ToString(), value.ToString().ToUpperInvariant() })
            {
                node[key] = other;
                yield return node.Root.ToJsonString();
            }
            node.AsObject().Remove(key);
            yield return node.Root.ToJsonString();
            node[key] = value;
        }
    }

    private static bool IsValid(string path) =>
        Schema.Evaluate(JsonSerializer.SerializeToElement(Json(Document.Read(path, new())))).IsValid;

    /// <summary>A document typed as an editor would type it.</summary>
    private static object? Json(Node node) => node switch
    {
        Mapping map => map.Members.ToDictionary(member => member.Key, member => Json(member.Value)),
        Sequence list => list.Items.Select(Json),
        Number number => number.Value,
        Scalar { IsNull: false } scalar => PlainNumber.TryParse(scalar.Text, out double value) ? value : scalar.Text,
        _ => null,
    };
}
