using System.Diagnostics;

namespace Sccp.Conic.Narrow;

/// <summary>
/// What is left of the normal equations once every run is eliminated: a block tridiagonal matrix on the seams, bordered by the
/// choices. It is positive definite on the seams and negative definite on the choices, so LDL' needs no pivoting.
/// </summary>
internal sealed unsafe class SeamSystem
{
    private readonly StageElimination pattern;
    private readonly StripFactor[] strips;
    private readonly int seamRows;
    private readonly int[] first;
    private readonly double[][] matrix;
    private readonly double[] side;

    /// <summary>For each run, its places that are left, each with its unknown here.</summary>
    private readonly (int Place, int Unknown)[][] joints;

    public SeamSystem(StageElimination pattern, StripFactor[] strips)
    {
        this.pattern = pattern;
        this.strips = strips;
        int runs = strips.Length * Lanes.Count, width = pattern.Linked.Length;
        seamRows = runs * width;
        side = new double[seamRows + pattern.Choices];
        first = new int[side.Length];
        matrix = new double[side.Length][];
        for (int i = 0; i < side.Length; i++)
        {
            first[i] = i < seamRows ? Math.Max(0, (i / width - 1) * width) : 0;
            matrix[i] = new double[i + 1 - first[i]];
        }

        joints = new (int, int)[runs][];
        for (int run = 0; run < runs; run++)
        {
            List<(int, int)> own = [];
            for (int k = 0; k < width; k++)
                own.Add((pattern.Seam(pattern.Linked[k]), run * width + k));
            for (int k = 0; k < width && run + 1 < runs; k++)
                own.Add((pattern.Linked[k], (run + 1) * width + k));
            for (int c = 0; c < pattern.Choices; c++)
                own.Add((pattern.Choice(c), seamRows + c));
            joints[run] = [.. own];
        }
    }

    /// <summary>The choices' part of the last solution.</summary>
    public ReadOnlySpan<double> Choices => side.AsSpan(seamRows);

    /// <summary>Gathers and factors what the strips' fronts hold, with −1 / weight on the diagonal of each choice.</summary>
    public void Factor(Lanes choiceWeights, double shift)
    {
        Array.ForEach(matrix, row => Array.Clear(row));
        for (int run = 0; run < joints.Length; run++)
            Gather(joints[run], strips[run / Lanes.Count].Front, run % Lanes.Count);
        for (int i = 0; i < matrix.Length; i++)
        {
            Span<double> row = matrix[i].AsSpan(..^1);
            for (int j = first[i]; j < i; j++)
            {
                for (int k = Math.Max(first[i], first[j]); k < j; k++)
                    At(i, j) -= At(i, k) * At(j, k);
            }
            double pivot = At(i, i);
            for (int j = 0; j < row.Length; j++)
            {
                double multiplier = row[j] / matrix[first[i] + j][^1];
                pivot -= multiplier * row[j];
                row[j] = multiplier;
            }
            At(i, i) = i < seamRows ? Math.Max(pivot, 0) + shift : Math.Min(pivot, 0) - 1 / (choiceWeights[i - seamRows] + Variables.Tiny);
        }
    }

    /// <summary>Gathers the strips' right sides, and leaves the solution in their place. A choice moves by D (pull + E'δy).</summary>
    public void Solve(Lanes choicePulls)
    {
        Array.Clear(side);
        for (int c = 0; c < pattern.Choices; c++)
            side[seamRows + c] = -choicePulls[c];
        for (int run = 0; run < joints.Length; run++)
        {
            foreach (var (place, unknown) in joints[run])
                side[unknown] += strips[run / Lanes.Count].Side[place][run % Lanes.Count];
        }
        for (int i = 0; i < side.Length; i++)
        {
            for (int j = first[i]; j < i; j++)
                side[i] -= At(i, j) * side[j];
        }
        for (int i = 0; i < side.Length; i++)
            side[i] /= At(i, i);
        for (int i = side.Length - 1; i >= 0; i--)
        {
            for (int j = first[i]; j < i; j++)
                side[j] -= At(i, j) * side[i];
        }

        foreach (StripFactor strip in strips)
            new Span<Lanes>(strip.Side, pattern.Places).Clear();
        for (int run = 0; run < joints.Length; run++)
        {
            foreach (var (place, unknown) in joints[run])
                strips[run / Lanes.Count].Side[place][run % Lanes.Count] = side[unknown];
        }
    }

    private void Gather((int Place, int Unknown)[] places, Lanes* front, int lane)
    {
        for (int a = 0; a < places.Length; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                if (pattern.Find(places[a].Place, places[b].Place) is >= 0 and var slot)
                    At(places[a].Unknown, places[b].Unknown) += front[slot][lane];
            }
        }
    }

    private ref double At(int row, int column)
    {
        Debug.Assert(first[row] <= column && column <= row);
        return ref matrix[row][column - first[row]];
    }
}
