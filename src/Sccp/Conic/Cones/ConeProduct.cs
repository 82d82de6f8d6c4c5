using System.Diagnostics;
using System.Runtime.Intrinsics;
using Sccp.LinearAlgebra;

namespace Sccp.Conic.Cones;

/// <summary>
/// All the cones of a program, scaled at one point. Operations run over fixed chunks of cones, on any thread, so their results
/// do not depend on the number of threads.
/// </summary>
internal sealed class ConeProduct
{
    /// <summary>The work in a chunk, counted in nonnegative variables.</summary>
    private const int ChunkWork = 4096;

    /// <summary>The weights that a correction is tried at. One pass over the variables tries as many as a register holds.</summary>
    private static readonly Vector256<double> Weights = Vector256.Create(1, 0.75, 0.5, 0.25);

    private readonly Iterate point;
    private readonly WorkerPool pool;
    private readonly Slot[] slots;
    private readonly int[] chunkStarts;
    private readonly LongVector state;
    private readonly double[][] work;
    private readonly PrimalDual[] maxSteps;
    private readonly Vector256<double>[] falls;
    private readonly Action<int, int> runChunk;
    private Request request;
    private bool interior;

    public ConeProduct(ConicProgram program, Iterate point, Workspace workspace)
    {
        this.point = point;
        pool = workspace.Pool;
        runChunk = RunChunk;
        slots = Place(program);
        var starts = new List<int>();
        long load = ChunkWork;
        int workSize = 0;
        for (int k = 0; k < slots.Length; k++)
        {
            (ConeGeometry geometry, _, int size, _) = slots[k];
            if (load >= ChunkWork)
            {
                starts.Add(k);
                load = 0;
            }
            load += 8 + size + 4L * geometry.StateSize(size);
            Degree += geometry.Degree(size);
            workSize = Math.Max(workSize, geometry.WorkSize(size));
        }
        chunkStarts = [.. starts, slots.Length];
        state = workspace.Take(slots.Length == 0 ? 0 : slots[^1].StateEnd);
        work = new double[pool.Threads][];
        for (int worker = 0; worker < work.Length; worker++)
            work[worker] = new double[workSize];
        maxSteps = new PrimalDual[starts.Count];
        falls = new Vector256<double>[starts.Count];
        Diagonal = workspace.Take(program.Columns);
    }

    private enum Operation { Scale, AddScaled, SetTarget, AddCentring, MaxStep, Falls }

    public int Degree { get; }

    /// <summary>The diagonal part of the scaling D.</summary>
    public LongVector Diagonal { get; }

    /// <summary>Adds multiples of the cones' centre to x and z, at each block's natural scale.</summary>
    public static void AddCentre(ConicProgram program, PrimalDual amounts, Iterate point)
    {
        foreach (ColumnBlock block in program.Blocks)
        {
            int start = block.FirstColumn;
            foreach (Cone cone in block.Pattern.Cones)
            {
                var geometry = ConeGeometry.Of(cone);
                geometry.AddCentre(amounts.Primal * block.PrimalScale, point.X.Slice(start, cone.Size));
                geometry.AddCentre(amounts.Dual * block.DualScale, point.Z.Slice(start, cone.Size));
                start += cone.Size;
            }
        }
    }

    /// <inheritdoc cref="ConeGeometry.Scale"/>
    public bool Scale()
    {
        interior = true;
        Run(new(Operation.Scale, default, default, default));
        return interior;
    }

    /// <inheritdoc cref="ConeGeometry.AddScaled"/>
    public void AddScaled(double factor, LongVector v, LongVector result) => Run(new(Operation.AddScaled, v, v, result, Factor: factor));

    /// <inheritdoc cref="ConeGeometry.SetTarget"/>
    public void SetTarget(double mu, double share, Iterate predictor, LongVector g) =>
        Run(new(Operation.SetTarget, predictor.X, predictor.Z, g, mu, share));

    /// <inheritdoc cref="ConeGeometry.AddCentring"/>
    public void AddCentring(double mu, PrimalDual trial, Iterate direction, LongVector g) =>
        Run(new(Operation.AddCentring, direction.X, direction.Z, g, mu, Trial: trial));

    /// <inheritdoc cref="ConeGeometry.MaxStep"/>
    public PrimalDual MaxStep(Iterate direction, double limit)
    {
        PrimalDual shortest = new(limit);
        Array.Fill(maxSteps, shortest);
        Run(new(Operation.MaxStep, direction.X, direction.Z, direction.X));
        foreach (PrimalDual steps in maxSteps)
            shortest = PrimalDual.Min(shortest, steps);
        return shortest;
    }

    /// <summary>
    /// For linear cones alone: the weight of a correction that most lengthens the step of v along dv, and that step up to a limit.
    /// The weight is 0 if none beats the present step.
    /// </summary>
    public (double Weight, double Step) BestWeight(LongVector v, LongVector dv, LongVector correction, double present, double limit)
    {
        Array.Clear(falls);
        Run(new(Operation.Falls, dv, correction, v));
        Vector256<double> fastest = Vector256<double>.Zero;
        foreach (Vector256<double> fall in falls)
            fastest = Vector256.Max(fastest, fall);
        (double Weight, double Step) best = (0, present);
        for (int k = 0; k < Vector256<double>.Count; k++)
        {
            double step = ConeGeometry.StepFor(fastest[k], limit);
            if (step > best.Step && best.Step < 1)
                best = (Weights[k], step);
        }
        return best;
    }

    /// <summary>Raises each nonnegative variable of the point, and its dual slack, to at least a margin.</summary>
    public void KeepOffBoundary(PrimalDual margins)
    {
        foreach ((ConeGeometry geometry, int start, int size, _) in slots)
        {
            if (geometry is not Orthant)
                continue;
            foreach (ref double x in point.X.Span.Slice(start, size))
                x = x < margins.Primal ? margins.Primal : x;
            foreach (ref double z in point.Z.Span.Slice(start, size))
                z = z < margins.Dual ? margins.Dual : z;
        }
    }

    /// <summary>The index of the cone that starts at a column.</summary>
    public int IndexAt(int column)
    {
        int low = 0, high = slots.Length - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = slots[middle].Start < column ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    public ConeGeometry Geometry(int index) => slots[index].Geometry;

    public ConeSlice Slice(int index, int worker)
    {
        (_, int start, int size, int stateEnd) = slots[index];
        return new()
        {
            X = point.X.Slice(start, size),
            Z = point.Z.Slice(start, size),
            Diagonal = Diagonal.Slice(start, size),
            State = state.Span[(index == 0 ? 0 : slots[index - 1].StateEnd)..stateEnd],
            Work = work[worker],
        };
    }

    /// <summary>Lists the cones, joining neighbouring linear ones into runs.</summary>
    private static Slot[] Place(ConicProgram program)
    {
        var slots = new List<Slot>();
        int start = 0, stateEnd = 0;
        foreach (ColumnBlock block in program.Blocks)
        {
            foreach (Cone cone in block.Pattern.Cones)
            {
                var geometry = ConeGeometry.Of(cone);
                stateEnd = checked(stateEnd + geometry.StateSize(cone.Size));
                if (cone.IsLinear && slots.Count > 0 && slots[^1].Geometry == geometry && slots[^1].Size < ChunkWork)
                    slots[^1] = slots[^1] with { Size = slots[^1].Size + cone.Size };
                else
                    slots.Add(new(geometry, start, cone.Size, stateEnd));
                start += cone.Size;
            }
        }
        return [.. slots];
    }

    private void Run(in Request next)
    {
        request = next;
        pool.For(maxSteps.Length, runChunk);
    }

    private void RunChunk(int chunk, int worker)
    {
        for (int k = chunkStarts[chunk]; k < chunkStarts[chunk + 1]; k++)
        {
            (ConeGeometry geometry, int start, int size, _) = slots[k];
            ConeSlice at = Slice(k, worker);
            if (request.Operation == Operation.Scale)
            {
                if (!geometry.Scale(at))
                    interior = false;
                continue;
            }
            Span<double> dx = request.Dx.Slice(start, size), dz = request.Dz.Slice(start, size), to = request.Result.Slice(start, size);
            switch (request.Operation)
            {
                case Operation.AddScaled:
                    geometry.AddScaled(at, request.Factor, dz, to);
                    break;
                case Operation.SetTarget:
                    geometry.SetTarget(at, request.Mu, request.Factor, dx, dz, to);
                    break;
                case Operation.AddCentring:
                    geometry.AddCentring(at, request.Mu, request.Trial, dx, dz, to);
                    break;
                case Operation.Falls:
                    Debug.Assert(geometry is Orthant or FreeSpace);
                    if (geometry is Orthant)
                        falls[chunk] = Vector256.Max(falls[chunk], Orthant.FastestFalls(to, dx, dz, Weights));
                    break;
                default:
                    maxSteps[chunk] = geometry.MaxStep(at, dx, dz, maxSteps[chunk]);
                    break;
            }
        }
    }

    private readonly record struct Slot(ConeGeometry Geometry, int Start, int Size, int StateEnd);

    /// <summary>The arguments of the operation under way, held here so that running it allocates no closure.</summary>
    private readonly record struct Request(
        Operation Operation, LongVector Dx, LongVector Dz, LongVector Result, double Mu = 0, double Factor = 0, PrimalDual Trial = default);
}
