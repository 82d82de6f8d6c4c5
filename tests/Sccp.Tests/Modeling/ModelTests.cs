using static Sccp.Functions;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

public class ModelTests
{
    /// <summary>Convex functions of x, each with its integral as x falls from 3 to 1, along which each one falls too.</summary>
    private static readonly Dictionary<string, (Func<Expression, Expression> Function, double Integral)> Convex = new()
    {
        ["square"] = (x => 2 * Square(x - 1) + Square(x), 16.0 / 3 + 26.0 / 3),
        ["quadratic form"] = (x => QuadraticForm([x, 1], SparseMatrix.FromRows([1, 1], [1, 2])), 26.0 / 3 + 8 + 4),
        ["squared excess"] = (x => Square(Max(x - 2, 0)), 1.0 / 3),
        ["abs"] = (x => Abs(-x), 4),
        ["max"] = (x => Max(x, 2, 2 * x - 2.5), 4.625),
        ["min"] = (x => -Min(-x, -2), 4.5),
        ["1-norm"] = (x => Norm([x, -2], 1), 8),
        ["2-norm"] = (x => Norm([3 * x, -4 * x]), 20),
        ["3-norm"] = (x => Norm([x, -2 * x], 3), 4 * Math.Cbrt(9)),
        ["max-norm"] = (x => Norm([-x, 2], None), 4.5),
        ["exp"] = (x => Exp(x), Math.Exp(3) - Math.E),
        ["log"] = (x => -Log(4 - x), 2 - 3 * Math.Log(3)),
        ["entropy"] = (x => -Entropy(x), 4.5 * Math.Log(3) - 2),
        ["cube"] = (x => Power(x, 3), 20),
        ["root"] = (x => -Sqrt(4 - x), -(Math.Pow(3, 1.5) - 1) / 1.5),
        ["small power"] = (x => -Power(4 - x, 0.3), -(Math.Pow(3, 1.3) - 1) / 1.3),
        ["inverse"] = (x => Power(4 - x, -1), Math.Log(3)),
        ["inverse square"] = (x => Power(4 - x, -2), 2.0 / 3),
        ["eigenvalue"] = (x => LargestEigenvalue([x, 2], [2, x]), 8),
    };

    public static TheoryData<string> Functions => [.. Convex.Keys];

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_convex_cost_has_its_closed_form_integral(string name)
    {
        var model = new Model(2);
        Expression u = model.Control("u"), x = model.State("x");
        model.Require(x == 3 - Integral(u));
        model.Require(Abs(u) <= 1);
        model.Minimize(Convex[name].Function(x));
        model.Formulate().Reaches(Convex[name].Integral);
    }

    [Theory]
    [MemberData(nameof(Functions))]
    public void A_convex_limit_binds_where_the_function_meets_it(string name)
    {
        // Each function rises at 2.5, so holding it to its value there stops a rate, a level and a final level at 2.5.
        Func<Expression, Expression> f = Convex[name].Function;
        var model = new Model(1);
        Expression u = model.Control("u"), v = model.Control("v"), x = model.State("x");
        model.Require(f(u) <= f(2.5));
        model.Require(f(x) <= f(2.5), "named");
        model.RequireAtEnd(f(Integral(v)) <= f(2.5));
        model.Require(Abs(v) <= 10);
        model.Maximize(u + v + x);

        Result result = model.Formulate().Reaches(7.5);
        Near(result.ValueAt(f(2.5), 0), result.ValueAt(f(x), 0.5), 1e-3);
    }

    [Fact]
    public void The_papers_network_is_the_same_in_expressions()
    {
        var model = new Model(100);
        VectorExpression u = model.Controls("u", 3), x = model.States("x", 3);
        model.Require(x == new double[] { 50, 20, 120 } + Integral(0.01 - SparseMatrix.FromRows([1, 0, 0], [-1, 1, 0], [0, -1, 1]) * u));
        model.Require(0.4 * u[0] + 0.2 * u[2] <= 1, "mill");
        model.Require(u[1] / 1.25 <= 1, "welder");
        model.Require(u >= 0);
        model.Require(0 <= x);
        model.Minimize(("first", x[0]), ("rest", Sum(x[1..])));

        Formulation formulation = model.Formulate();
        Problem problem = formulation.Problem;
        Assert.Equal((3, 2, 3, 3), (problem.G.Rows, problem.H.Rows, problem.ControlCount, problem.StateCount));
        Result result = formulation.Reaches(4317.845645);
        Near(result.Levels["x[0]"].Integral(), result.Costs[0].Value);
        Near(1, result.Utilization["mill"].At(5), 1e-4);
    }

    [Fact]
    public void Schedules_weigh_rates_integrals_time_and_squares()
    {
        // With u = 1, the integral of u + 1 is 2t. The weight is 1 until t = 1, and then 3.
        var weight = new Steps([0, 1], [1, 3]);
        var model = new Model(2);
        Expression u = model.Control("u"), level = Integral(u + 1);
        model.Require(u >= 1);
        model.Minimize(("rate", weight * u), ("level", weight * level), ("square", weight * Square(level)), ("fixed", weight));

        Result result = model.Formulate().Reaches(4 + 10 + 88.0 / 3 + 4);
        Assert.All(result.Costs.Zip([4, 10, 88.0 / 3, 4]), pair => Near(pair.Second, pair.First.Value));
    }

    [Fact]
    public void A_concave_reward_with_an_equality_at_the_end_spreads_effort_evenly()
    {
        var model = new Model(4);
        VectorExpression u = model.Controls("u", 2);
        model.RequireAtEnd(Integral(u) == new double[] { 8, -4 });
        model.Maximize(-SumOfSquares(u));
        Result result = model.Formulate().Reaches(-4 * 5);
        Near(-1, result.Rates["u[1]"].At(1), 1e-2);
    }

    [Fact]
    public void A_cone_can_be_required_directly_at_all_times_or_at_the_end()
    {
        var model = new Model(2);
        VectorExpression u = model.Controls("u", 2);
        model.Require(VectorExpression.Create(5, u[0], u[1]).In(Cone.SecondOrder(3)));
        model.RequireAtEnd(VectorExpression.Create(1, Integral(u[0]) - 7).In(Cone.SecondOrder(2)));
        model.Maximize(u[1]);
        model.Formulate().Reaches(8);
    }

    [Fact]
    public void Infeasibility_is_told_in_the_models_names()
    {
        var model = new Model(10);
        Expression make = model.Control("make"), stock = model.State("stock");
        model.Require(stock == 5 + Integral(make - 3));
        model.Require(stock >= 0);
        model.Require(make <= 2, "crew");
        Assert.Equal("State 'stock' runs out at t = 5, with 'crew' at its limit.", model.Solve().Explanation);
    }
}
