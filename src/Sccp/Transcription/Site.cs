namespace Sccp.Transcription;

/// <summary>
/// Where a program looks at the continuous problem. A rate site holds the amounts used from one time to another, and prices them at
/// one instant. A state site holds the state at one instant, and pays for it from one time to another.
/// </summary>
/// <param name="From">The start of its span.</param>
/// <param name="To">The end of its span.</param>
/// <param name="Time">Its instant.</param>
/// <param name="Period">The period whose data it takes, which tells the two sides of a break apart.</param>
internal readonly record struct Site(double From, double To, double Time, int Period)
{
    public double Length => To - From;

    public static Site Instant(double time, int period) => new(time, time, time, period);

    public static Site Centred(double from, double to, int period) => new(from, to, Middle(from, to), period);

    public static double Middle(double from, double to) => from + (to - from) / 2;

    /// <summary>Whether its instant is after that of another site.</summary>
    public bool Follows(Site other) => Time > other.Time || (Time == other.Time && Period > other.Period);
}

/// <summary>One step of a chain: a rate site, then the state site that its amounts lead to. Either may be missing.</summary>
internal readonly record struct Stage(Site? Rate, Site? State);

/// <summary>Stages in a row, and the totals P that are held fixed before and after them if they are cut out of a longer chain.</summary>
internal sealed record Stretch(List<Stage> Stages, double[]? PricesBefore = null, double[]? PricesAfter = null);
