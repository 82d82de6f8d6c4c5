namespace Sccp.LinearAlgebra;

/// <summary>
/// <see cref="Vectors"/> on the threads of a pool, one operation at a time. The chunks are fixed, so sums do not depend on the number of
/// threads. The first vector that is not null gives the length, and a result may overwrite an operand.
/// </summary>
internal sealed class LongVectors
{
    /// <summary>A chunk takes about as long as to hand it to a thread, so it takes a few to gain by sharing.</summary>
    private const int Chunk = 1 << 12, FewestShared = 3;

    private readonly WorkerPool pool;
    private readonly Action<int, int> runChunk;
    private Request request;
    private double[] results = [];

    public LongVectors(WorkerPool pool)
    {
        this.pool = pool;
        runChunk = RunChunk;
    }

    private enum Operation { Clear, Copy, AddScaled, Multiply, AddProduct, Divide, InvertOnePlus, Dot, MaxAbs, MaxExcess }

    /// <summary>An array of zeros whose pages all the threads have touched, which is most of the cost of a large one.</summary>
    public double[] Fresh(long length)
    {
        double[] array = GC.AllocateUninitializedArray<double>(checked((int)length));
        Assign(0, null, array);
        return array;
    }

    /// <summary>y = factor x, where null is zero.</summary>
    public void Assign(double factor, LongVector? x, LongVector y) =>
        Run(new(x is null ? Operation.Clear : Operation.Copy, factor, x ?? y, y, y));

    /// <inheritdoc cref="Vectors.AddScaled"/>
    public void AddScaled(double factor, LongVector x, LongVector y) => Run(new(Operation.AddScaled, factor, x, y, y));

    /// <inheritdoc cref="Vectors.Multiply"/>
    public void Multiply(double factor, LongVector x, LongVector y, LongVector z) => Run(new(Operation.Multiply, factor, x, y, z));

    /// <inheritdoc cref="Vectors.AddProduct"/>
    public void AddProduct(double factor, LongVector x, LongVector y, LongVector z) => Run(new(Operation.AddProduct, factor, x, y, z));

    /// <inheritdoc cref="Vectors.Divide"/>
    public void Divide(double factor, LongVector x, LongVector y, LongVector z) => Run(new(Operation.Divide, factor, x, y, z));

    /// <inheritdoc cref="Vectors.InvertOnePlus"/>
    public void InvertOnePlus(LongVector x) => Run(new(Operation.InvertOnePlus, 0, x, x, x));

    public double Dot(LongVector x, LongVector y)
    {
        double sum = 0;
        foreach (double part in Run(new(Operation.Dot, 0, x, y, y)))
            sum += part;
        return sum;
    }

    /// <inheritdoc cref="Vectors.MaxAbs"/>
    public double MaxAbs(LongVector x) => Vectors.MaxAbs(Run(new(Operation.MaxAbs, 0, x, x, x)));

    /// <inheritdoc cref="Vectors.MaxExcess"/>
    public double MaxExcess(LongVector x, double allowed, LongVector scales) =>
        Vectors.MaxAbs(Run(new(Operation.MaxExcess, allowed, x, scales, x)));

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
        Span<double> x = request.X.Span[range], y = request.Y.Span[range], z = request.Z.Span[range];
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
            case Operation.InvertOnePlus:
                Vectors.InvertOnePlus(x);
                break;
            case Operation.MaxExcess:
                results[chunk] = Vectors.MaxExcess(x, request.Factor, y);
                break;
            default:
                results[chunk] = request.Operation == Operation.Dot ? Vectors.Dot(x, y) : Vectors.MaxAbs(x);
                break;
        }
    }

    private readonly record struct Request(Operation Operation, double Factor, LongVector X, LongVector Y, LongVector Z);
}
