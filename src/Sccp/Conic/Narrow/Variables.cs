using System.Numerics;
using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;
using static System.Numerics.Vector;

namespace Sccp.Conic.Narrow;

/// <summary>What the sweeps add up or take the largest of, lane by lane.</summary>
internal struct Tallies
{
    /// <summary>c'x.</summary>
    public Vector<double> Cost;

    /// <summary>Over all bounds, the sums of slack × price, Δslack × price, slack × Δprice and Δslack × Δprice.</summary>
    public Vector<double> Gap, GapByPrimal, GapByDual, GapByBoth;

    /// <summary>The largest shares of a slack, and of a price, that a whole step would take away.</summary>
    public Vector<double> PrimalFall, DualFall;

    /// <summary>The number of bounds that have a price.</summary>
    public Vector<double> Bounds;

    /// <summary>The worst violation on a face.</summary>
    public Vector<double> Violation;
}

/// <summary>The shares of a step that the values and the prices take, and the mean of slack × price that they leave.</summary>
internal readonly record struct StepTaken(double Primal, double Dual, double Product)
{
    /// <summary>The share of itself that each slack and price keeps, however far the step would take it.</summary>
    public double Kept { get; init; }
}

/// <summary>
/// Scaled variables x ≤ w, most of them with x ≥ 0, with their bounds' prices and a step for each. The lower bound has the slack x and
/// the price z, and the upper one the slack t and the price s. A bound that is absent has a price of zero, and only a fixed variable has
/// x = 0: the formulas then leave them so, with no masks. Each method works on one step of a strip.
/// </summary>
/// <remarks>
/// A Newton step toward slack × price = τ × slack is Δx = D (A'(y + Δy) − c + τ(lower) − τ(upper)), where 1 / D = z/x + s/t. So a
/// method proposes the part that is known, and a projection in the weights D adds D A'δy, to make A (x + Δx) = b.
/// </remarks>
internal sealed unsafe class Variables(int steps, int columns, int boxedColumns, Arena arena)
{
    /// <summary>Added to a divisor, it turns 0 / 0 into 0 and changes nothing else.</summary>
    public const double Tiny = 1e-150;

    private readonly int width = columns * Lanes.Vectors, boxed = boxedColumns * Lanes.Vectors;
    private readonly Lanes* costs = arena.Lanes(steps * columns), weights = arena.Lanes(steps * columns);
    private readonly Lanes* values = arena.Lanes(steps * columns), valueSteps = arena.Lanes(steps * columns);
    private readonly Lanes* lowerPrices = arena.Lanes(steps * columns), lowerPriceSteps = arena.Lanes(steps * columns);
    private readonly Lanes* upperPrices = arena.Lanes(steps * boxedColumns), upperPriceSteps = arena.Lanes(steps * boxedColumns);
    private readonly Lanes* rooms = arena.Lanes(steps * boxedColumns);
    private Tallies tallies;

    public Lanes* Costs(int step) => costs + step * columns;

    public Lanes* Values(int step) => values + step * columns;

    public Lanes* Steps(int step) => valueSteps + step * columns;

    public Lanes* Weights(int step) => weights + step * columns;

    /// <summary>Returns the tallies since they were last taken.</summary>
    public Tallies TakeTallies()
    {
        Tallies taken = tallies;
        tallies = default;
        return taken;
    }

    /// <summary>
    /// Starts each variable where its step says, but within a share of its width w. Until then its value holds w, and its weight holds
    /// its lower bound, of which only being finite counts.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Start(int step, double share = 0.5)
    {
        const double AlmostZero = 1e-100;
        Vector<double>* c = All(costs, step), x = All(values, step), dx = All(valueSteps, step), lower = All(weights, step);
        Vector<double>* z = All(lowerPrices, step), t = Boxed(rooms, step), s = Boxed(upperPrices, step);
        Vector<double> product = new(NarrowSettings.StartingProduct), one = Vector<double>.One;
        for (int i = 0; i < width; i++)
        {
            Vector<double> w = x[i], hasFloor = IsFinite(lower[i]), isBounded = hasFloor & GreaterThan<double>(w, default);
            Vector<double> unbounded = (share < 1 ? MinNative(w - dx[i], default) : default) + new Vector<double>(AlmostZero);
            x[i] = ConditionalSelect(hasFloor, isBounded & MinNative(share * w, dx[i]), unbounded);
            z[i] = isBounded & (MaxNative(c[i], default) + product / x[i]);
            dx[i] = default;
            tallies.Bounds += isBounded & one;
            if (i < boxed)
            {
                Vector<double> isBoxed = (isBounded | ~hasFloor) & IsFinite(w);
                t[i] = isBoxed & (w - x[i]);
                s[i] = isBoxed & (MaxNative(-c[i], default) + product / t[i]);
                tallies.Bounds += isBoxed & one;
            }
        }
    }

    /// <summary>Takes the last step, sets the weights, and proposes the step to slack × price = 0, given A'y.</summary>
    [MethodImpl(Hot.Loop)]
    public void Predict(int step, Lanes* worth, StepTaken taken)
    {
        Vector<double>* c = All(costs, step), x = All(values, step), dx = All(valueSteps, step), d = All(weights, step);
        Vector<double>* z = All(lowerPrices, step), dz = All(lowerPriceSteps, step), ay = (Vector<double>*)worth;
        Vector<double>* t = Boxed(rooms, step), s = Boxed(upperPrices, step), ds = Boxed(upperPriceSteps, step);
        Vector<double> primal = new(taken.Primal), dual = new(taken.Dual), tiny = new(Tiny), cost = default;
        Vector<double> fall = new(taken.Kept - 1), product = new(taken.Product);
        Vector<double> far = new(NarrowSettings.FarBound * NarrowSettings.FarBound);
        for (int i = 0, count = width, upper = boxed; i < count; i++)
        {
            Vector<double> price = z[i] + MaxNative(dual * dz[i], fall * z[i]), hasFloor = GreaterThan<double>(price, default);
            Vector<double> move = ConditionalSelect(hasFloor, MaxNative(primal * dx[i], fall * x[i]), primal * dx[i]);
            Vector<double> stiffness = new(NarrowSettings.PrimalShift);
            if (i < upper)
            {
                move = ConditionalSelect(GreaterThan<double>(s[i], default), MinNative(move, -fall * t[i]), move);
                Vector<double> room = t[i] - move, upperPrice = s[i] + MaxNative(dual * ds[i], fall * s[i]);
                stiffness += upperPrice / (room + tiny);
                t[i] = room;
                s[i] = upperPrice;
                ds[i] = default;
            }

            // x / z is x² / (slack × price), so a variable with no lower bound is weighed as if it had one, far off.
            Vector<double> value = x[i] + move, reach = ConditionalSelect(hasFloor | IsZero(value), value, far + value * value);
            Vector<double> weight = reach / (ConditionalSelect(hasFloor, price, product) + reach * stiffness + tiny);
            cost += c[i] * value;
            dx[i] = weight * (ay[i] - c[i]);
            x[i] = value;
            z[i] = price;
            dz[i] = default;
            d[i] = weight;
        }
        tallies.Cost += cost;
    }

    /// <summary>Adds Mehrotra's correction to the predicted step: toward slack × price = target, less Δslack × Δprice.</summary>
    [MethodImpl(Hot.Loop)]
    public void Correct(int step, double target)
    {
        Vector<double>* x = All(values, step), dx = All(valueSteps, step), d = All(weights, step);
        Vector<double>* z = All(lowerPrices, step), dz = All(lowerPriceSteps, step);
        Vector<double>* t = Boxed(rooms, step), s = Boxed(upperPrices, step), ds = Boxed(upperPriceSteps, step);
        Vector<double> aim = new(target), tiny = new(Tiny);
        for (int i = 0, count = width, upper = boxed; i < count; i++)
        {
            Vector<double> move = dx[i], tau = (aim - move * dz[i]) * z[i] / (x[i] * z[i] + tiny);
            dz[i] = tau;
            if (i < upper)
            {
                Vector<double> upperTau = (aim + move * ds[i]) * s[i] / (t[i] * s[i] + tiny);
                ds[i] = upperTau;
                tau -= upperTau;
            }
            dx[i] += d[i] * tau;
        }
    }

    /// <summary>Completes a step with <paramref name="push"/>, which is A'δy, and tallies how far it can go and what it gains.</summary>
    [MethodImpl(Hot.Loop)]
    public void Complete(int step, Lanes* push)
    {
        Push(step, push);
        Vector<double>* dx = All(valueSteps, step);
        CompleteBounds(width, All(values, step), All(lowerPrices, step), dx, 1, All(lowerPriceSteps, step));
        CompleteBounds(boxed, Boxed(rooms, step), Boxed(upperPrices, step), dx, -1, Boxed(upperPriceSteps, step));
    }

    /// <summary>
    /// Guesses the optimal face from a predicted step, which takes most of each slack that is to vanish and little of the others.
    /// It proposes the step onto those bounds, with a weight of 0 for a variable that is held there and 1 for the rest.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public void Snap(int step)
    {
        Vector<double>* x = All(values, step), dx = All(valueSteps, step), d = All(weights, step);
        Vector<double>* z = All(lowerPrices, step), t = Boxed(rooms, step), s = Boxed(upperPrices, step);
        for (int i = 0; i < width; i++)
        {
            Vector<double> isFalling = GreaterThan<double>(z[i], default) & LessThanOrEqual<double>(x[i], -2 * dx[i]);
            Vector<double> atLower = isFalling | IsZero(x[i]), atUpper = default;
            if (i < boxed)
                atUpper = AndNot(GreaterThan<double>(s[i], default) & LessThanOrEqual<double>(t[i], 2 * dx[i]), atLower);
            dx[i] = i < boxed ? (atLower & -x[i]) + (atUpper & t[i]) : atLower & -x[i];
            d[i] = AndNot(Vector<double>.One, atLower | atUpper);
        }
    }

    /// <summary>Completes the step onto the face, and tallies how far it leaves the bounds.</summary>
    [MethodImpl(Hot.Loop)]
    public void CompleteSnap(int step, Lanes* push)
    {
        Push(step, push);
        Vector<double>* x = All(values, step), dx = All(valueSteps, step), z = All(lowerPrices, step);
        Vector<double>* t = Boxed(rooms, step), s = Boxed(upperPrices, step);
        for (int i = 0; i < width; i++)
        {
            tallies.Violation = Max(tallies.Violation, GreaterThan<double>(z[i], default) & -(x[i] + dx[i]));
            if (i < boxed)
                tallies.Violation = Max(tallies.Violation, GreaterThan<double>(s[i], default) & (dx[i] - t[i]));
        }
    }

    /// <summary>On the face, notes the reduced costs, given A'y.</summary>
    [MethodImpl(Hot.Loop)]
    public void NoteReducedCosts(int step, Lanes* worth)
    {
        for (int j = 0; j < columns; j++)
            lowerPriceSteps[step * columns + j] = Costs(step)[j] - worth[j];
    }

    /// <summary>Proposes the step whose projection brings the reduced costs of the basic variables to zero.</summary>
    [MethodImpl(Hot.Loop)]
    public void Price(int step)
    {
        Vector<double>* dx = All(valueSteps, step), d = All(weights, step), reducedCosts = All(lowerPriceSteps, step);
        for (int i = 0; i < width; i++)
            dx[i] = ConditionalSelect(GreaterThan<double>(d[i], default), -reducedCosts[i], dx[i]);
    }

    /// <summary>Tallies how far the reduced costs then are from zero where a variable is basic, and from their sign elsewhere.</summary>
    [MethodImpl(Hot.Loop)]
    public void CompletePrice(int step, Lanes* push)
    {
        Vector<double>* dx = All(valueSteps, step), d = All(weights, step);
        Vector<double>* reducedCosts = All(lowerPriceSteps, step), pushes = (Vector<double>*)push;
        for (int i = 0; i < width; i++)
        {
            Vector<double> cost = reducedCosts[i] -= pushes[i];

            // A variable that is held still has its step onto the bound, which tells the side.
            Vector<double> wrongSign = (LessThan<double>(dx[i], default) & -cost) + (GreaterThan<double>(dx[i], default) & cost);
            tallies.Violation = Max(tallies.Violation, Max(d[i] * Abs(cost), wrongSign));
        }
    }

    /// <summary>On the face, proposes an arbitrary step for each basic variable. Its projection is zero but for ties.</summary>
    [MethodImpl(Hot.Loop)]
    public void Probe(int step)
    {
        const double GoldenRatio = 0.6180339887498949;
        Vector<double>* dx = All(valueSteps, step), d = All(weights, step);
        Vector<double> lanes = Vector<double>.Indices / Vector<double>.Count;
        for (int i = 0; i < width; i++)
        {
            Vector<double> place = lanes + new Vector<double>(step * width + i), turns = GoldenRatio * place * place;
            dx[i] = d[i] * (turns - Round(turns));
        }
    }

    /// <summary>Adds D A'δy to the step.</summary>
    [MethodImpl(Hot.Loop)]
    public void Push(int step, Lanes* push)
    {
        Vector<double>* dx = All(valueSteps, step), d = All(weights, step), pushes = (Vector<double>*)push;
        for (int i = 0, count = width; i < count; i++)
            dx[i] += d[i] * pushes[i];
    }

    /// <summary>Δprice = τ − price − price × Δslack / slack, where the price's step holds τ.</summary>
    [MethodImpl(Hot.Loop)]
    private void CompleteBounds(
        int count, Vector<double>* slacks, Vector<double>* prices, Vector<double>* dx, double sign, Vector<double>* steps)
    {
        Vector<double> gap = default, byPrimal = default, byDual = default, byBoth = default, primalRise = default, dualRise = default;
        Vector<double> direction = new(sign), tiny = new(Tiny);
        for (int i = 0; i < count; i++)
        {
            Vector<double> slack = slacks[i], price = prices[i], slackStep = direction * dx[i];
            Vector<double> product = slack * price, inverse = Vector<double>.One / (product + tiny);
            Vector<double> primalTerm = slackStep * price, slackShare = primalTerm * inverse;
            Vector<double> priceStep = steps[i] - price - price * slackShare, dualTerm = slack * priceStep;
            steps[i] = priceStep;
            primalRise = MinNative(primalRise, slackShare);
            dualRise = MinNative(dualRise, dualTerm * inverse);
            gap += product;
            byPrimal += primalTerm;
            byDual += dualTerm;
            byBoth += slackStep * priceStep;
        }
        tallies.PrimalFall = MaxNative(tallies.PrimalFall, -primalRise);
        tallies.DualFall = MaxNative(tallies.DualFall, -dualRise);
        tallies.Gap += gap;
        tallies.GapByPrimal += byPrimal;
        tallies.GapByDual += byDual;
        tallies.GapByBoth += byBoth;
    }

    [MethodImpl(Hot.Inline)]
    private Vector<double>* All(Lanes* array, int step) => (Vector<double>*)array + step * width;

    [MethodImpl(Hot.Inline)]
    private Vector<double>* Boxed(Lanes* array, int step) => (Vector<double>*)array + step * boxed;
}
