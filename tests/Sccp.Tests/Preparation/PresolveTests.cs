using Sccp.Preparation;
using static Sccp.Tests.Solving.KnownProblems;

namespace Sccp.Tests.Preparation;

public class PresolveTests
{
    [Fact]
    public void A_limit_that_never_holds_goes_and_one_that_sometimes_does_stays()
    {
        var limits = new Schedule([0, 1], [[Problem.NoLimit, Problem.NoLimit], [Problem.NoLimit, 3]]);

        Assert.Equal([1], Kept(new(2, h: Rows([1, 0], [0, 1]), b: limits), ConstraintGroup.K2));
    }

    [Fact]
    public void A_positive_multiple_of_a_row_goes_only_if_its_limit_and_cone_agree()
    {
        var problem = new Problem(
            1,
            h: Rows([1, 2], [3, 6], [2, 4], [-1, -2], [1, 2]),
            b: Fixed(5, 15, 11, -5, 5),
            k2: [Cone.Nonnegative(4), Cone.Zero(1)]);

        Assert.Equal([0, 2, 3, 4], Kept(problem, ConstraintGroup.K2));
    }

    [Fact]
    public void An_empty_row_stays_if_it_makes_the_problem_infeasible() =>
        Assert.Equal([0, 2], Kept(new(1, h: Rows([1], [0], [0]), b: Fixed(1, 4, -4)), ConstraintGroup.K2));

    [Theory]
    [InlineData(Sense.Maximize, 1)]
    [InlineData(Sense.Minimize, 2)]
    public void An_empty_column_stays_if_it_makes_the_problem_unbounded(Sense sense, int paying) =>
        Assert.Equal([0, paying], Kept(new(1, h: Rows([1, 0, 0]), b: Fixed(1), gamma: Fixed(1, 2, -2), sense: sense), ConstraintGroup.K3));

    [Fact]
    public void Free_rows_and_zero_columns_go_but_a_curved_block_stays_whole()
    {
        var problem = new Problem(
            1, h: Rows([1, 1], [0, 0], [1, 0]), b: Fixed(1, 2, 0),
            k2: [Cone.Free(1), Cone.SecondOrder(2)], k3: [Cone.Free(1), Cone.Zero(1)]);

        Assert.Equal([1, 2], Kept(problem, ConstraintGroup.K2));
        Assert.Equal([0], Kept(problem, ConstraintGroup.K3));
    }

    private static int[] Kept(Problem problem, ConstraintGroup group) =>
        [.. Presolve.Reduce(ProblemData.Of(problem, timeUnit: 1).Side(group)).Matrix.Entries.Select(entry => entry.Row)];
}
