using static Sccp.Functions;
using static Sccp.Tests.Modeling.Samples;
using Levels = System.Collections.Generic.Dictionary<string, double>;

namespace Sccp.Tests.Modeling;

public class ReplanTests
{
    [Fact]
    public void The_rest_equals_the_same_network_written_from_that_time()
    {
        static Network Shop(double from, double initial)
        {
            Steps At(double time, double before, double after) => time > from ? new Steps([0, time - from], [before, after]) : after;
            var jobs = new NetworkBuffer("jobs")
            {
                Initial = initial,
                Inflow = At(0.7, 3, 1),
                HoldingCost = At(4.1, 1, 2),
                Minimum = At(6.3, 1, 0.5),
                Capacity = At(3.3, None, 20),
                FinalMinimum = 2,
                Target = At(5.7, 6, 2),
            };
            Network network = Queue(jobs, 10 - from);
            network.Arrivals.Add(new(7.1 - from, "jobs", 3));
            return network;
        }

        Formulation whole = Shop(0, 8).Formulate();
        Formulation first = whole.Replan(0.1, new Levels { ["jobs"] = 1 }), rest = first.Replan(2.3, new Levels { ["jobs"] = 11 });
        Result result = rest.Solved();

        Near(Shop(2.3, 11).Formulate().Solved().Objective.Value, result.Objective.Value, 3e-6);
        Assert.Equal((2.3, 10), (result.Times[0], result.Times[^1]));
        Assert.Equal(2, result.Times.Count(time => time == 7.1));
        Near(11, result.Levels["jobs"].At(2.3));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_no_surprise_the_rest_costs_what_the_plan_had_left(bool asMatrices)
    {
        Formulation whole = asMatrices ? Formulation.Of(Line().Formulate().Problem) : Line().Formulate();
        Result earlier = whole.Solved();
        double left = earlier.Levels.Sum(level => Enumerable.Range(0, 7000).Sum(i => level.At(30.005 + 0.01 * i)) * 0.01);
        Near(left, whole.Replan(30, new Levels(), earlier).Solved().Objective.Value, 2e-5);
    }

    [Fact]
    public void Levels_that_are_not_listed_come_from_the_earlier_plan()
    {
        Formulation whole = Line().Formulate();
        Result earlier = whole.Solved(), later = whole.Replan(20, new Levels { ["cut"] = 33 }, earlier).Solved();
        Near(33, later.Levels["cut"].At(20));
        Near(earlier.Levels["welded"].At(20), later.Levels["welded"].At(20));
    }

    [Fact]
    public void Running_totals_carry_over_into_constraints_and_costs()
    {
        // The stock 8 − ∫u falls at the rate 2 until t = 4. From t = 1 on, its area is 9.
        var model = new Model(10);
        Expression u = model.Control("u"), stock = 8 - Integral(u);
        model.Require(u <= 2);
        model.Require(stock >= 0);
        model.Minimize(stock);
        Formulation whole = model.Formulate();

        Result rest = whole.Replan(1, new Levels(), whole.Solved()).Reaches(9);
        Near(4, rest.ValueAt(stock, 2), 1e-4);
        Refused("Give the earlier plan", () => whole.Replan(1, new Levels()));
    }

    [Fact]
    public void A_changed_model_goes_on_from_the_levels_of_the_earlier_one()
    {
        var jobs = new NetworkBuffer("jobs") { Initial = 8, HoldingCost = 1 };
        Result earlier = Queue(jobs).Formulate().Solved();
        Queue(jobs with { Minimum = 2, Capacity = 9 }).Formulate().Replan(1, new Levels(), earlier).Reaches(4 + 2 * 9);
    }

    [Fact]
    public void Surprises_in_a_state_that_only_an_inequality_holds_add_up()
    {
        // x ≤ 1 + U with u ≤ 1, so x = 1 + t. It is then seen 2 higher at t = 1, and 1 higher again at t = 2.
        var problem = new Problem(
            3, SparseMatrix.Diagonal(-1), SparseMatrix.Identity(1), SparseMatrix.Identity(1), Schedule.Constant(1), b: Schedule.Constant(1),
            d: Schedule.Constant(1));
        var whole = Formulation.Of(problem);
        Formulation first = whole.Replan(1, new Levels { ["x1"] = 4 }, whole.Solved());
        Formulation second = first.Replan(2, new Levels { ["x1"] = 6 }, first.Solved());
        Near(6.5, second.Solved().Objective.Value);
        Assert.Equal(second.Problem.Alpha.At(0), whole.Replan(second.Origin).Problem.Alpha.At(0));
    }

    [Fact]
    public void A_shortage_is_dated_on_the_original_clock()
    {
        Formulation whole = Queue(new("jobs") { Initial = 20, Inflow = -1 }).Formulate();
        Near(7, whole.Replan(4, new Levels { ["jobs"] = 3 }).Solve().InfeasibleFrom.Value, 1e-4);
    }

    [Fact]
    public void Mistakes_are_refused()
    {
        Formulation line = Line().Formulate();
        Refused("before the horizon", () => line.Replan(100, new Levels()));
        Refused("The time is NaN", () => line.Replan(double.NaN, new Levels()));
        Refused("Did you mean 'cut'?", () => line.Replan(1, new Levels { ["cat"] = 1 }));
        Refused("'cut' is NaN", () => line.Replan(1, new Levels { ["cut"] = double.NaN }));
        Refused("no level for 'raw' and 1 more", () => line.Replan(1, new Levels { ["cut"] = 1 }));
        Refused("no plan", () => line.Replan(1, new Levels(), line.Interpret(new() { Status = SolveStatus.Failed })));
        Refused("another horizon", () => line.Replan(1, new Levels(), Line(horizon: 50).Solve()));
    }
}
