using System.Collections.Immutable;
using Sccp.Files.Input;

namespace Sccp.Files;

/// <summary>A file has mistakes in it, or cannot be read or written. The message has a line for each diagnostic.</summary>
public sealed class InputException : Exception
{
    internal InputException(ImmutableArray<Diagnostic> diagnostics, Exception? cause = null)
        : base(string.Join(Environment.NewLine, diagnostics), cause) => Diagnostics = diagnostics;

    internal InputException(Place place, string message, Exception? cause = null)
        : this([new Diagnostic(isError: true, place, message)], cause)
    {
    }

    /// <summary>Every mistake that was found, and the warnings, which may explain them.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }
}
