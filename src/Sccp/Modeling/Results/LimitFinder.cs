using System.Collections.Immutable;
using static Sccp.ConstraintGroup;

namespace Sccp.Modeling;

/// <summary>A limit that the plan reaches, at its price, with its row of the problem and its mean size while it is open.</summary>
internal sealed record ReachedLimit(BindingLimit Limit, ConstraintId Row, double Size);

/// <summary>Finds the limits that a plan reaches, among the traces of slack and of price that a solver leaves everywhere.</summary>
internal sealed class LimitFinder(Result result)
{
    /// <summary>A plan that is averaged over a switch leaves up to this share of a binding capacity spare.</summary>
    private const double FullWithin = 0.02;

    /// <summary>Levels are not averaged, so a full buffer is much nearer to its limit.</summary>
    private const double FilledWithin = 1e-3;

    /// <summary>A price below this share of its own peak is what the iterations left.</summary>
    private const double LeastShareOfPeak = 1e-3;

    private readonly PlanGrid grid = result.Grid;
    private readonly Formulation formulation = result.Formulation;

    public IEnumerable<ReachedLimit> Find()
    {
        IEnumerable<ReachedLimit?> found = formulation.Symbols.Resources.Select(OfResource);
        if (formulation.Outline is { } network)
            found = found.Concat(Rooms(network)).Concat(Rates(network));
        return found.OfType<ReachedLimit>();
    }

    private ReachedLimit? OfResource(Resource resource)
    {
        if (resource.Row is not { } row)
            return null;
        double[] capacity = grid.Means(result.Capacities[resource.Name]);
        double[] spare = WorstSpare(resource, row)
            ?? [.. grid.Means(result.Utilization[resource.Name]).Select((used, k) => capacity[k] * (1 - used))];
        return OfCapacity(LimitKind.Resource, resource.Name, row, capacity, spare, () => result.ResourcePrices[resource.Name]);
    }

    private IEnumerable<ReachedLimit?> Rates(NetworkOutline network)
    {
        var limits = network.Activities.ToDictionary(activity => activity.Name, activity => activity.MaxRate);
        foreach (var (row, (name, _)) in formulation.Symbols[K2].Index().Where(row => row.Item.Role == Role.MaxRate))
        {
            double[] most = grid.Means(limits[name]), spare = [.. grid.Means(result.Rates[name]).Select((rate, k) => most[k] - rate)];
            yield return OfCapacity(LimitKind.Rate, name, row, most, spare, () => PriceOf(row));
        }
    }

    private ReachedLimit? OfCapacity(LimitKind kind, string name, int row, double[] capacity, double[] spare, Func<Curve> priceCurve)
    {
        bool IsFull(int k) => IsOpen(capacity[k]) && spare[k] <= FullWithin * capacity[k];
        if (!Enumerable.Range(0, grid.Count).Any(IsFull))
            return null;
        double[] prices = grid.Means(priceCurve());

        // A unit more of a chosen size adds as much capacity as its profile has at the time.
        double size = kind == LimitKind.Resource ? result.Choices.GetValueOrDefault(name) : 0, worth = 0, peak = 0;
        for (int k = 0; k < grid.Count; k++)
        {
            worth += IsOpen(capacity[k]) ? prices[k] * grid.Discounted[k] * (size > 0 ? capacity[k] / size : 1) : 0;
            peak = Math.Max(peak, IsFull(k) ? prices[k] : 0);
        }
        ImmutableArray<Period> periods = grid.Periods(k => IsFull(k) && prices[k] >= LeastShareOfPeak * peak);
        return new(new(kind, name, worth, periods), new(K2, row), MeanSize(capacity));
    }

    private IEnumerable<ReachedLimit?> Rooms(NetworkOutline network)
    {
        var buffers = network.Buffers.ToDictionary(buffer => buffer.Name);
        foreach (var (name, row) in formulation.Symbols.Rooms)
        {
            double[] room = grid.Means(result.RoomOf(buffers[name]));
            ImmutableArray<Period> periods = PlanGrid.Join(Enumerable.Range(0, grid.Count).SelectMany(k => Full(name, k, room[k])));
            if (periods.IsEmpty)
                continue;
            double worth = result.StoragePrices[name].Values[0] * Math.Exp(-result.Discount * formulation.Start);
            yield return new(new(LimitKind.Storage, name, worth, periods), new(K1, row), MeanSize(room));
        }
    }

    /// <summary>The part of a step in which a buffer is full: all of it, one end, or none.</summary>
    private Period[] Full(string buffer, int step, double room)
    {
        ImmutableArray<double> levels = result.Levels[buffer].Values;
        bool IsFull(int end) => IsOpen(room) && levels[grid.Intervals[step] + end] >= (1 - FilledWithin) * room;
        return IsFull(0) || IsFull(1) ? [new(grid.Cuts[IsFull(0) ? step : step + 1], grid.Cuts[IsFull(1) ? step + 1 : step])] : [];
    }

    private static bool IsOpen(double limit) => limit is > 0 and < Problem.NoLimit;

    private double MeanSize(double[] limit)
    {
        int[] open = [.. Enumerable.Range(0, grid.Count).Where(k => IsOpen(limit[k]))];
        return open.Sum(k => limit[k] * grid.Length(k)) / open.Sum(grid.Length);
    }

    private Curve PriceOf(int row) => result.Solution.Dual is { } dual
        ? new("", [.. dual.Times.Select(formulation.Clock.ToUser)], [.. dual.Times.Select((_, i) => dual.Q[i][row])])
        : ShapedCurves.Whole("", result.ShapedPrices!.OfCapacity(row), formulation.Clock);

    /// <summary>
    /// For a resource that is protected against doubt, the capacity left on each step in the worst case: its row of b − Hu, less the
    /// norm of that row's tail if it has one. Otherwise null.
    /// </summary>
    private double[]? WorstSpare(Resource resource, int head)
    {
        List<Label> labels = formulation.Symbols[K2];
        if (result.Playback is not { } playback || !(IsOwn(head - 1) || IsOwn(head + 1) || formulation.Kind != FormulationKind.Network))
            return null;
        Cone cone = formulation.Problem.Blocks(K2).Last(block => block.Start <= head).Cone;
        double[][] block = [.. Enumerable.Range(head, cone.Kind == ConeKind.SecondOrder ? cone.Size : 1).Select(Trace)];
        return [.. block[0].Select((slack, k) => slack - Quadratics.Norm(block.Skip(1).Select(row => row[k])))];

        bool IsOwn(int row) => (uint)row < (uint)labels.Count && labels[row].Name == resource.Name;

        double[] Trace(int row)
        {
            Affine form = CanonicalTerms.Form(formulation.Problem, new(K2, row));
            var loads = playback.Trace(Affine.Of(form.Terms));
            return [.. loads.Select((load, k) => load.Start + form.Offset.At(grid.Cuts[k] - formulation.Start))];
        }
    }
}
