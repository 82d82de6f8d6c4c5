using System.Collections.Immutable;
using Sccp.Files.Changes;
using Sccp.Files.Input;

namespace Sccp.Files;

/// <summary>Values that replace some of a problem file's own.</summary>
public sealed class Scenario
{
    /// <summary>A scenario from paths and values. They are checked when a problem is read with it.</summary>
    /// <param name="name">What to call the scenario in messages and tables.</param>
    /// <param name="values">
    /// Each is a path such as <c>horizon</c>, <c>resources.mill.capacity</c> or <c>b[0]</c>, with a number, a word,
    /// or a list or a map in YAML.
    /// </param>
    public Scenario(string name, IEnumerable<KeyValuePair<string, string>> values)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(values);
        Name = name;
        Values = [.. values];
        if (Values.Any(value => value.Key is null || value.Value is null))
            throw new ArgumentException("A path or a value is null.", nameof(values));
        Settings = [.. Values.Select(value => Setting.Of(value.Key, value.Value, Place.Of($"{name} {value.Key}")))];
    }

    internal Scenario(Setting[] settings, string name = "")
    {
        Name = name;
        Settings = settings;
        Values = [.. settings.Select(setting => KeyValuePair.Create(setting.Path, setting.Value.Text))];
    }

    /// <summary>The scenario's name.</summary>
    public string Name { get; }

    /// <summary>Each path, with its value as it was written.</summary>
    public ImmutableArray<KeyValuePair<string, string>> Values { get; }

    internal Setting[] Settings { get; }
}
