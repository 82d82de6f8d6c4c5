namespace Sccp.LinearAlgebra;

/// <summary>
/// <see cref="Vectors"/> on the threads of a pool, one operation at a time. The chunks are fixed, so sums do not depend on the number of
/// threads. The first vector that is not null gives the length, and a result may overwrite an operand.
/// </summary>
internal sealed class LongVectors
{
    private const int Chunk = 1 << 13, FewestShared = 4;

    private readonly WorkerPool pool;
    private readonly Action<int, int> runChunk;
    private Request request;
    private double[] results = [];

    public LongVectors(WorkerPool pool) => (this.pool, runChunk) = (pool, RunChunk);

    private enum Operation { Clear, Copy, AddScaled, Multiply, AddProduct, Divide, Dot, MaxAbs }

    /// <summary>y = factor x, where null is zero.</summary>
    public void Assign(double factor, double[]? x, double[] y) =>
        Run(new(x is null ? Operation.Clear : Operation.Copy, factor, x ?? y, y, y));

    /// <inheritdoc cref="Vectors.AddScaled"/>
    public void AddScaled(double factor, double[] x, double[] y) => Run(new(Operation.AddScaled, factor, x, y, y));

    /// <inheritdoc cref="Vectors.Multiply"/>
    public void Multiply(double factor, double[] x, double[] y, double[] z) => Run(new(Operation.Multiply, factor, x, y, z));

    /// <inheritdoc cref="Vectors.AddProduct"/>
    public void AddProduct(double factor, double[] x, double[] y, double[] z) => Run(new(Operation.AddProduct, factor, x, y, z));

    /// <inheritdoc cref="Vectors.Divide"/>
    public void Divide(double factor, double[] x, double[] y, double[] z) => Run(new(Operation.Divide, factor, x, y, z));

    public double Dot(double[] x, double[] y)
    {
        double sum = 0;
        foreach (double part in Run(new(Operation.Dot, 0, x, y, y)))
            sum += part;
        return sum;
    }

    /// <inheritdoc cref="Vectors.MaxAbs"/>
    public double MaxAbs(double[] x) => Vectors.MaxAbs(Run(new(Operation.MaxAbs, 0, x, x, x)));

    /// <summary>Returns the result on each chunk, for an operation that has one.</summary>
    private Span<double> Run(in Request next)
    {
        int chunks = (next.X.Length + Chunk - 1) / Chunk;
        if (results.Length < chunks)
            results = new double[2 * chunks];
        request = next;
        pool.For(chunks, runChunk, threaded: chunks >= FewestShared);
        request = default;
        return results.AsSpan(0, chunks);
    }

    private void RunChunk(int chunk, int worker)
    {
        Range range = (chunk * Chunk)..Math.Min((chunk + 1) * Chunk, request.X.Length);
        Span<double> x = request.X.AsSpan(range), y = request.Y.AsSpan(range), z = request.Z.AsSpan(range);
        switch (request.Operation)
        {
            case Operation.Clear:
                y.Clear();
                break;
            case Operation.Copy:
                x.CopyTo(y);
                if (request.Factor != 1)
                    Vectors.Scale(request.Factor, y);
                break;
            case Operation.AddScaled:
                Vectors.AddScaled(request.Factor, x, y);
                break;
            case Operation.Multiply:
                Vectors.Multiply(request.Factor, x, y, z);
                break;
            case Operation.AddProduct:
                Vectors.AddProduct(request.Factor, x, y, z);
                break;
            case Operation.Divide:
                Vectors.Divide(request.Factor, x, y, z);
                break;
            default:
                results[chunk] = request.Operation == Operation.Dot ? Vectors.Dot(x, y) : Vectors.MaxAbs(x);
                break;
        }
    }

    private readonly record struct Request(Operation Operation, double Factor, double[] X, double[] Y, double[] Z);
}
