using Sccp.LinearAlgebra;

namespace Sccp.Conic.Narrow;

// The way between a program, by stage and in its own units, and a strip, by step and lane.
internal sealed unsafe partial class Strip
{
    /// <summary>The largest entry of b in a row, in size.</summary>
    public double LargestRightSide(int row)
    {
        double largest = 0;
        for (int step = 0; step < layout.Steps; step++)
            largest = Math.Max(largest, Vectors.MaxAbs(new(rightSides + step * rows + row, Lanes.Count)));
        return largest;
    }

    /// <summary>Starts each column at no more than is given, and those that share a capacity at no more than even shares of it.</summary>
    public void Start(double[] most, int[] capacityRows)
    {
        Entry[][] capacities = Array.ConvertAll(capacityRows, row => Array.FindAll(entries, entry => entry.Place == row));
        for (int step = 0; step < layout.Steps; step++)
        {
            Lanes* starts = Variables.Steps(step);
            for (int j = 0; j < columns; j++)
                starts[j] = new(most[j]);
            foreach (Entry[] users in capacities)
            {
                foreach (Entry user in users)
                {
                    Lanes perUnit = (new Lanes(users.Length) * *user.At(step)).Inverse(new(Variables.Tiny));
                    Lanes share = rightSides[step * rows + user.Place] * perUnit;
                    starts[user.Column] = share.Clamp(new(NarrowSettings.LeastStartingValue), starts[user.Column]);
                }
            }
            Variables.Start(step);
        }
    }

    /// <summary>Starts each column at the program's zero.</summary>
    public void StartAtZero()
    {
        foreach (var (j, column) in layout.Columns.Index())
            Load(layout.Program.Columns[column].Lower, -1 / layout.Scaling.Columns[column], Variables.Steps(0) + j, columns);
        for (int step = 0; step < layout.Steps; step++)
            Variables.Start(step, share: 1);
    }

    /// <summary>Writes x + Δx in the program's units. A value within a tolerance of a bound is put on it.</summary>
    public void ReadValues(double[][] values, double tolerance)
    {
        foreach (var (j, column) in layout.Columns.Index())
        {
            NarrowColumn own = layout.Program.Columns[column];
            double unit = layout.Scaling.Columns[column], near = tolerance * unit;
            double[] target = values[column];
            for (int step = 0; step < layout.Steps; step++)
            {
                Lanes scaled = Variables.Values(step)[j] + Variables.Steps(step)[j];
                foreach (var (lane, stage) in StagesOf(step))
                    target[stage] = own.ValueAt(stage, unit * scaled[lane], near);
            }
        }
    }

    /// <summary>Writes y + Δy in the program's units.</summary>
    public void ReadMultipliers(double[][] target)
    {
        for (int row = 0; row < rows; row++)
        {
            double unit = layout.Scaling.Money / layout.Scaling.Rows[row];
            for (int step = 0; step < layout.Steps; step++)
            {
                Lanes scaled = multipliers[step * rows + row] + multiplierSteps[step * rows + row];
                foreach (var (lane, stage) in StagesOf(step))
                    target[row][stage] = unit * scaled[lane];
            }
        }
    }

    /// <summary>Marks the stages in which Δx is longer than a size.</summary>
    public void MarkMoving(bool[] moving, double size)
    {
        for (int step = 0; step < layout.Steps; step++)
        {
            Lanes squares = default;
            foreach (ref readonly Lanes change in new ReadOnlySpan<Lanes>(Variables.Steps(step), columns))
                squares += change * change;
            foreach (var (lane, stage) in StagesOf(step))
                moving[stage] = squares[lane] > size * size;
        }
    }

    /// <summary>Scatters a multiple of a datum over the steps, which lie a stride apart.</summary>
    private void Load(PerStage datum, double factor, Lanes* target, int stride)
    {
        for (int step = 0; step < layout.Steps && !datum.IsZero; step++)
        {
            foreach (var (lane, stage) in StagesOf(step))
                target[step * stride][lane] = factor * datum[stage];
        }
    }

    private Entry[] LoadEntries(int[] chosen, List<NarrowColumn> all, double[] units, Arena arena)
    {
        List<Entry> loaded = [];
        foreach (var (j, column) in chosen.Index())
        {
            foreach (NarrowEntry entry in all[column].Entries)
            {
                // Columns are fixed at zero in the empty stages. Choices are not, so their coefficients must be zero there.
                bool isConstant = entry.Coefficient.IsConstant && all == layout.Program.Columns;
                double factor = units[column] / layout.Scaling.Rows[entry.Row];
                Lanes* values = arena.Lanes(isConstant ? 1 : layout.Steps);
                if (isConstant)
                    *values = new(factor * entry.Coefficient[0]);
                else
                    Load(entry.Coefficient, factor, values, stride: 1);
                loaded.Add(new(j, layout.Pattern.Place(entry), values, isConstant ? 0 : 1));
            }
        }
        return [.. loaded];
    }

    private Term[] NormalTerms()
    {
        List<Term> found = [];
        for (int a = 0; a < entries.Length; a++)
        {
            for (int b = a; b >= 0 && entries[b].Column == entries[a].Column; b--)
            {
                double factor = a == b ? 1 + NarrowSettings.DiagonalShare : entries[a].Place == entries[b].Place ? 2 : 1;
                found.Add(new(entries[a], entries[b], factor, layout.Pattern.Find(entries[a].Place, entries[b].Place)));
            }
        }
        return [.. found];
    }

    /// <summary>Loads b, less what the variables make up at their origins.</summary>
    private void LoadRows()
    {
        for (int row = 0; row < rows; row++)
            Load(layout.Program.Rows[row], 1 / layout.Scaling.Rows[row], rightSides + row, rows);
        foreach (NarrowColumn column in layout.Program.Columns.Concat(layout.Program.Choices).Where(column => !column.Lower.IsZero))
        {
            foreach (var (row, coefficient, inNextStage) in column.Entries)
            {
                double factor = 1 / layout.Scaling.Rows[row];
                for (int step = 0; step < layout.Steps; step++)
                {
                    foreach (var (lane, stage) in StagesOf(step))
                    {
                        if ((inNextStage ? stage - 1 : stage) is >= 0 and var own)
                            rightSides[step * rows + row][lane] -= factor * coefficient[own] * column.Origin(own);
                    }
                }
            }
        }
    }

    private void LoadColumns()
    {
        foreach (var (j, column) in layout.Columns.Index())
        {
            NarrowColumn own = layout.Program.Columns[column];
            double unit = layout.Scaling.Columns[column], perUnit = 1 / unit;
            Load(own.Cost, unit / layout.Scaling.Money, Variables.Costs(0) + j, columns);
            Load(own.Lower, perUnit, Variables.Weights(0) + j, columns);
            for (int step = 0; step < layout.Steps; step++)
            {
                foreach (var (lane, stage) in StagesOf(step))
                    Variables.Values(step)[j][lane] = (own.Upper[stage] - own.Origin(stage)) * perUnit;
            }
        }
    }

    private LaneStages StagesOf(int step) => new(layout.FirstStage(index, step), layout.Steps);

    /// <summary>The lanes of a step that are not empty, each with its stage.</summary>
    private struct LaneStages(int first, int steps)
    {
        private int lane = first >= 0 ? -1 : (-first - 1) / steps;

        public readonly (int Lane, int Stage) Current => (lane, first + lane * steps);

        public readonly LaneStages GetEnumerator() => this;

        public bool MoveNext() => ++lane < Lanes.Count;
    }
}
