using Sccp.Bench.Peers;

namespace Sccp.Bench.Cases;

/// <summary>
/// Unit masses in a row between two walls, joined by unit springs. Each pair of masses has an actuator between them, of limited force.
/// They start at rest, displaced at random, and the sum of the squares of positions, velocities and forces is minimised.
/// </summary>
internal sealed class MassChain(int masses)
{
    private const double Horizon = 10, MostForce = 0.5;

    private readonly double[] start = Displacements(masses);

    public int States => 2 * masses;

    private int Forces => masses / 2;

    public Model Model()
    {
        var model = new Model(Horizon);
        Expression[] states = [.. Enumerable.Range(0, States).Select(i => model.State($"x{i}", initial: Initial(i)))];
        Expression[] all = [.. states, .. Enumerable.Range(0, Forces).Select(j => model.Control($"u{j}", -MostForce, MostForce))];
        for (int i = 0; i < States; i++)
            model.Derivative(states[i], Functions.Sum(Rate(i).Select(term => term.Weight * all[term.Variable])));
        model.Minimize(Functions.SumOfSquares([.. all]));
        return model;
    }

    /// <summary>The trapezoidal rule for the dynamics and the cost, with states and forces at the nodes of an even grid.</summary>
    public PeerProgram Trapezoidal(int intervals)
    {
        var program = new PeerProgram();
        double length = Horizon / intervals;
        int width = States + Forces;
        for (int node = 0; node <= intervals; node++)
        {
            for (int j = 0; j < width; j++)
            {
                double limit = j < States ? double.PositiveInfinity : MostForce;
                int variable = program.Add(lower: -limit, upper: limit);
                program.Products.Add(new(variable, variable, node == 0 || node == intervals ? length / 2 : length));
            }
            int here = node * width, before = here - width;
            program.Zero.AddRange(Enumerable.Range(0, States).Select(i => node == 0
                ? new LinearForm(-Initial(i), (i, 1))
                : new(0, [(here + i, 1), (before + i, -1), .. HalfStep(i, before), .. HalfStep(i, here)])));
        }
        return program;

        IEnumerable<(int, double)> HalfStep(int state, int first) =>
            Rate(state).Select(term => (first + term.Variable, -length / 2 * term.Weight));
    }

    private static double[] Displacements(int count)
    {
        var random = new Random(count);
        return [.. Enumerable.Range(0, count).Select(_ => 2 * random.NextDouble() - 1)];
    }

    private double Initial(int state) => state < masses ? start[state] : 0;

    /// <summary>The rate of a state, in terms of the positions, the velocities and the forces, numbered in that order.</summary>
    private List<(int Variable, double Weight)> Rate(int state)
    {
        if (state < masses)
            return [(masses + state, 1)];
        int mass = state - masses;
        List<(int, double)> terms = [(mass, -2), (States + mass / 2, mass % 2 == 0 ? 1 : -1)];
        terms.AddRange(new[] { mass - 1, mass + 1 }.Where(other => other >= 0 && other < masses).Select(other => (other, 1.0)));
        return terms;
    }
}
