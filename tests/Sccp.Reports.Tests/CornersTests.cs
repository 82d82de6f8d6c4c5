namespace Sccp.Reports.Tests;

public sealed class CornersTests
{
    [Fact]
    public void Only_the_turns_of_a_curve_are_kept()
    {
        Result plan = Plans.Of([0, 1, 2, 3.5, 6, 10], [[2], [2], [2], [0], [0]], [[7], [5], [3], [0], [0], [0]]);

        Assert.Equal([(0, 7), (3, 0), (5, 0)], Corners.Of(plan.Levels[0]));
        Assert.Equal([(0, 2), (3, 0), (5, 0)], Corners.Of(plan.Rates[0]));
    }

    [Fact]
    public void A_bend_too_slight_to_see_at_any_one_step_is_not_lost()
    {
        double[] times = [.. Enumerable.Range(0, 5001).Select(i => i / 5000.0)];
        Result plan = Plans.Of(times, [.. times[1..].Select(t => new[] { 1 + t / 1e4 })], [.. times.Select(t => new[] { 1 + t * t })]);

        AssertFaithful(plan);
        Assert.InRange(Corners.Of(plan.Levels[0]).Count(), 3, times.Length / 2);
    }

    [Fact]
    public void Random_curves_with_jumps_and_straight_runs_keep_six_digits()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            double scale = Math.Pow(10, random.Next(-12, 13)), slope = 0;
            List<double> times = [0];
            List<double[]> rates = [], levels = [[scale]];
            for (int i = 0; i < 40; i++)
            {
                bool jumps = (i == 0 || times[^1] > times[^2]) && random.Next(8) == 0;
                double length = jumps ? 0 : 0.01 + random.NextDouble();
                slope = random.Next(3) == 0 ? scale * random.NextDouble() : slope;
                times.Add(times[^1] + length);
                rates.Add([slope]);
                levels.Add([levels[^1][0] + (jumps ? scale : slope * length)]);
            }
            AssertFaithful(Plans.Of([.. times], [.. rates], [.. levels]));
        }
    }

    /// <summary>Draws the corners again, and compares that with the plan in the middle of each step.</summary>
    private static void AssertFaithful(Result plan)
    {
        foreach (Curve curve in new[] { plan.Rates[0], plan.Levels[0] })
        {
            var corners = Corners.Of(curve).Select(corner => (Time: curve.Times[corner.At], corner.Value)).ToList();
            foreach (var (start, end) in curve.Times.Zip(curve.Times.Skip(1)).Where(step => step.Second > step.First))
            {
                double time = (start + end) / 2;
                int last = corners.FindLastIndex(corner => corner.Time < time);
                var (left, right) = (corners[last], corners[last + 1]);
                double along = curve.IsStepwise ? 0 : (time - left.Time) / (right.Time - left.Time);
                double drawn = double.Lerp(left.Value, right.Value, along);
                Assert.Equal(curve.At(time), drawn, 1e-6 * Math.Abs(curve.At(time)));
            }
        }
    }
}
