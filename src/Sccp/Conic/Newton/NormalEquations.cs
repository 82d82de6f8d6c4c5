using System.Diagnostics;
using Sccp.Conic.Cones;
using Sccp.LinearAlgebra;
using static Sccp.Conic.ConicSettings;

namespace Sccp.Conic.Newton;

/// <summary>The matrix A D A' + H of a program, analysed once and factored at each new scaling D.</summary>
internal sealed class NormalEquations : IDisposable
{
    private readonly ColumnBlock[] blocks;
    private readonly PatternAssembly[] assemblies;
    private readonly ConeProduct cones;
    private readonly SolveContext context;
    private readonly LongVectors vectors;
    private readonly NormalStructure structure;
    private readonly INormalSolver solver;
    private readonly int[] entryStarts, chunkStarts;
    private readonly LongVector diagonal, entries, padded;
    private readonly double[][] work;
    private readonly Action<int, int> fillChunk;
    private readonly long memory;
    private ExtendedNormalSolver? extended;

    public NormalEquations(
        ConicProgram program, PanelMatrix a, Curvature? h, ConeProduct cones, SolveContext context, Workspace workspace, bool maySketch)
    {
        blocks = program.Blocks;
        this.cones = cones;
        this.context = context;
        vectors = workspace.Vectors;
        fillChunk = FillChunk;
        context.Analysis.Start();
        memory = context.Reserve(program.Rows, program.Columns);
        assemblies = Array.ConvertAll(blocks, block => PatternAssembly.Of(block.Pattern));
        entryStarts = new int[blocks.Length + 1];
        int workSize = 0;
        bool denseColumns = false;
        for (int k = 0; k < blocks.Length; k++)
        {
            PatternAssembly assembly = assemblies[k];
            memory -= 2L * sizeof(double) * assembly.Entries.Count;
            entryStarts[k + 1] = entryStarts[k] + assembly.Entries.Count;
            if (memory < 0 || entryStarts[k + 1] < 0)
                throw new InsufficientMemoryException();
            workSize = Math.Max(workSize, assembly.WorkSize);
            denseColumns |= assembly.HasDenseColumns;
        }
        entries = workspace.Take(checked(entryStarts[^1] + (h?.LowerCount ?? 0)));
        structure = Describe(program);

        // The entries of H come last, and never change.
        int firstOfH = entryStarts[^1];
        h?.ListLower(structure.EntryRows.AsSpan(firstOfH), structure.EntryColumns.AsSpan(firstOfH), entries.Span[firstOfH..]);
        var sketch = maySketch && SketchedSystem.Suits(a, structure) ? new SketchedSystem(a, structure, workspace, Analyse) : null;
        Matrix = sketch is null ? a : sketch;
        solver = sketch ?? Analyse(structure);
        diagonal = workspace.Take(structure.Size);
        padded = structure.Size > program.Rows ? workspace.Take(structure.Size) : default;
        for (int i = 0; i < program.Rows; i++)
            diagonal[i] = (denseColumns ? Factoring.LeastPivotBesideDenseColumns : Factoring.LeastPivot) * program.RowScales[i];
        work = new double[context.Pool.Threads][];
        for (int worker = 0; worker < work.Length; worker++)
            work[worker] = new double[workSize];
        chunkStarts = Chunks();
        context.Analysis.Stop();

        INormalSolver Analyse(NormalStructure pattern) =>
            program.Recurs ? context.Analyser.Recurring(pattern, memory) : context.Analyser.Create(pattern, memory);
    }

    /// <summary>The matrix whose normal equations these are: A, or a sketch of it.</summary>
    public ILinearMap Matrix { get; }

    /// <summary>The floating-point operations in one factorisation.</summary>
    public double Work => solver.Work;

    /// <summary>Frees the ordinary factor, and returns the one in extended precision that takes its place.</summary>
    public ExtendedNormalSolver Extend()
    {
        context.Analysis.Start();
        solver.Dispose();
        extended = new(structure, memory, context.Cancellation);
        context.Analysis.Stop();
        return extended;
    }

    /// <summary>Factors at the cones' scaling, with the diagonal enlarged by a relative shift.</summary>
    public void Factor(double shift)
    {
        context.Factorization.Start();
        if (entryStarts[^1] > 0)
            context.Pool.For(chunkStarts.Length - 1, fillChunk);
        if (extended is not null)
            extended.Factor(cones.Diagonal, diagonal, entries, shift, context.Cancellation);
        else
            solver.Factor(cones.Diagonal, diagonal, entries, shift, context.Cancellation);
        context.Factorization.Stop();
    }

    /// <summary>Replaces a right-hand side by the solution, with the ordinary factor.</summary>
    public void Solve(LongVector rhs)
    {
        Debug.Assert(extended is null);
        if (padded.Length == 0)
            solver.Solve(rhs);
        else
            solver.SolvePadded(rhs, padded, vectors);
    }

    public void Dispose() => solver.Dispose();

    private NormalStructure Describe(ConicProgram program)
    {
        int[] rows = new int[entries.Length], columns = new int[entries.Length];
        List<int> stages = [.. program.RowStages];
        List<bool> negative = [.. new bool[program.Rows]];
        var panels = new Panel[blocks.Length];
        for (int k = 0, next = 0; k < blocks.Length; k++)
        {
            (ColumnPattern pattern, int firstRow, int firstColumn, _, _) = blocks[k];
            panels[k] = new(assemblies[k].Panel, firstRow, firstColumn);
            int height = pattern.Matrix.Rows, firstUnknown = stages.Count;
            foreach ((int row, int column) in assemblies[k].Entries)
            {
                rows[next] = Place(row);
                columns[next++] = Place(column);
            }
            foreach (bool sign in assemblies[k].Unknowns)
            {
                negative.Add(sign);
                stages.Add(program.RowStages[firstRow]);
            }

            int Place(int index) => index < height ? firstRow + index : firstUnknown + index - height;
        }
        return new(stages.Count, panels, rows, columns, [.. negative], [.. stages]);
    }

    private int[] Chunks()
    {
        // Some microseconds of work, against one of handing it to a thread.
        const int EntriesPerChunk = 2048;
        List<int> starts = [0];
        for (int k = 1; k < blocks.Length; k++)
        {
            if (entryStarts[k] - entryStarts[starts[^1]] >= EntriesPerChunk)
                starts.Add(k);
        }
        return [.. starts, blocks.Length];
    }

    private void FillChunk(int chunk, int worker)
    {
        for (int k = chunkStarts[chunk]; k < chunkStarts[chunk + 1]; k++)
        {
            Span<double> own = entries.Span[entryStarts[k]..entryStarts[k + 1]];
            assemblies[k].Fill(cones, blocks[k].FirstColumn, worker, work[worker], own);
        }
    }
}
