using Sccp.Problems;

namespace Sccp.Tests.Solving;

public sealed class TimeAxisTests
{
    [Fact]
    public void A_search_finds_what_a_scan_does_however_uneven_the_times()
    {
        var random = new Random(1);
        for (int draw = 0; draw < 200; draw++)
        {
            double time = 0;
            double[] times = [0, .. Enumerable.Range(0, random.Next(40)).Select(_ => time += Math.Pow(random.Next(4), draw % 9))];
            if (draw % 5 == 0)
                times = [.. times, double.PositiveInfinity];
            foreach (double sought in times.SelectMany(at => new[] { at - 0.5, at, at + 0.5 }).Where(double.IsFinite).Append(1e300))
            {
                Assert.Equal(Math.Max(0, Array.FindLastIndex(times, at => at < sought)), TimeAxis.StrictlyBefore(times, sought));
                Assert.Equal(Math.Max(0, Array.FindLastIndex(times, at => at <= sought)), TimeAxis.AtOrBefore(times, sought));
            }
        }
    }

    [Fact]
    public void A_union_of_few_or_many_lists_is_sorted_and_ends_at_the_horizon()
    {
        var random = new Random(1);
        for (int lists = 0; lists < 40; lists++)
        {
            double[] times =
                [.. Enumerable.Range(0, lists).SelectMany(_ => Enumerable.Range(0, 6).Select(_ => (double)random.Next(60)).Order())];

            Assert.Equal([.. times.Where(time => time < 50).Distinct().Order(), 50], TimeAxis.Union([.. times], horizon: 50));
        }
    }
}
