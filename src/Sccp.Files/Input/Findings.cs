using System.Collections.Immutable;

namespace Sccp.Files.Input;

/// <summary>Collects mistakes and warnings, so that one run reports them all.</summary>
internal sealed class Findings
{
    /// <summary>More cells of a column than this with one fault are no slips, but one cause.</summary>
    public const int FewCells = 3;

    private readonly List<Diagnostic> all = [];
    private Dictionary<(Place Column, string Cause), Recurrence>? recurrences;
    private int errorsListed;

    /// <summary>How often a mistake was met. Comparing it before and after a step tells whether the step went well.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>The warnings, for when there was no mistake.</summary>
    public ImmutableArray<Diagnostic> Warnings => [.. Listed()];

    private bool IsFull => errorsListed >= Limits.Diagnostics;

    /// <summary>Runs a reader, and throws everything that it found if any of it is a mistake.</summary>
    public static T Collect<T>(string path, Func<Findings, T?> read)
        where T : class
    {
        var findings = new Findings();
        try
        {
            T? result = findings.Attempt(() => read(findings));
            return findings.ErrorCount == 0 && result is not null ? result : throw findings.ToException();
        }
        catch (OutOfMemoryException shortage)
        {
            const string Message = "There is not enough memory to read this. Make it smaller, or allow more memory.";
            throw new InputException(Place.Of(path), Message, shortage);
        }
    }

    /// <summary>Records a mistake.</summary>
    /// <param name="place">Where it is.</param>
    /// <param name="message">The cause and the remedy.</param>
    /// <param name="cause">What it may share with other cells of its column, which one message then stands for.</param>
    /// <param name="listed">How many such cells are still listed one by one.</param>
    public void Error(Place place, string message, string? cause = null, int listed = FewCells) =>
        Add(new(isError: true, place, message), place, cause, listed);

    /// <inheritdoc cref="Error"/>
    public void Warn(Place place, string message, string? cause = null, int listed = 1) =>
        Add(new(isError: false, place, message), place, cause, listed);

    public void AddAll(IEnumerable<Diagnostic> diagnostics)
    {
        foreach (Diagnostic diagnostic in diagnostics)
            Add(diagnostic);
    }

    /// <summary>Runs a step that throws at its first mistake, such as parsing a file, and carries on after it.</summary>
    public T? Attempt<T>(Func<T?> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (InputException stop) when (!IsFull)
        {
            AddAll(stop.Diagnostics);
            return null;
        }
    }

    /// <summary>Calls the library, and records what it refuses at the place that the argument at fault came from.</summary>
    public T? Construct<T>(Func<T?> construct, Func<string, Place> placeOfArgument)
        where T : class
    {
        try
        {
            return construct();
        }
        catch (ArgumentException refusal)
        {
            Error(placeOfArgument(Spelling.Fold(refusal.ParamName ?? "")), refusal.Message.Split(" (Parameter '")[0]);
            return null;
        }
    }

    private void Add(Diagnostic diagnostic, Place place, string? cause, int listed)
    {
        if (cause is null || !place.Source.IsTable)
        {
            Add(diagnostic);
            return;
        }
        recurrences ??= [];
        var key = (place with { Line = 0 }, $"{diagnostic.IsError} {cause}");
        if (!recurrences.TryGetValue(key, out Recurrence? known))
            recurrences[key] = known = new(listed, [], []);
        if (known.Lines.Add(place.Line) && known.Lines.Count <= known.Listed)
        {
            known.First.Add(diagnostic);
            Add(diagnostic);
        }
        else
        {
            ErrorCount += diagnostic.IsError ? 1 : 0;
        }
    }

    /// <summary>All that was found, with one message for each cause that runs through a column.</summary>
    private List<Diagnostic> Listed()
    {
        List<Diagnostic> listed = [.. all];
        foreach (Recurrence many in recurrences?.Values.Where(one => one.Lines.Count > one.Listed) ?? [])
        {
            string more = $"The same holds for {Spelling.Count(many.Lines.Count - 1, "more row")}, down to row {many.Lines.Max()}.";
            if (listed.IndexOf(many.First[0]) is >= 0 and var at)
                listed[at] = many.First[0].Followed(more);
            listed.RemoveAll(many.First.Contains);
        }
        return listed;
    }

    private void Add(Diagnostic diagnostic)
    {
        ErrorCount += diagnostic.IsError ? 1 : 0;
        if (all.Contains(diagnostic) || (!diagnostic.IsError && all.Count - errorsListed >= Limits.Diagnostics))
            return;
        all.Add(diagnostic);
        errorsListed += diagnostic.IsError ? 1 : 0;
        if (IsFull)
        {
            all.Add(new(isError: true, Place.Of(diagnostic.File), $"Stopped after {errorsListed} mistakes. Mend these and run again."));
            throw new InputException([.. Listed()]);
        }
    }

    private InputException ToException() =>
        new([.. Listed().GroupBy(diagnostic => diagnostic.File).SelectMany(file => file.OrderBy(diagnostic => diagnostic.Line))]);

    private sealed record Recurrence(int Listed, List<Diagnostic> First, HashSet<int> Lines);
}
