using Sccp.Files.Documents;

namespace Sccp.Files.Problems;

/// <summary>Reads the title and the units, which a problem of any kind may have.</summary>
internal static class CaptionReader
{
    public static string[] Keys => ["title", "units"];

    public static string[] UnitKeys => ["time", "amount", "cost"];

    public static Captions Read(Fields top, ValueReader values)
    {
        Fields? units = values.Map(top["units"], "'units'", UnitKeys);
        return new()
        {
            Title = top.Text("title"),
            TimeUnit = units?.Text("time"),
            AmountUnit = units?.Text("amount"),
            CostUnit = units?.Text("cost"),
        };
    }
}
