using System.Collections.Immutable;
using Sccp.Problems;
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
        var columns = network.Activities.Index().ToDictionary(activity => activity.Item.Name, activity => activity.Index);
        return formulation.Symbols[K2].Index()
            .Where(row => row.Item.Role is Role.MaxRate or Role.MinRate or Role.Ramp)
            .DistinctBy(row => row.Item)
            .Select(row => OfActivity(network.Activities[columns[row.Item.Name]], columns[row.Item.Name], row.Item.Role, row.Index));
    }

    private ReachedLimit? OfActivity(ActivityOutline activity, int column, Role role, int row)
    {
        if (role == Role.Ramp)
            return OfRamp(activity, column, row);
        bool isLeast = role == Role.MinRate;
        double[] limit = grid.Means(isLeast ? activity.MinRate : activity.MaxRate);
        double[] spare = [.. grid.Means(result.Rates[column]).Select((rate, k) => isLeast ? rate - limit[k] : limit[k] - rate)];
        return OfCapacity(isLeast ? LimitKind.LeastRate : LimitKind.Rate, activity.Name, row, limit, spare, () => PriceOf(row));
    }

    /// <summary>The activity's control is the change of its rate. One row limits its rise, and the next its fall.</summary>
    private ReachedLimit? OfRamp(ActivityOutline activity, int column, int row)
    {
        double[] changes = grid.Means(result.ShapedPlayback!.Trace(Affine.Variable(Quantity.Rate, column)));
        double[] spare = Array.ConvertAll(changes, change => activity.MaxRamp - Math.Abs(change));
        return OfCapacity(LimitKind.Ramp, activity.Name, row, grid.Means(activity.MaxRamp), spare, () =>
            ShapedCurves.Whole("", result.ShapedPrices!.OfCapacity(row) + result.ShapedPrices.OfCapacity(row + 1), formulation.Clock));
    }

    private ReachedLimit? OfCapacity(LimitKind kind, string name, int row, double[] capacity, double[] spare, Func<Curve> priceCurve)
    {
        bool IsFull(int k) => IsOpen(capacity[k]) && spare[k] <= FullWithin * capacity[k];
        if (!Enumerable.Range(0, grid.Count).Any(IsFull))
            return null;
        double[] prices = grid.DiscountedMeans(priceCurve());

        // A unit more of a chosen size adds as much capacity as its profile has at the time.
        double size = kind == LimitKind.Resource ? result.Choices.GetValueOrDefault(name) : 0, worth = 0, peak = 0;
        for (int k = 0; k < grid.Count; k++)
        {
            worth += IsOpen(capacity[k]) ? prices[k] * grid.Discounted[k] * (size > 0 ? capacity[k] / size : 1) : 0;
            peak = Math.Max(peak, IsFull(k) ? prices[k] : 0);
        }

        // A rate under a ramp limit is a state, and so may have a price at the very instant at which it meets a limit.
        foreach (var (time, side, mass) in result.ShapedPrices?.AtInstants(row) ?? [])
        {
            int step = side == ImpulseSide.Before ? TimeAxis.StrictlyBefore(grid.Cuts, time) : TimeAxis.AtOrBefore(grid.Cuts, time);
            worth += IsOpen(capacity[Math.Clamp(step, 0, grid.Count - 1)]) ? mass : 0;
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
