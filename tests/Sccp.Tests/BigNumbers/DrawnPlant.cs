namespace Sccp.Tests.BigNumbers;

/// <summary>The ways in which planners write big numbers.</summary>
[Flags]
internal enum Big { None = 0, IdleLimits = 1, EndlessSources = 2, UnpaidPenalties = 4, All = 7 }

/// <summary>
/// A seeded plant with shifts, lumps, instant transfers and recycling. It is drawn twice over: with big numbers, and as its tame twin,
/// which says the same with no limit, no activity or no room. Shortages can be bought, so both are feasible.
/// </summary>
internal sealed class DrawnPlant
{
    private const double None = double.PositiveInfinity;

    private readonly Random random;
    private readonly Big kinds;
    private readonly double? commonSize;
    private readonly double horizon;

    public DrawnPlant(int seed, Big kinds)
    {
        random = new(seed);
        this.kinds = kinds;
        horizon = new double[] { 10, 24, 52, 168 }[random.Next(4)];
        commonSize = Chance(0.6) ? Math.Pow(10, random.Next(6, 20)) : null;
        Tame = new(horizon);
        Written = new(horizon);
        int machines = random.Next(1, 4);
        for (int m = 0; m < machines; m++)
            AddMachine($"m{m}");
        for (int product = random.Next(1, 4); product > 0; product--)
            AddProduct($"p{product}", machines);
    }

    public Network Tame { get; }

    public Network Written { get; }

    /// <summary>The least of the big numbers.</summary>
    public double LeastBig { get; private set; } = None;

    private void AddMachine(string name)
    {
        if (Chance(0.5))
        {
            Add(new NetworkResource(name) { Capacity = random.Next(1, 3) });
            return;
        }
        double[] times = Times(), shifts = [.. times.Select(_ => new[] { 0, 1, 1, 2, None }[random.Next(5)])];
        Tame.Resources.Add(new(name) { Capacity = new(times, shifts) });
        Written.Resources.Add(new(name) { Capacity = new(times, shifts.Select(Limit)) });
    }

    private void AddProduct(string name, int machines)
    {
        string from = AddSource($"{name} raw");
        for (int step = random.Next(1, 4); step > 0; step--)
        {
            string to = step == 1 ? $"{name} done" : $"{name} wip{step}";
            if (step > 1)
                AddStore(new(to) { Initial = Chance(0.5) ? random.Next(20) : 0, HoldingCost = Between(0.1, 1.5) });
            var work = new NetworkActivity($"{name} op{step}")
            {
                From = from,
                To = to,
                Uses = ($"m{random.Next(machines)}", Between(0.02, 0.15)),
                Cost = Chance(0.5) ? Between(0.1, 2) : 0,
            };
            bool recycles = Chance(0.25);
            AddOpen(recycles ? work with { To = (to, 0.9) } : work);
            if (recycles)
                Add(new Route(work.Name, from, 0.1));
            from = to;
        }
        AddMarket(name, from);
    }

    /// <summary>Raw material is bought, or is endless: from the start or from some time on, as a stock or as a flow.</summary>
    private string AddSource(string name)
    {
        bool isEndless = kinds.HasFlag(Big.EndlessSources) && Chance(0.8);
        double from = Chance(0.6) ? 0 : random.Next(1, (int)horizon);
        if (isEndless)
        {
            var raw = new NetworkBuffer(name);
            Tame.Buffers.Add(raw with { Minimum = from == 0 ? -None : new Steps([0, from], [0, -None]) });
            switch (random.Next(3))
            {
                case 0:
                    Written.Buffers.Add(raw with { Inflow = from == 0 ? Size() : new Steps([0, from], [0, Size()]) });
                    break;
                case 1:
                    Written.Buffers.Add(raw with { Minimum = from == 0 ? -Size() : new Steps([0, from], [0, -Size()]) });
                    break;
                default:
                    Written.Buffers.Add(raw with { Initial = from == 0 ? Size() : 0 });
                    if (from > 0)
                        Written.Arrivals.Add(new(from, name, Size()));
                    break;
            }
        }
        else
        {
            AddStore(new(name) { HoldingCost = Between(0.01, 0.1) });
        }
        if (!isEndless || from > 0)
            AddOpen(new($"buy {name}") { To = name, Cost = Schedule(1, 3.5) });
        if (Chance(0.3))
            Add(new Arrival(random.Next(1, (int)horizon), name, random.Next(2, 20)));
        return name;
    }

    private void AddMarket(string name, string done)
    {
        bool takesOrders = Chance(0.4);
        AddStore(new(done)
        {
            Initial = random.Next(30),
            HoldingCost = Between(0.1, 1.5),
            Inflow = takesOrders ? 0 : Schedule(-8, -1),
            FinalMinimum = Chance(0.3) ? 10 : null,
        });
        AddOpen(new($"{name} short") { To = done, Cost = random.Next(20, 50) }, mayClose: false);
        if (takesOrders)
            AddOrders($"{name} orders", done);
        if (Chance(0.3))
            Add(new Arrival(random.Next(1, (int)horizon), done, -random.Next(2, 10)), new NetworkActivity($"{name} scrap") { From = done });
        if (Chance(0.4))
        {
            string depot = $"{name} depot";
            double cost = Chance(0.5) ? 0 : 0.2;
            Add(new NetworkBuffer(depot) { Capacity = 50, HoldingCost = 0.08, Initial = Chance(0.5) ? 15 : 0 });
            AddOpen(new($"{name} out") { From = done, To = depot, Cost = cost });
            AddOpen(new($"{name} back") { From = depot, To = done, Cost = cost });
        }
        if (kinds.HasFlag(Big.UnpaidPenalties))
            AddPenalties(name, done);
    }

    private void AddOrders(string orders, string done)
    {
        var waiting = new NetworkBuffer(orders) { Inflow = Schedule(1, 8) };
        bool mayNotWait = kinds.HasFlag(Big.UnpaidPenalties) && Chance(0.5);
        Tame.Buffers.Add(mayNotWait ? waiting with { Capacity = 0 } : waiting with { HoldingCost = 5 });
        Written.Buffers.Add(waiting with { HoldingCost = mayNotWait ? Size() : 5 });
        AddOpen(new($"ship {orders}") { From = [(done, 1), (orders, 1)] }, mayClose: false);
    }

    /// <summary>Slack that is never worth its price, and a supplier whose price is a ban in some periods.</summary>
    private void AddPenalties(string name, string done)
    {
        Written.Activities.Add(new($"{name} slack") { To = done, Cost = Size() });
        if (Chance(0.5))
            Written.Activities.Add(new($"{name} spill") { From = done, Cost = Size() });
        if (Chance(0.5))
            return;
        double[] times = Times();
        bool[] open = [.. times.Select(_ => Chance(0.5))];
        var rush = new NetworkActivity($"{name} rush") { To = done, Cost = 6, MaxRate = 4 };
        Tame.Activities.Add(rush with { MaxRate = new(times, open.Select(isOpen => isOpen ? 4.0 : 0)) });
        Written.Activities.Add(rush with { Cost = new(times, open.Select(isOpen => isOpen ? 6 : Size())) });
    }

    private void AddStore(NetworkBuffer buffer)
    {
        double capacity = Chance(0.3) ? random.Next(40, 90) : None;
        Tame.Buffers.Add(buffer with { Capacity = capacity });
        Written.Buffers.Add(buffer with { Capacity = Limit(capacity) });
    }

    /// <summary>An activity with no limit on its rate, but perhaps in some periods.</summary>
    private void AddOpen(NetworkActivity activity, bool mayClose = true)
    {
        double[] times = mayClose && Chance(0.3) ? Times() : [0];
        double[] limits = [.. times.Select(_ => times.Length > 1 && Chance(0.5) ? random.Next(2) * 5 : None)];
        Tame.Activities.Add(activity with { MaxRate = new(times, limits) });
        Written.Activities.Add(activity with { MaxRate = new(times, limits.Select(Limit)) });
    }

    private void Add(params object[] items)
    {
        foreach (Network network in new[] { Tame, Written })
        {
            items.OfType<NetworkBuffer>().ToList().ForEach(network.Buffers.Add);
            items.OfType<NetworkResource>().ToList().ForEach(network.Resources.Add);
            items.OfType<NetworkActivity>().ToList().ForEach(network.Activities.Add);
            items.OfType<Route>().ToList().ForEach(network.Routing.Add);
            items.OfType<Arrival>().ToList().ForEach(network.Arrivals.Add);
        }
    }

    private double Limit(double tame) => tame == None && kinds.HasFlag(Big.IdleLimits) && Chance(0.8) ? Size() : tame;

    private double Size()
    {
        double size = commonSize ?? Math.Pow(10, random.Next(6, 20));
        LeastBig = Math.Min(LeastBig, size);
        return size;
    }

    private Steps Schedule(double least, double most)
    {
        double[] times = Chance(0.6) ? Times() : [0];
        return new(times, times.Select(_ => Math.Round(Between(least, most), 1)));
    }

    private double[] Times() => [0, .. Enumerable.Range(0, random.Next(1, 5)).Select(_ => random.Next(1, (int)horizon)).Distinct().Order()];

    private double Between(double least, double most) => Math.Round(least + (most - least) * random.NextDouble(), 3);

    private bool Chance(double probability) => random.NextDouble() < probability;
}
