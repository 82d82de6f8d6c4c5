using System.Collections.Immutable;

namespace Sccp.Files.Input;

/// <summary>Collects mistakes and warnings, so that one run reports them all.</summary>
internal sealed class Findings
{
    private readonly List<Diagnostic> all = [];
    private int errorsListed;

    /// <summary>How often a mistake was met. Comparing it before and after a step tells whether the step went well.</summary>
    public int ErrorCount { get; private set; }

    /// <summary>The warnings, for when there was no mistake.</summary>
    public ImmutableArray<Diagnostic> Warnings => [.. all];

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
        catch (OutOfMemoryException)
        {
            throw new InputException(Place.Of(path), "There is not enough memory to read this. Make it smaller, or allow more memory.");
        }
    }

    public void Error(Place place, string message) => Add(new(isError: true, place, message));

    public void Warn(Place place, string message) => Add(new(isError: false, place, message));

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
            throw new InputException([.. all]);
        }
    }

    private InputException ToException() =>
        new([.. all.GroupBy(diagnostic => diagnostic.File).SelectMany(file => file.OrderBy(diagnostic => diagnostic.Line))]);
}
