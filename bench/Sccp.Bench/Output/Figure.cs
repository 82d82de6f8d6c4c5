namespace Sccp.Bench.Output;

/// <summary>A positive measurement. It is only a lower bound if it comes of a run that was stopped.</summary>
internal readonly record struct Figure(double Value, bool IsLowerBound = false, string Unit = "")
{
    public const string None = "–";

    public static Figure Mebibytes(long bytes) => new(bytes / (1024.0 * 1024));

    public static Figure Ratio(double numerator, double denominator) => new Figure(numerator).Over(denominator);

    public static Figure GeometricMean(IEnumerable<Figure> ratios) =>
        new(Math.Exp(ratios.Average(ratio => Math.Log(ratio.Value))), Unit: "×");

    public Figure Over(double denominator) => new(Value / denominator, IsLowerBound, "×");

    /// <summary>Three significant digits, or the whole part if that is longer.</summary>
    public override string ToString()
    {
        if (!double.IsFinite(Value))
            return None;
        int decimals = Value > 0 ? Math.Max(0, 2 - (int)Math.Floor(Math.Log10(Value))) : 0;
        return $"{(IsLowerBound ? "> " : "")}{Value.ToString($"F{decimals}", null)}{Unit}";
    }
}
