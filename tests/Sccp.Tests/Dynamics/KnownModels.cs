using static Sccp.Functions;

namespace Sccp.Tests.Dynamics;

/// <summary>
/// A model whose optimum is known to lie in a range, with the gap to ask for and the most intervals that its plan may take.
/// </summary>
internal sealed record KnownModel(Model Model, double Low, double High, double Gap = 1e-6, int MostIntervals = 400, int? Degree = null)
{
    public KnownModel(Model model, double optimum)
        : this(model, optimum, optimum)
    {
    }

    public SolverOptions Options => new() { Gap = Gap, Degree = Degree, Threads = 1 };
}

/// <summary>Control problems with closed forms, or with bounds from a primal and dual pair that another program found.</summary>
internal static class KnownModels
{
    public static Dictionary<string, Func<KnownModel>> All { get; } = new()
    {
        ["double integrator"] = () => Build(1, m =>
        {
            Expression u = m.Control("u");
            Mass(m, u, m.State("x", -1, 0), m.State("v", 0, 0));
            m.Minimize(Square(u) / 2);
            return new(m, 6) { MostIntervals = 4 };
        }),
        ["Bryson and Denham"] = () => Build(1, m =>
        {
            Expression u = m.Control("u");
            Mass(m, u, m.State("x", 0, 0, max: 1.0 / 9), m.State("v", 1, -1));
            m.Minimize(Square(u) / 2);
            return new(m, 4) { MostIntervals = 60 };
        }),
        ["waypoints"] = () => Build(60, m =>
        {
            Expression ux = m.Control("ux"), uy = m.Control("uy"), x = m.State("x", 1, 1), y = m.State("y", 1, 1);
            Mass(m, ux, x, m.State("vx", 0));
            Mass(m, uy, y, m.State("vy", 0));
            foreach (Constraint waypoint in new[] { x.At(25) == 4, y.At(25) == 3, x.At(50) == 6, y.At(50) == 0 })
                m.Require(waypoint);
            m.Minimize(Square(ux) + Square(uy));
            return new(m, 0.04410545454, 0.04410545456);
        }),
        ["savings"] = () => Build(10, m =>
        {
            m.Discount = 0.025;
            Expression spending = m.Control("spending"), savings = m.State("savings", 100, 0);
            m.Derivative(savings, 0.05 * savings - spending);
            m.Maximize(-Square(spending - 100));
            return new(m, -67075.64977, -67075.6497698);
        }),
        ["a rate limited by a level"] = () => Build(1, m =>
        {
            Expression u = m.Control("u", min: 0), x = m.State("x", -1);
            m.Derivative(x, u);
            m.Require(x + u <= 0);
            m.Minimize(-u);
            return new(m, Math.Exp(-1) - 1);
        }),
        ["final cost"] = () => Build(5, m =>
        {
            Expression u = m.Control("u"), x = m.State("x", 1.5);
            m.Derivative(x, u);
            m.Minimize(Square(u) / 2, 2.5 * Square(x.At(5)));
            return new(m, 2.5 * 2.25 / 26);
        }),
        ["moving limit"] = () => Build(1, m =>
        {
            Expression u = m.Control("u"), x = m.State("x", 0), v = m.State("v", -1);
            Mass(m, u - v, x, v);
            m.Require(v <= 8 * Square(m.Time - 0.5) - 0.5);
            m.Minimize(Square(x) + Square(v) + 0.005 * Square(u));
            return new(m, 0.1698205358, 0.1698205369, MostIntervals: 60);
        }),
        ["load following"] = () => Build(1, m =>
        {
            Expression output = m.State("output", 4), demand = 3 + Cos(2 * Math.PI * m.Time);
            m.Derivative(output, m.Control("ramp", -1, 1));
            m.Minimize(Max(1000 * (demand - output), output - demand));
            return new(m, 0.7624766, 0.7624769);
        }),
        ["least fuel"] = () => Build(12, m =>
        {
            Expression u = m.Control("u", -1, 1), x = m.State("x", 4, 0), v = m.State("v", 0, 0);
            Mass(m, u - x - 0.1 * v, x, v);
            m.Minimize(Abs(u));
            return new(m, 2.6608136, 2.6608141);
        }),
        ["landing"] = () => Build(20, m =>
        {
            Expression lift = m.Control("lift"), push = m.Control("push");
            Mass(m, lift - 3.7, m.State("height", 500, 0, min: 0), m.State("climb", -30, 0));
            Mass(m, push, m.State("distance", 200, 0), m.State("drift", 10, 0));
            m.Require(Norm([lift, push]) <= 8);
            m.Minimize(Norm([lift, push]));
            return new(m, 116.630562, 116.63064, MostIntervals: 800);
        }),
        ["weak motor"] = () => Build(10, m =>
        {
            Expression u = m.Control("u", -0.18, 0.18), x = m.State("x", 1), v = m.State("v", 0);
            Mass(m, u - x, x, v);
            m.Minimize((Square(x) + Square(v) + Square(u)) / 2);
            return new(m, 1.64127189, 1.64127191, Gap: 1e-8, MostIntervals: 150);
        }),
        ["turnpike"] = () => Build(2, m =>
        {
            Expression x = m.State("x", 1, 0.5);
            m.Derivative(x, m.Control("u", -1, 1));
            m.Minimize(Square(x));
            return new(m, 0.375, 0.375, Gap: 1e-8, MostIntervals: 100, Degree: 3);
        }),
        ["the paper's network"] = () => Build(9, m =>
        {
            Expression u1 = m.Control("u1", min: 0), u2 = m.Control("u2", min: 0), u3 = m.Control("u3", min: 0);
            Expression x1 = m.State("x1", 50, min: 0), x2 = m.State("x2", 20, min: 0), x3 = m.State("x3", 120, min: 0);
            m.Derivative([x1, x2, x3], [0.01 - u1, 0.01 + u1 - u2, 0.01 + u2 - u3]);
            m.Require(0.4 * u1 + 0.2 * u3 <= 1);
            m.Require(0.8 * u2 <= 1);
            m.Minimize(SumOfSquares([x1 - 30, x2 - 10, x3 - 80]));
            return new(m, 8686.374277, 8686.374316, Gap: 1e-8, MostIntervals: 60, Degree: 3);
        }),
        ["leaking battery"] = () => Battery(m => new(m, -67.2590018, -67.2590011), decay: 0.05),
        ["daily cycle"] = () => Battery(m => new(m, -1220.0 / 9) { MostIntervals = 8 }, cyclic: true),
        ["perishable stock"] = () => Build(20, m =>
        {
            Expression make = m.Control("make", 0, new Steps([0, 8, 12], [5, 0, 5])), stock = m.State("stock", 3, min: 0);
            m.Derivative(stock, make - 2 - 0.1 * stock);
            m.Minimize(make + 0.2 * stock);
            return new(m, 49.3733572, 49.3733574);
        }),
        ["ramp"] = () => Build(8, m =>
        {
            Expression charge = m.State("charge", 0, min: 0, max: 1), discharge = m.Control("discharge", 0, 1);
            m.Derivative(charge, m.Control("ramp", -0.5, 0.5));
            m.Derivative(m.State("battery", 0, min: 0, max: 2), 0.9 * charge - discharge);
            m.Minimize(Tariff * (charge - discharge));
            return new(m, -71.07747, -71.0773);
        }),
        ["solar panel"] = () => Build(24, m =>
        {
            Expression size = m.Choice("size", min: 0), charge = m.Control("charge", 0, 120);
            m.Derivative(m.State("car", min: 0, max: 100, cyclic: true), 0.9 * charge - new Steps([0, 7, 9, 17, 19], [0, 9, 0, 9, 0]));
            var sun = new Steps([0, 9, 10, 11, 12, 13, 14, 15, 16, 17], [0, 0.6, 0.75, 0.85, 0.9, 0.85, 0.75, 0.6, 0.4, 0]);
            m.Require(charge <= size * sun);
            m.Minimize(0 * charge, 1000 * size);
            return new(m, 40000 / 5.7) { MostIntervals = 16 };
        }),
    };

    public static Steps Tariff => new([0, 3, 6], [90, 20, 60]);

    public static KnownModel Build(double horizon, Func<Model, KnownModel> write) => write(new(horizon));

    public static void Mass(Model model, Expression force, Expression position, Expression velocity)
    {
        model.Derivative(position, velocity);
        model.Derivative(velocity, force);
    }

    private static KnownModel Battery(Func<Model, KnownModel> known, double decay = 0, bool cyclic = false) => Build(8, m =>
    {
        Expression charge = m.Control("charge", 0, 1), discharge = m.Control("discharge", 0, 1);
        Expression level = m.State("battery", cyclic ? null : (Expression)0, min: 0, max: 2, cyclic: cyclic);
        m.Derivative(level, 0.9 * charge - discharge - decay * level);
        m.Minimize(Tariff * (charge - discharge));
        return known(m);
    });
}
