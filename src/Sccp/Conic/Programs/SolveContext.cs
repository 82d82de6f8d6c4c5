using System.Diagnostics;
using Sccp.LinearAlgebra;

namespace Sccp.Conic;

/// <summary>What the programs of one solve share: its threads, its limits and its account of work.</summary>
internal sealed class SolveContext(int threads, CancellationToken cancellation) : IDisposable
{
    /// <summary>The share of the memory that one program may take. The rest is for trajectories and for the program before it.</summary>
    private const double MemoryShare = 0.6;

    private readonly List<double[]> spareBlocks = [];

    public WorkerPool Pool { get; } = new(threads);

    public LongVectors Vectors => field ??= new(Pool);

    public Analyser Analyser => field ??= new(Pool, cancellation);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Where to tell of each step, or null if nobody listens.</summary>
    public SolveLog? Log { get; init; }

    public long MemoryLimit { get; init; } = (long)(MemoryShare * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    public Stopwatch Analysis { get; } = new();

    public Stopwatch Factorization { get; } = new();

    public Stopwatch Substitution { get; } = new();

    public Stopwatch Certification { get; } = new();

    /// <summary>Interior-point iterations so far, on programs of every kind.</summary>
    public int Iterations { get; set; }

    /// <summary>Those of them that were made on partitions of the whole horizon.</summary>
    public int PartitionIterations { get; set; }

    /// <summary>The number of intervals of the finest partition so far.</summary>
    public int LargestPartition { get; set; }

    public Workspace NewWorkspace() => new(Pool, spareBlocks);

    /// <summary>Refuses a program whose vectors alone would not fit, and returns the bytes that they leave.</summary>
    public long Reserve(long rows, long columns)
    {
        // The point, the best point, residuals, directions and a few corrections.
        const int VectorsPerProgram = 32;
        long left = MemoryLimit - VectorsPerProgram * sizeof(double) * (rows + columns);
        return left > 0 && rows + columns < int.MaxValue ? left : throw new InsufficientMemoryException();
    }

    public void Dispose()
    {
        Pool.Dispose();
        Analyser.Dispose();
    }
}
