using System.Diagnostics;

namespace Sccp.Bench.Measuring;

/// <summary>The two dense operations on which a factorisation spends its time.</summary>
internal enum DenseOperation
{
    /// <summary>The factorisation of A. Its check is log det A.</summary>
    Cholesky,

    /// <summary>C += A A', on one triangle. Its check is the sum of that triangle, from C = 0.</summary>
    RankUpdate,
}

/// <summary>The time of a dense operation, and a number that depends on all of its result.</summary>
internal readonly record struct DenseRun(double Seconds, double Check);

/// <summary>An operation on a fixed positive definite matrix, which every process builds alike.</summary>
internal sealed record DenseJob(DenseOperation Operation, int Order)
{
    private const double SecondsToRepeatFor = 0.25;

    private static readonly int[] Orders = [100, 200, 500, 1000];

    public static IEnumerable<DenseJob> All =>
        from operation in Enum.GetValues<DenseOperation>() from order in Orders select new DenseJob(operation, order);

    public double Flops => Math.Pow(Order, 3) / (Operation == DenseOperation.Cholesky ? 3 : 1);

    /// <summary>The places on and under the diagonal.</summary>
    public IEnumerable<(int Row, int Column)> Triangle =>
        from i in Enumerable.Range(0, Order) from j in Enumerable.Range(0, i + 1) select (i, j);

    /// <summary>The least time that an operation takes, each time on input that was restored off the clock.</summary>
    public static double Time(Action restore, Action operate)
    {
        double least = double.PositiveInfinity;
        for (var whole = Stopwatch.StartNew(); whole.Elapsed.TotalSeconds < SecondsToRepeatFor;)
        {
            restore();
            long start = Stopwatch.GetTimestamp();
            operate();
            least = Math.Min(least, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }
        return least;
    }

    /// <summary>An entry of the identity plus the covariance of Brownian motion.</summary>
    public double Entry(int row, int column) => (row == column ? 1 : 0) + (1.0 + Math.Min(row, column)) / Order;

    public override string ToString() => $"{(Operation == DenseOperation.Cholesky ? "Cholesky" : "rank update")}, order {Order}";
}
