using Sccp.Certificates;

namespace Sccp.Methods.Ties;

/// <summary>
/// Breaks the ties of a plan that is too large to solve again, by moving one activity's work at a time until a stock, a capacity or the
/// work itself runs out. Tied work is put off, or dropped. On a long route that alone would leave stock scattered over every stage, so
/// once the near term is past, spare capacity gathers it at a few evenly spaced stages.
/// </summary>
internal sealed class Rescheduling
{
    /// <summary>The stages from one that holds stock to the next. A route with no more than these is not long.</summary>
    private const int Spacing = 32;

    /// <summary>The near term is the steps that begin within this share of the horizon.</summary>
    private const double NearTerm = 1.0 / 64;

    /// <summary>The most steps over which work moves at once, which keeps the effort linear in the steps.</summary>
    private const int Reach = 32;

    /// <summary>Rework sends a share of what is moved back upstream, so sweeps are repeated until they move next to nothing.</summary>
    private const int MostSweeps = 12;

    /// <inheritdoc cref="MostSweeps"/>
    private const double NegligibleShare = 1e-14;

    private const int Earlier = 1, Later = -1;

    private readonly Ledger ledger;
    private readonly int nearSteps;

    /// <summary>For each control on a long route, the stages before it; else 0.</summary>
    private readonly int[] stages;

    /// <summary>The movable controls, each after those that feed it.</summary>
    private readonly int[] downstream;

    /// <summary>The most work that the stocks let through each of the nodes after a step.</summary>
    private readonly double[] passable = new double[Reach];

    public Rescheduling(ProblemReading data, PrimalTrajectory plan)
    {
        ledger = new(data, plan);
        nearSteps = plan.Times.Count(time => time < NearTerm * plan.Times[^1]);
        var graph = new FlowGraph(data.Problem.G);
        List<FlowGraph.RouteStage> routes = graph.Sort(j => graph.Arcs[j] is { Taken: > 0, Given: > 0 });
        stages = new int[graph.Arcs.Length];
        foreach (var (control, before, after) in routes)
            stages[control] = before + after >= Spacing ? before : 0;
        IEnumerable<int> transfers = routes.Select(stage => stage.Control);
        IEnumerable<int> all = Enumerable.Range(0, graph.Arcs.Length);
        downstream = [.. all.Where(j => graph.Arcs[j].Taken == 0).Union(transfers).Union(all).Where(ledger.IsMovable)];
    }

    public bool HasLongRoute => Array.Exists(stages, before => before > 0);

    /// <summary>Whether some work could be done a step later, or never, at the same cost.</summary>
    public bool HasTies() => downstream.Any(j => Enumerable.Range(0, ledger.Never).Any(step =>
        ledger.Gain(j, step, step + 1) == 0 && ledger.RoomInStep(j, step, Later) > 0));

    public PrimalTrajectory Apply()
    {
        Repeat(Later, takesTies: (_, _) => true);
        Gather();
        return ledger.ToPlan();
    }

    /// <summary>Stock goes to every second stage, then to every fourth, and so on: little capacity then still empties many.</summary>
    private void Gather()
    {
        for (int spacing = 2; spacing < Spacing; spacing *= 2)
            Sweep(Earlier, Gathers(spacing));
        Repeat(Earlier, Gathers(Spacing));

        Func<int, int, bool> Gathers(int spacing) => (j, step) => step >= nearSteps && stages[j] % spacing != 0;
    }

    private void Repeat(int direction, Func<int, int, bool> takesTies)
    {
        double negligible = NegligibleShare * ledger.TotalWork;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            if (Sweep(direction, takesTies) <= negligible)
                return;
        }
    }

    /// <summary>Work is put off from the end of each route back, and advanced from its start on. Returns how much was moved.</summary>
    private double Sweep(int direction, Func<int, int, bool> takesTies)
    {
        double moved = 0;
        foreach (int j in direction == Earlier ? downstream : Enumerable.Reverse(downstream))
        {
            for (int step = 0; step < ledger.Never; step++)
                moved += Move(j, step, direction, takesTies(j, step));
        }
        return moved;
    }

    /// <summary>Moves all the work that it can between a step and later ones, the farthest first. No move loses.</summary>
    private double Move(int j, int step, int direction, bool takesTies)
    {
        int count = 0;
        for (double most = ledger.RoomInStep(j, step, direction); count < Math.Min(Reach, ledger.Never - step); count++)
        {
            most = Math.Min(most, ledger.RoomAtNode(j, step + 1 + count, direction));
            if (!(most > 0))
                break;
            passable[count] = most;
        }

        double moved = 0;
        for (int late = step + count; late > step; late--)
        {
            if (direction * ledger.Gain(j, late, step) < (takesTies ? 0 : 1))
                continue;
            double amount = Math.Min(passable[late - step - 1] - moved, ledger.RoomInStep(j, late, -direction));
            if (amount is > 0 and < double.PositiveInfinity)
            {
                ledger.Advance(j, step, late, direction * amount);
                moved += amount;
            }
        }
        return moved;
    }
}
