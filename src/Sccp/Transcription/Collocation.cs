namespace Sccp.Transcription;

/// <summary>
/// Where a program looks at the continuous problem. A rate point holds the amounts used from one time to another, and prices them at
/// one instant. A state point holds the state at one instant, and pays for it from one time to another.
/// </summary>
/// <param name="From">The start of its span.</param>
/// <param name="To">The end of its span.</param>
/// <param name="Time">Its instant.</param>
/// <param name="Period">The period whose data it takes, which tells the two sides of a break apart.</param>
internal readonly record struct Collocation(double From, double To, double Time, int Period)
{
    public double Length => To - From;

    public static Collocation Instant(double time, int period) => new(time, time, time, period);

    public static Collocation Centred(double from, double to, int period) => new(from, to, Middle(from, to), period);

    public static double Middle(double from, double to) => from + (to - from) / 2;

    /// <summary>Whether its instant is after that of another point.</summary>
    public bool Follows(Collocation other) => Time > other.Time || (Time == other.Time && Period > other.Period);
}

/// <summary>One step of a staged program: a rate point, then the state point that its amounts lead to. Either may be missing.</summary>
internal readonly record struct Stage(Collocation? Rate, Collocation? State);

/// <summary>
/// Stages in a row, and the totals P that are held fixed before and after them if they are cut out of a longer staged program.
/// </summary>
internal sealed record Segment(List<Stage> Stages, double[]? PricesBefore = null, double[]? PricesAfter = null);
