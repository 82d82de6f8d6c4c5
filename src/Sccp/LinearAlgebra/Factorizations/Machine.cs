namespace Sccp.LinearAlgebra;

/// <summary>What a factorisation runs on.</summary>
internal sealed record Machine(DenseKernels Kernels, WorkerPool Pool, Arena Arena);
