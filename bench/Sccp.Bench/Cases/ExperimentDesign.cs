namespace Sccp.Bench.Cases;

/// <summary>
/// The semidefinite family: an instrument shares its time among measurements, each of which adds v v' to an information
/// matrix, so as to keep the least eigenvalue of that matrix high throughout.
/// </summary>
internal static class ExperimentDesign
{
    public static Problem Create(int order, Random random)
    {
        int measurements = 3 * order;
        (int Row, int Column)[] triangle = [.. from j in Enumerable.Range(0, order) from i in Enumerable.Range(j, order - j) select (i, j)];
        double[] Pack(Func<int, int, double> matrix) =>
            [.. triangle.Select(at => matrix(at.Row, at.Column) * (at.Row == at.Column ? 1 : Math.Sqrt(2)))];

        double[] prior = random.Between(0.1, 3, order);
        double[][] gains = [.. Enumerable.Range(0, measurements)
            .Select(_ => random.Between(-1, 1, order))
            .Select(v => Pack((i, j) => -v[i] * v[j]))];
        return new Problem(
            horizon: 10,
            g: SparseMatrix.FromRows(gains).Transpose(),
            f: SparseMatrix.FromRows(Pack((i, j) => i == j ? 1 : 0)).Transpose(),
            h: SparseMatrix.FromRows(random.Between(0.5, 1.5, measurements)),
            alpha: Schedule.Constant(Pack((i, j) => i == j ? prior[i] : 0)),
            b: Schedule.Constant(1),
            d: Schedule.Constant(1),
            k1: [Cone.Semidefinite(order)],
            k4: [Cone.Free(1)]);
    }
}
