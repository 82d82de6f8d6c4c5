using static Sccp.Functions;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

/// <summary>Models that are not separated, and separated ones with polynomial rates, against closed forms and plans in steps.</summary>
public class DynamicModelTests
{
    private static readonly Dictionary<string, double> NothingObserved = [];

    [Fact]
    public void A_double_integrator_has_its_textbook_plan_and_costates()
    {
        var model = new Model(1);
        Expression u = model.Control("u"), x = model.State("x", initial: -1, final: 0), v = model.State("v", initial: 0, final: 0);
        model.Derivative([x, v], [v, u]);
        model.Minimize(Square(u) / 2);
        Result result = model.Formulate().Reaches(6);

        Assert.False(result.Formulation.IsSeparated);
        Assert.Throws<InvalidOperationException>(() => result.Formulation.Problem);
        Near(6 - 12 * 0.3, result.Rates["u"].At(0.3), 1e-3);
        Near(-1 + 3 * 0.09 - 2 * 0.027, result.Levels["x"].At(0.3), 1e-4);
        Near(1.5 - 0.5, result.ValueAt(v + x.At(0.5), 0.5), 1e-4);

        // A head start of d leaves a cost of 6 (1 − d)², and a push is worth the force that it saves.
        Near(12, result.BufferPrices["x"].At(0.3), 1e-2);
        Near(6 - 12 * 0.3, result.BufferPrices["v"].At(0.3), 1e-2);
    }

    [Fact]
    public void A_row_that_joins_a_rate_and_a_level_is_a_resource_with_a_price()
    {
        var model = new Model(1);
        Expression harvest = model.Control("harvest", min: 0), stock = model.State("stock");
        model.Require(stock == 1 - Integral(harvest));
        model.Require(harvest <= stock, "effort");
        model.Maximize(harvest);
        Result result = model.Formulate().Reaches(1 - 1 / Math.E);

        Near(Math.Exp(-0.5), result.Rates["harvest"].At(0.5), 1e-3);
        Near(Math.Exp(0.25 - 1), result.ResourcePrices["effort"].At(0.25), 1e-2);
    }

    [Fact]
    public void A_limit_with_a_smooth_factor_is_priced_in_its_own_units()
    {
        var model = new Model(1);
        Expression u = model.Control("u");
        model.Require((1 + model.Time) * u <= 1, "crew");
        model.Maximize(u);

        Near(1 / 1.5, model.Formulate().Reaches(Math.Log(2)).ResourcePrices["crew"].At(0.5), 1e-4);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void The_price_of_a_limit_is_what_loosening_it_gains(double discount)
    {
        Result Solve(double room, double goal)
        {
            var model = new Model(2) { Discount = discount };
            Expression u = model.Control("u"), x = model.State("x", initial: 0);
            model.Derivative(x, u - x);
            model.Require(x <= new Steps([0, 0.5], [1, room]), "room");
            model.Require(x.At(2) <= goal, "goal");
            model.Minimize(Square(u) + 20 * Square(x - 2));
            return model.Formulate().Solved(Tight with { Gap = 1e-8 });
        }
        Result result = Solve(1.2, 1);

        const double Step = 1e-2;
        Near(Gain(Solve(1.2, 1 - Step), Solve(1.2, 1 + Step)), PresentPrice("goal", 0.49), 1e-2);
        Near(Gain(Solve(1.2 - Step, 1), Solve(1.2 + Step, 1)), PresentPrice("room", 0.501), 1e-2);

        static double Gain(Result tighter, Result looser) => (tighter.Objective.Value - looser.Objective.Value) / (2 * Step);

        double PresentPrice(string name, double time) => Math.Exp(-discount * time) * result.BufferPrices[name].At(time);
    }

    [Fact]
    public void Following_a_plan_and_planning_again_costs_what_was_left()
    {
        var model = new Model(4) { Discount = 0.1 };
        Expression size = model.Choice("size", min: 0), u = model.Control("u", min: -size, max: size), x = model.State("x", cyclic: true);
        model.Derivative(x, u - 0.5 * x);
        model.Require(Integral(x).At(4) >= 1);
        model.Minimize(Square(x - Sin(2 * model.Time)) + 0.1 * Square(u), once: 0.3 * size);
        Result first = model.Formulate().Solved();
        Result rest = first.Formulation.Replan(1.3, NothingObserved, first).Solved();
        Result last = rest.Formulation.Replan(2.9, NothingObserved, rest).Solved();

        double CostFrom(double start) => MathNet.Numerics.Integrate.GaussLegendre(
            t => Math.Exp(-0.1 * t) * first.ValueAt(Square(x - Math.Sin(2 * t)) + 0.1 * Square(u), t), start, 4, 512);
        Near(CostFrom(1.3), rest.Objective.Value, 1e-4);
        Near(CostFrom(2.9), last.Objective.Value, 1e-3);
        Near(first.Levels["x"].At(0), last.Levels["x"].At(4));
        Assert.Equal(first.Choices["size"], last.Choices["size"]);
        Refused("Give the earlier plan too", () => first.Formulation.Replan(1, new Dictionary<string, double> { ["x"] = 0 }));
    }

    [Fact]
    public void An_impossible_goal_is_explained_in_the_models_names()
    {
        var model = new Model(1);
        Expression u = model.Control("u", max: 1), x = model.State("x", initial: 0, final: 0.7);
        model.Derivative(x, u - x);
        Result result = model.Solve(Tight);

        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Equal(["final x", "max of u"], result.Conflict.Order());
        Assert.Empty(result.Formulation.Verify(result.Solution).Faults);
    }

    public static TheoryData<string> Separated => ["lumps", "robust", "matrices", "cone at the end", "replan"];

    [Theory]
    [MemberData(nameof(Separated))]
    public void Polynomial_rates_reach_the_optimum_that_steps_do(string name)
    {
        Formulation formulation = Sample(name);
        Result steps = formulation.Solved(), curves = formulation.Solved(Tight with { Degree = 2, Gap = 1e-5 });

        Near(steps.Objective.Value, curves.Objective.Value, 2e-5);
        Assert.Equal(steps.Levels.Select(level => level.Name), curves.Levels.Select(level => level.Name));
        Assert.Equal(steps.Times[0], curves.Times[0]);
        if (name == "lumps")
            Assert.Equal([3, 10], curves.Times.GroupBy(time => time).Where(times => times.Count() > 1).Select(times => times.Key));
    }

    private static Formulation Sample(string name)
    {
        switch (name)
        {
            case "lumps":
                Network queue = Queue(
                    new("jobs") { Initial = 8, HoldingCost = 1, Minimum = new([0, 5], [1, 0]), FinalMinimum = 0.5, Target = 2 });
                queue.Arrivals.Add(new(3, "jobs", 4));
                queue.Arrivals.Add(new(10, "jobs", -2));
                return queue.Formulate();
            case "robust":
                Network line = Line();
                line.Robust = UncertaintySet.Ellipsoid();
                return line.Formulate();
            case "matrices":
                SparseMatrix one = SparseMatrix.Diagonal(1);
                return Formulation.Of(new(
                    2, g: one, f: one, h: one, alpha: new([0, 2], [[3], [1]]),
                    b: Schedule.Constant(1), c: Schedule.Constant(2), d: Schedule.Constant(1)));
            case "cone at the end":
                var model = new Model(1);
                VectorExpression u = model.Controls("u", 2), x = model.States("x", 2);
                model.Require(x == Integral(u));
                model.RequireAtEnd(Norm(x - new double[] { 3, 4 }) <= 1);
                model.Minimize(SumOfSquares(u));
                return model.Formulate();
            default:
                Result earlier = Line().Formulate().Solved();
                return earlier.Formulation.Replan(30, new Dictionary<string, double> { ["cut"] = 25 }, earlier);
        }
    }
}
