using System.Diagnostics;
using System.Globalization;

namespace Sccp.Conic;

/// <summary>
/// A solve's account of its work, one line at a time. Write to it as <c>context.Log?.Write($"…")</c>, which formats nothing when
/// nobody listens.
/// </summary>
internal sealed class SolveLog(Action<string> listener)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();

    /// <summary>The log for a listener, or none.</summary>
    public static SolveLog? For(Action<string>? listener) => listener is null ? null : new(listener);

    /// <summary>Writes a line after the seconds since the start. Numbers read alike in every locale.</summary>
    public void Write(FormattableString line)
    {
        string text = line.ToString(CultureInfo.InvariantCulture);
        lock (gate)
            listener(string.Create(CultureInfo.InvariantCulture, $"{clock.Elapsed.TotalSeconds,8:F3}  {text}"));
    }
}
