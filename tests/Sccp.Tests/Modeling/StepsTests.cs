namespace Sccp.Tests.Modeling;

public class StepsTests
{
    [Fact]
    public void Each_value_holds_from_its_time_on()
    {
        var steps = new Steps([0, 4, 6], [1, 5, -2]);
        Assert.Equal([1, 1, 5, 5, -2], new[] { 0, 3.999, 4, 5, 100 }.Select(steps.At));
    }

    [Fact]
    public void Arithmetic_is_pointwise_and_drops_steps_that_change_nothing()
    {
        Steps a = new([0, 2], [1, 3]), b = new([0, 2, 5], [3, 1, 0]);
        Assert.Equal(new Steps([0, 5], [4, 3]), a + b);
        Assert.Equal(new Steps([0, 5], [6, 0]), 2 * a * b);
        Assert.True(a + -a == default);
        Assert.True(a != b);
    }

    [Theory]
    [InlineData(new[] { 1.0 }, new[] { 1.0 }, "times")]
    [InlineData(new[] { 0.0, 2, 2 }, new[] { 1.0, 2, 3 }, "times")]
    [InlineData(new[] { 0.0, 2 }, new[] { 1.0 }, "values")]
    [InlineData(new[] { 0.0 }, new[] { double.NaN }, "values")]
    public void Bad_arguments_are_named(double[] times, double[] values, string argument) =>
        Assert.Throws<ArgumentException>(argument, () => new Steps(times, values));
}
