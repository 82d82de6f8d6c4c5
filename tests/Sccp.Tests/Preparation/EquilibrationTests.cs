using Sccp.Preparation;
using Sccp.Tests.Solving;

namespace Sccp.Tests.Preparation;

public class EquilibrationTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lines_in_units_twelve_decades_apart_get_a_largest_entry_near_one(int seed)
    {
        ProblemData data = new PreparedProblem(Restatements.Shuffled(new DrawnProblem(seed, DrawnProblem.Linear).Problem, seed, 3)).Data;

        Assert.All(
            Enum.GetValues<ConstraintGroup>().Select(data.Side).SelectMany(LargestEntries).Where(largest => largest > 0),
            largest => Assert.InRange(largest, 0.25, 4));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_factor_is_a_power_of_two_and_a_curved_block_has_just_one(int seed)
    {
        Problem problem = Restatements.Shuffled(new DrawnProblem(seed, DrawnProblem.AllKinds).Problem, seed, 3);
        var units = new Equilibration(ProblemData.Of(problem, timeUnit: 1));

        Assert.True(double.IsPow2(units.AmountUnit) && double.IsPow2(units.PriceUnit));
        foreach (ConstraintGroup group in Enum.GetValues<ConstraintGroup>())
        {
            (SparseMatrix scales, Cone[] cones) = units.Substitution[group];
            Assert.All(scales.Entries, entry => Assert.True(entry.Row == entry.Column && double.IsPow2(entry.Value)));
            int start = 0;
            foreach (Cone cone in cones)
            {
                if (!cone.IsLinear)
                    Assert.Single(Enumerable.Range(start, cone.Size).Select(line => scales[line, line]).Distinct());
                start += cone.Size;
            }
        }
    }

    [Theory]
    [InlineData(1e-9, 1e9)]
    [InlineData(1e12, 1e-6)]
    public void The_unit_of_value_follows_the_users_units(double amount, double cost)
    {
        double plain = new PreparedProblem(KnownProblems.Line).ValueUnit;

        double scaled = new PreparedProblem(Restatements.InUnits(KnownProblems.Line, 1, amount, cost)).ValueUnit;

        Assert.InRange(scaled / (amount * cost * plain), 0.25, 4);
    }

    private static IEnumerable<double> LargestEntries(Side side) => Enumerable.Range(0, side.Size).Select(line =>
        side.Matrices.SelectMany(matrix => matrix.ValuesOf(line).ToArray()).Select(Math.Abs).DefaultIfEmpty().Max());
}
