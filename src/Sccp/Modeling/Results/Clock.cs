using System.Collections.Immutable;
using System.Globalization;
using Sccp.Problems;

namespace Sccp.Modeling;

/// <summary>The user's clock, on which a problem that runs from 0 covers [Start, End].</summary>
/// <param name="Start">The user's time at the problem's time 0.</param>
/// <param name="Marks">The user's times at which any data change, from 0 to the end.</param>
internal sealed record Clock(double Start, ImmutableArray<double> Marks)
{
    public double End => Marks[^1];

    public static Clock Of(Problem problem, SymbolTable symbols)
    {
        Schedule[] data = [problem.Alpha, problem.A, problem.B, problem.Gamma, problem.C, problem.D];
        List<double> marks = [.. Steps.Changes(symbols.Data)];
        foreach (Schedule schedule in data)
            marks.AddRange(schedule.Times.AsSpan());
        return new(0, [.. TimeAxis.Union([.. marks], problem.Horizon)]);
    }

    /// <summary>The ends of even periods, the first start included. They are tidied, so that three tenths are 0.3.</summary>
    public static IEnumerable<double> Shifts(double start, double end, double length)
    {
        // A hair off, so that rounding leaves no sliver of a period at the end.
        double count = Math.Ceiling((end - start) / length * (1 - 1e-12));
        yield return start;
        for (double k = 1; k < count; k++)
            yield return double.Parse((start + k * length).ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        yield return end;
    }

    /// <summary>A time of the problem on this clock. A mark comes back exactly, though (mark − Start) + Start may round.</summary>
    public double ToUser(double time)
    {
        if (Start == 0)
            return Math.Min(time, End);
        double sum = Start + time;
        int at = TimeAxis.AtOrBefore(Marks.AsSpan(), sum);
        return Marks[at] - Start == time ? Marks[at]
            : at + 1 < Marks.Length && Marks[at + 1] - Start == time ? Marks[at + 1]
            : Math.Min(sum, End);
    }
}
