namespace Sccp.Conic.Narrow;

/// <summary>A number for each stage, or one for all.</summary>
internal readonly struct PerStage
{
    private readonly double[]? values;
    private readonly double constant;

    private PerStage(double[]? values, double constant)
    {
        this.values = values;
        this.constant = constant;
    }

    public bool IsConstant => values is null;

    public bool IsZero => IsAlways(0);

    public bool IsEverNegative => values is null ? constant < 0 : Array.Exists(values, value => value < 0);

    public double this[int stage] => values is null ? constant : values[stage];

    public static implicit operator PerStage(double constant) => new(null, constant);

    /// <summary>Takes over an array, unless all its values are the same.</summary>
    public static implicit operator PerStage(double[] values) =>
        values.AsSpan().ContainsAnyExcept(values[0]) ? new(values, 0) : new(null, values[0]);

    public bool IsAlways(double value) => values is null && constant == value;

    public bool Contains(double value) => values?.AsSpan().Contains(value) ?? constant == value;

    /// <summary>The values of some stages.</summary>
    public PerStage At(int[] stages) => values is { } all ? Array.ConvertAll(stages, stage => all[stage]) : this;

    public PerStage Times(PerStage factor) =>
        IsZero || factor.IsAlways(1) ? this : IsAlways(1) ? factor : With(factor, (value, times) => value * times);

    public PerStage Plus(PerStage term) => IsZero ? term : term.IsZero ? this : With(term, (value, plus) => value + plus);

    /// <summary>A function of this and another, stage by stage.</summary>
    public PerStage With(PerStage other, Func<double, double, double> combine)
    {
        if ((values ?? other.values) is not { Length: var stages })
            return combine(constant, other.constant);
        double[] combined = GC.AllocateUninitializedArray<double>(stages);
        for (int k = 0; k < stages; k++)
            combined[k] = combine(this[k], other[k]);
        return combined;
    }

    /// <summary>The mean size of the values that are neither zero nor infinite, or 0 if there are none.</summary>
    public double Typical()
    {
        double sum = 0;
        int count = 0;
        foreach (double value in values ?? [constant])
        {
            bool counts = value != 0 && double.IsFinite(value);
            sum += counts ? Math.Abs(value) : 0;
            count += counts ? 1 : 0;
        }
        return sum / Math.Max(count, 1);
    }
}
