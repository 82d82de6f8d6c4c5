using System.Runtime.CompilerServices;
using Sccp.LinearAlgebra;

namespace Sccp.Methods.Simplex.Rates;

/// <summary>The impulses that the rates program makes room for, with large bounds whose limit they are.</summary>
[Flags]
internal enum Impulses
{
    None = 0,

    /// <summary>Each state may fall short, at a large cost.</summary>
    InPrices = 1,

    /// <summary>Each control that nothing else limits has a large limit.</summary>
    InPlan = 2,
}

/// <summary>States a linear problem with constant data as a <see cref="RatesProgram"/>.</summary>
internal sealed class StandardForm
{
    private readonly Problem problem;
    private readonly double sense;
    private readonly ConeKind[] balances, capacities;
    private readonly List<Variable> variables = [];

    /// <summary>The basic variable of each row of K1 and of K2, or −1 if the row sets no limit.</summary>
    private readonly int[] balanceOwners, capacityOwners;

    /// <summary>The headroom of each control variable that has one.</summary>
    private readonly Dictionary<int, int> headrooms = [];

    private readonly int states;

    private StandardForm(Problem problem, Impulses impulses)
    {
        this.problem = problem;
        sense = problem.Sense == Sense.Maximize ? 1 : -1;
        balances = Kinds(problem.K1.AsSpan(), problem.Alpha.At(0));
        capacities = Kinds(problem.K2.AsSpan(), problem.B.At(0));
        balanceOwners = [.. Enumerable.Repeat(-1, balances.Length)];
        capacityOwners = [.. Enumerable.Repeat(-1, capacities.Length)];

        AddStates();
        if (impulses.HasFlag(Impulses.InPrices))
            Sources = AddShortfalls();
        states = variables.Count;
        AddControls(impulses.HasFlag(Impulses.InPlan));
    }

    /// <summary>The state that each shortfall is the negative of.</summary>
    private Dictionary<int, int> Sources { get; } = [];

    public static RatesProgram Of(Problem problem, Impulses impulses) =>
        new StandardForm(problem, impulses).Build() with { Impulses = impulses };

    /// <summary>The cone of each entry. One whose limit is out of reach is free.</summary>
    public static ConeKind[] Kinds(ReadOnlySpan<Cone> cones, ReadOnlySpan<double> limits = default)
    {
        List<ConeKind> kinds = [];
        foreach (Cone cone in cones)
        {
            for (int k = 0; k < cone.Size; k++)
                kinds.Add(!limits.IsEmpty && limits[kinds.Count] >= Problem.NoLimit ? ConeKind.Free : cone.Kind);
        }
        return [.. kinds];
    }

    private int Add(Variable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    /// <summary>A state that is alone in its column stands for its equality, which then needs no variable of its own.</summary>
    private void AddStates()
    {
        foreach (var (k, kind) in Kinds(problem.K4.AsSpan()).Index())
        {
            if (kind == ConeKind.Zero)
                continue;
            bool owns = problem.F.RowsOf(k) is [int only] && balances[only] == ConeKind.Zero && balanceOwners[only] < 0;
            int state = Add(new(Meaning.State, k, kind, owns ? 1 / Math.Abs(problem.F.ValuesOf(k)[0]) : 1));
            if (owns)
                balanceOwners[problem.F.RowsOf(k)[0]] = state;
        }
        for (int i = 0; i < balances.Length; i++)
        {
            if (balances[i] == ConeKind.Nonnegative)
                balanceOwners[i] = Add(new(Meaning.Surplus, i, ConeKind.Nonnegative));
        }
    }

    private Dictionary<int, int> AddShortfalls()
    {
        Dictionary<int, int> sources = [];
        for (int v = 0, count = variables.Count; v < count; v++)
        {
            if (variables[v].Kind == ConeKind.Nonnegative)
                sources[Add(variables[v] with { Meaning = Meaning.Shortfall })] = v;
        }
        return sources;
    }

    private void AddControls(bool limitAll)
    {
        ConeKind[] kinds = Kinds(problem.K3.AsSpan());
        bool[] bounding = limitAll ? BoundingRows(kinds) : [];
        for (int j = 0; j < kinds.Length; j++)
        {
            bool needsLimit = limitAll && !problem.H.RowsOf(j).ToArray().Any(row => bounding[row]);
            if (kinds[j] != ConeKind.Zero)
                AddControl(j, 1, needsLimit);
            if (kinds[j] == ConeKind.Free)
                AddControl(j, -1, needsLimit);
        }
        for (int i = 0; i < capacities.Length; i++)
        {
            if (capacities[i] != ConeKind.Free)
                capacityOwners[i] = Add(new(Meaning.Slack, i, capacities[i]));
        }
        for (int i = 0; i < balances.Length; i++)
        {
            if (balances[i] == ConeKind.Zero && balanceOwners[i] < 0)
                balanceOwners[i] = Add(new(Meaning.Surplus, i, ConeKind.Zero));
        }
    }

    private void AddControl(int column, double sign, bool needsLimit)
    {
        int control = Add(new(Meaning.Control, column, ConeKind.Nonnegative, sign));
        if (needsLimit)
            headrooms[control] = Add(new(Meaning.Headroom, column, ConeKind.Nonnegative));
    }

    /// <summary>Whether each row of K2 bounds every control in it.</summary>
    private bool[] BoundingRows(ConeKind[] controls)
    {
        bool[] bounding = Array.ConvertAll(capacities, kind => kind != ConeKind.Free);
        foreach (var (row, column, value) in problem.H.Entries)
            bounding[row] &= value > 0 && controls[column] != ConeKind.Free;
        return bounding;
    }

    private RatesProgram Build()
    {
        bool[] isBasic = new bool[variables.Count];
        double[] values = new double[variables.Count], levels = new double[variables.Count];
        double[] rowFactors = new double[balances.Length], gains = new double[variables.Count];
        for (int v = 0; v < variables.Count; v++)
            gains[v] = Gain(v);
        foreach (var (i, owner) in balanceOwners.Index().Where(row => row.Item >= 0))
        {
            isBasic[owner] = true;
            rowFactors[i] = variables[owner].Meaning == Meaning.State ? Math.Sign(problem.F.ValuesOf(variables[owner].Index)[0]) : 1;
            values[owner] = rowFactors[i] * problem.A.At(0)[i];
            levels[owner] = rowFactors[i] * problem.Alpha.At(0)[i];
        }
        foreach (var (i, owner) in capacityOwners.Index().Where(row => row.Item >= 0))
        {
            isBasic[owner] = true;
            values[owner] = problem.B.At(0)[i];
        }
        foreach (int headroom in headrooms.Values)
            isBasic[headroom] = true;

        SparseMatrix tableau = Tableau(isBasic, rowFactors);
        for (int v = 0; v < variables.Count; v++)
        {
            if (!isBasic[v])
                values[v] = ReducedCost(tableau, v, gains);
            if (variables[v].Meaning == Meaning.Control)
                levels[v] = -sense * variables[v].Unit * problem.Gamma.At(0)[variables[v].Index];
        }

        double[] units = Balancing.Apply(tableau, isBasic);
        for (int v = 0; v < variables.Count; v++)
        {
            variables[v] = variables[v] with { Unit = variables[v].Unit * units[v] };
            values[v] *= isBasic[v] ? 1 / units[v] : units[v];
            levels[v] *= isBasic[v] ? 1 / units[v] : units[v];
        }
        return new([.. variables], states, tableau, isBasic, values, levels, balanceOwners);
    }

    private double Gain(int v) => variables[v].Meaning switch
    {
        Meaning.State => sense * variables[v].Unit * problem.D.At(0)[variables[v].Index],
        Meaning.Control => sense * variables[v].Unit * problem.C.At(0)[variables[v].Index],
        Meaning.Shortfall => -Gain(Sources[v]),
        _ => 0,
    };

    /// <summary>Summed so that costs which cancel leave exactly zero.</summary>
    [MethodImpl(Hot.Loop)]
    private static double ReducedCost(SparseMatrix tableau, int v, double[] gains)
    {
        double sum = -gains[v];
        for (int k = tableau.Starts[v]; k < tableau.Starts[v + 1]; k++)
            Cancellation.Add(ref sum, tableau.Values[k] * gains[tableau.Indices[k]]);
        return sum;
    }

    [MethodImpl(Hot.Loop)]
    private SparseMatrix Tableau(bool[] isBasic, double[] rowFactors)
    {
        int most = variables.Count;
        for (int v = 0; v < variables.Count; v++)
        {
            Variable source = variables[Sources.GetValueOrDefault(v, v)];
            if (source.Meaning == Meaning.Control)
                most += problem.G.RowsOf(source.Index).Length + problem.H.RowsOf(source.Index).Length;
            else if (source.Meaning == Meaning.State)
                most += problem.F.RowsOf(source.Index).Length;
        }

        int[] starts = new int[variables.Count + 1], indices = new int[most];
        double[] entries = new double[most];
        int count = 0;
        for (int v = 0; v < variables.Count; starts[++v] = count)
        {
            int source = Sources.GetValueOrDefault(v, v);
            var (meaning, index, _, unit) = variables[source];
            if (isBasic[v])
                continue;
            if (isBasic[source])
            {
                Append(source, -1);
            }
            else if (meaning == Meaning.State)
            {
                AppendColumn(problem.F, index, balanceOwners, rowFactors, source == v ? unit : -unit);
            }
            else
            {
                AppendColumn(problem.G, index, balanceOwners, rowFactors, unit);
                AppendColumn(problem.H, index, capacityOwners, null, unit);
                if (headrooms.TryGetValue(v, out int headroom))
                    Append(headroom, 1);
            }
        }
        return SparseMatrix.Compress(variables.Count, variables.Count, starts, indices, entries);

        void AppendColumn(SparseMatrix matrix, int column, int[] owners, double[]? factors, double unit)
        {
            for (int k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
            {
                int row = matrix.Indices[k];
                if (owners[row] >= 0)
                    Append(owners[row], unit * (factors?[row] ?? 1) * matrix.Values[k]);
            }
        }

        void Append(int row, double entry)
        {
            indices[count] = row;
            entries[count++] = entry;
        }
    }
}
