using Sccp.Files.Input;

namespace Sccp.Files.Tables;

/// <summary>A sheet of a workbook, and how much its best row looks like the header.</summary>
internal sealed record Sheet(string Name, bool IsVisible, int Score)
{
    public bool IsCalled(string? name) => TextDecoding.Clean(Name).Trim().Equals(name, StringComparison.OrdinalIgnoreCase);
}

/// <summary>Chooses the sheet of a workbook that holds a table.</summary>
internal static class SheetChoice
{
    /// <summary>A sheet whose score is so many times smaller is no rival.</summary>
    private const int Outscored = 100;

    /// <summary>
    /// The sheet that is named. Otherwise it is the one with the usual name, or else the one with the best header; and a hidden sheet
    /// only if no visible one could hold the table.
    /// </summary>
    public static string Of(List<Sheet> sheets, TableFile file, Findings findings)
    {
        if (file.Sheet is { } wanted)
        {
            string hint = Spelling.Suggest(wanted, [.. sheets.Select(sheet => sheet.Name)]);
            return sheets.Find(sheet => sheet.IsCalled(wanted))?.Name
                ?? throw new InputException(file.NamedAt, $"'{file.Path}' has no sheet {Spelling.Quote(wanted)}. {hint}");
        }

        int least = sheets.Max(sheet => sheet.Score) / Outscored;
        Sheet? usual = sheets.Find(sheet => sheet.IsCalled(file.UsualSheet));
        List<Sheet> visible = sheets.FindAll(sheet => sheet.IsVisible && sheet.Score > least);
        Sheet chosen = usual is { IsVisible: true }
            ? usual
            : visible.MaxBy(sheet => sheet.Score) ?? usual ?? sheets.MaxBy(sheet => sheet.Score)!;
        string name = Spelling.Quote(chosen.Name), remedy = "To choose, give 'sheet'.";
        if (!chosen.IsVisible)
            findings.Warn(file.NamedAt, $"The sheet {name} of '{file.Path}' is hidden, but no other holds the table, so it is read.");
        else if (usual is { IsVisible: false })
            findings.Warn(file.NamedAt, $"The sheet {Spelling.Quote(usual.Name)} of '{file.Path}' is hidden, so {name} is read. {remedy}");
        else if (usual is null && visible.Count > 1)
            findings.Warn(file.NamedAt, $"Several sheets of '{file.Path}' could hold the table. {name} is read. {remedy}");
        return chosen.Name;
    }
}
