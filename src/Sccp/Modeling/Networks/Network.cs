using Sccp.Modeling;

namespace Sccp;

/// <summary>Fluid that moves between buffers, through activities that occupy resources, at the least total cost.</summary>
/// <param name="horizon">The length of the plan.</param>
public sealed class Network(double horizon)
{
    /// <summary>The length of the plan.</summary>
    public double Horizon => horizon;

    /// <summary>The buffers.</summary>
    public IList<NetworkBuffer> Buffers { get; } = [];

    /// <summary>The resources.</summary>
    public IList<NetworkResource> Resources { get; } = [];

    /// <summary>The activities.</summary>
    public IList<NetworkActivity> Activities { get; } = [];

    /// <summary>Outputs of activities, besides their own <see cref="NetworkActivity.To"/>.</summary>
    public IList<Route> Routing { get; } = [];

    /// <summary>Lumps that are added to buffers or taken from them.</summary>
    public IList<Arrival> Arrivals { get; } = [];

    /// <summary>
    /// Makes each time per unit time × (1 + spread × y), with one y for each activity and one such set of y for each resource.
    /// The plan then fits the capacities for every y.
    /// </summary>
    public UncertaintySet? Robust { get; set; }

    /// <summary>ρ: money at time t is weighed by exp(−ρt). Final values are discounted too, and the costs of sizes are not.</summary>
    public double Discount { get; set; }

    /// <summary>Checks the network and states it as a problem to solve. Later changes to the network do not affect the result.</summary>
    /// <exception cref="ModelException">A name is missing, repeated or unknown, or a number is out of range.</exception>
    public Formulation Formulate() => new NetworkCompiler(this, NetworkIndex.Checked(this)).Compile();

    /// <summary>Formulates the network and solves it.</summary>
    /// <exception cref="ModelException">A name is missing, repeated or unknown, or a number is out of range.</exception>
    public Result Solve(SolverOptions? options = null, CancellationToken cancellationToken = default) =>
        Formulate().Solve(options, cancellationToken);
}
