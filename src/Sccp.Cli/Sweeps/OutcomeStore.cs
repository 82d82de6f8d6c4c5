using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using Sccp.Files;

namespace Sccp.Cli.Sweeps;

/// <summary>
/// Keeps each finished scenario in a file of its own, so that a kill loses none and machines need no lock. The file is named
/// for what was asked, and lists the contents of what was read, so an outcome is never taken for that of another question.
/// </summary>
/// <param name="folder">Holds the files.</param>
/// <param name="question">What every scenario shares and the answer depends on: the problem, the options and the version.</param>
internal sealed partial class OutcomeStore(string folder, string[] question)
{
    private readonly ConcurrentDictionary<string, string> digests = [];

    public string Folder => folder;

    public Outcome Load(Scenario scenario)
    {
        try
        {
            Entry? entry = JsonSerializer.Deserialize(File.ReadAllBytes(PathOf(scenario)), Json.Default.Entry);
            return entry is not null && entry.Inputs.All(IsUnchanged) ? entry.Outcome : Outcome.Pending;
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            return Outcome.Pending;
        }
    }

    /// <summary>What some files hold now. Paths are relative, so that a study can be moved with its results.</summary>
    public Dictionary<string, string> Fingerprint(IEnumerable<string> inputs) =>
        inputs.Distinct().ToDictionary(input => Path.GetRelativePath(folder, input), Digest);

    public void Save(Scenario scenario, Dictionary<string, string> inputs, Outcome outcome) =>
        OutputFile.Write(PathOf(scenario), stream => JsonSerializer.Serialize(stream, new(inputs, outcome), Json.Default.Entry));

    private static string Digest(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private bool IsUnchanged(KeyValuePair<string, string> input) =>
        digests.GetOrAdd(Path.GetFullPath(input.Key, folder), Digest) == input.Value;

    private string PathOf(Scenario scenario)
    {
        byte[] hash = SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new(question, ScenarioValue.Of(scenario)), Json.Default.Key));
        return Path.Combine(folder, $"{Convert.ToHexStringLower(hash.AsSpan(0, 16))}.json");
    }

    private sealed record Key(string[] Question, ScenarioValue[] Values);

    private sealed record Entry(Dictionary<string, string> Inputs, Outcome Outcome);

    [JsonSerializable(typeof(Entry))]
    [JsonSerializable(typeof(Key))]
    [JsonSourceGenerationOptions(
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    private sealed partial class Json : JsonSerializerContext;
}
