using Sccp.Certificates.Dynamics;
using Sccp.Problems;

namespace Sccp.Tests.Dynamics;

/// <summary>
/// A seeded problem that mixes every feature of general dynamics. Its limits are drawn around one plan, so it is feasible.
/// </summary>
internal sealed class DrawnDynamics
{
    private readonly Random random;
    private readonly double horizon;

    /// <summary>The unit of each state, and then of each control.</summary>
    private readonly double[] units;
    private readonly int states;

    /// <summary>
    /// Draws a problem, with its variables in units that range over some powers of ten. The optimum does not depend on them.
    /// </summary>
    public DrawnDynamics(int seed, double decades = 0)
    {
        random = new(seed);
        states = random.Next(1, 5);
        int controls = random.Next(1, 4);
        horizon = 1 + 5 * random.NextDouble();
        units = [.. Enumerable.Range(0, states + controls).Select(_ => Math.Pow(10, decades * Number()))];
        IEnumerable<Unknown> ys = Enumerable.Range(0, states).Select(Unknown.State);
        IEnumerable<Unknown> zs = Enumerable.Range(0, controls).Select(Unknown.Control);
        double[] start = [.. ys.Select(y => Number() * UnitOf(y))];
        DynamicProblem moving = new()
        {
            Horizon = horizon,
            Discount = Chance(0.3) ? 0.2 : 0,
            States = [.. ys.Select(y => new StateEquation($"y{y.Index}", start[y.Index], Form([.. ys, .. zs]).Scaled(UnitOf(y))))],
            Controls = [.. zs.Select(z => $"z{z.Index}")],
            Choices = ["peak"],
            Lumps = Chance(0.3) ? [new(horizon / 3, 0, Number() * units[0])] : [],
        };
        double[] whole = [0, horizon];
        PiecewisePolynomial[] rates = [.. zs.Select(z => new PiecewisePolynomial(whole, [[0.8 * Number() * UnitOf(z)]]))];
        PiecewisePolynomial[] levels = Replay.Of(new(moving), rates, start, [0], whole, default);

        List<PathConstraint> constraints = [.. zs.SelectMany(z => new[] { AtMost(z, 1, 1), AtMost(z, -1, 1) })];
        constraints.AddRange(ys.Where(_ => Chance(0.5)).Select(y => AtMost(y, 1, Highest(y) + 0.05)));
        if (Chance(0.3))
        {
            var room = new PathForm([Term(ys.Last(), -1), Term(zs.Last(), -1)], Highest(ys.Last()) + 0.85);
            constraints.Add(new("mixed", Cone.Nonnegative(1), room));
        }
        constraints.Add(new("peak", Cone.Nonnegative(1), new PathForm([new(Unknown.Choice(0), 1), Term(ys.First(), 1)], 0)));
        List<PointConstraint> conditions = [];
        if (Chance(0.4))
            conditions.Add(Joins(ys.First(), 0, horizon, Cone.Zero(1)));
        if (Chance(0.3))
            conditions.Add(Joins(ys.Last(), horizon / 3, horizon / 2, Cone.Nonnegative(1)));
        if (Chance(0.3))
        {
            moving.States[0] = moving.States[0] with { Initial = null };
            conditions.AddRange(new[] { 1.0, -1 }.Select(sign =>
                new PointConstraint("start", Cone.Nonnegative(1), new PointForm([new(ys.First(), sign / units[0])], 1))));
        }
        Problem = moving with
        {
            Constraints = [.. constraints],
            Conditions = [.. conditions],
            RunningCost = Form([.. ys, .. zs]),
            RunningSquares = Chance(0.5) ? [] : [.. ys.Concat(zs).Where(_ => Chance(0.6)).Select(unknown => Form(unknown))],
            PointCost = new([new(Unknown.Choice(0), 0.5), new(ys.Last(), Number() / UnitOf(ys.Last()), horizon)], 10),
        };

        double Highest(Unknown y) => levels[y.Index].Coefficients.ToArray().Max() / UnitOf(y);

        PointConstraint Joins(Unknown y, double first, double second, Cone cone) => new("joins", cone, new PointForm(
            [new(y, 1, first), new(y, -1, second)], levels[y.Index].At(second) - levels[y.Index].At(first)));
    }

    public DynamicProblem Problem { get; }

    private double Number() => 2 * random.NextDouble() - 1;

    private bool Chance(double share) => random.NextDouble() < share;

    private double UnitOf(Unknown unknown) => units[unknown.Index + (unknown.Kind == UnknownKind.State ? 0 : states)];

    private PathTerm Term(Unknown unknown, PiecewisePolynomial coefficient) => new(unknown, coefficient.Scaled(1 / UnitOf(unknown)));

    private PathConstraint AtMost(Unknown unknown, double sign, double limit) =>
        new("limit", Cone.Nonnegative(1), new PathForm([Term(unknown, -sign)], limit));

    /// <summary>A form in most of some unknowns, whose coefficients may step and whose offset may curve.</summary>
    private PathForm Form(params Unknown[] unknowns) => new(
        [.. unknowns.Where(_ => Chance(0.75)).Select(unknown => Term(unknown, Datum()))],
        Chance(0.15) ? new([0, horizon], [[Number(), Number(), Number()]]) : Datum());

    private PiecewisePolynomial Datum() => Chance(0.15) ? PiecewisePolynomial.Steps([0, horizon * 0.6], [Number(), Number()]) : Number();
}
