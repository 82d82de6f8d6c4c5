using static Sccp.Functions;
using static Sccp.Tests.Modeling.Samples;

namespace Sccp.Tests.Modeling;

public class ModelRefusalTests
{
    private readonly Model model = new(1);
    private readonly Expression u, x;

    public ModelRefusalTests() => (u, x) = (model.Control("u"), model.State("x"));

    [Fact]
    public void What_is_not_convex_is_refused_where_it_is_written()
    {
        Refused("Square(x)", () => x * x);
        Refused("Power(x, -1)", () => 1 / x);
        Refused("its term in Square is convex, but its term in Log is concave", () => Square(x) + Log(x));
        Refused("larger side is convex, through Abs", () => Abs(x) >= 1);
        Refused("smaller side is concave, through Log", () => Log(x) <= 1);
        Refused("An equality", () => Square(x) == 1);
        Refused("Log of Square", () => Log(Square(x)));
        Refused("convex and nonnegative", () => Square(Abs(x) - 1));
        Refused("changes sign", () => new Steps([0, 0.5], [1, -1]) * Square(x));
        Refused("not positive semidefinite", () => QuadraticForm([x], SparseMatrix.Diagonal(-1)));
        Refused("not symmetric", () => LargestEigenvalue([x, 1], [2, x]));
        Refused("Membership", () => VectorExpression.Create(Abs(x)).In(Cone.SecondOrder(1)));
        Refused("Minimize cannot take 'cost': it is concave", () => model.Minimize(Log(x)));
        Refused("Maximize cannot take 'reward': it is convex", () => model.Maximize(Exp(x)));
    }

    [Fact]
    public void What_has_no_exact_form_over_time_is_refused_where_it_is_written()
    {
        Refused("cannot multiply the control 'u' by a smooth function", () => model.Time * u <= 1);
        Refused("cannot multiply Abs by a smooth function", () => model.Time * Abs(x) <= 1);
        Refused("no value at one instant", () => model.RequireAtEnd(u <= 1));
        Refused("no value at one instant", () => (x + u).At(0.5));
        Refused("outside the plan", () => x.At(2));
        Refused("takes only numbers", () => Sin(x));
        Refused("no finite value", () => Log(model.Time - 0.5));
        Refused("must be affine", () => model.Derivative(x, Square(u)));
        Refused("Only a state", () => model.Derivative(2 * x, u));
        Refused("Only a state", () => model.Derivative(u, x));
        Refused("What counts once", () => model.Minimize(0, once: x));
        Refused("times the horizon", () => model.Discount = double.NaN);
        model.Derivative(x, u);
        Refused("already has a derivative", () => model.Derivative(x, -u));
    }

    [Fact]
    public void Bad_numbers_sizes_and_names_are_refused()
    {
        Expression foreign = new Model(1).State("y");
        model.Require(x <= None, "limit");
        model.Minimize(x);
        Refused("not a number", () => x + double.NaN);
        Refused("infinite", () => x >= None);
        Refused("infinite", () => None * x);
        Refused("divisor is zero", () => x / 0);
        Refused("no finite value", () => Log(-1));
        Refused("2 entries, but the other has 3", () => model.States("v", 2) + new double[3]);
        Refused("the cone SecondOrder(3) has 3", () => VectorExpression.Create(x).In(Cone.SecondOrder(3)));
        Refused("already has a variable named 'x'", () => model.Control("x"));
        Refused("already has a constraint named 'limit'", () => model.Require(x <= 2, "limit"));
        Refused("already has an objective", () => model.Maximize(x));
        Refused("two different models", () => x + foreign);
        Refused("another model", () => model.Require(foreign <= 1));
        Refused("nothing to plan", new Model(1).Formulate);
        Assert.Throws<ArgumentOutOfRangeException>("horizon", () => new Model(0));
        Assert.Throws<ArgumentOutOfRangeException>("p", () => Norm([x], 0.5));
        Assert.Throws<ArgumentException>("name", () => model.State(" "));
    }

    [Fact]
    public void A_result_knows_only_the_variables_that_were_solved()
    {
        model.Require(Square(x) <= 4, "near");
        var plan = new PrimalTrajectory([0, 1], new([[2]]), new([[1, 4], [2, 4]]));
        Result result = model.Formulate().Interpret(new() { Status = SolveStatus.Feasible, Primal = plan });
        Assert.Equal(1.5 * 1.5 + 1, result.ValueAt(Square(x) + Integral(u), 0.5));
        Assert.Throws<ArgumentException>("expression", () => result.ValueAt(model.State("late"), 0));
        Assert.Throws<ArgumentException>("expression", () => result.ValueAt(new Model(1).State("x"), 0));
    }
}
