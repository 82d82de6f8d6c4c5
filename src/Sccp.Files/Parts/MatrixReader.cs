using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>Reads a matrix in any of its four forms.</summary>
internal sealed class MatrixReader(ValueReader values, LinkedFiles files)
{
    private long total;

    public static string[] Keys => ["diagonal", "rows", "columns", "entries", "file"];

    /// <summary>The matrix, or null if it is left out, has no rows, or is too wrong to have a size.</summary>
    public SparseMatrix? Read(Node? node, string name, Extent rows, Extent columns)
    {
        if (Read(node, name) is not { } matrix)
            return null;
        if (Math.Max(matrix.Rows, matrix.Columns) > Limits.Dimension)
            throw new InputException(node!.Place, $"The matrix is over the limit of {Limits.Dimension} rows or columns.");
        if ((total += (long)matrix.Count + matrix.Columns) > Limits.MatrixEntries)
            throw new InputException(node!.Place, $"Together the matrices pass the limit of {Limits.MatrixEntries} entries and columns.");
        rows.Agree(matrix.Rows, name, "row", "rows", node!);
        columns.Agree(matrix.Columns, name, "column", "columns", node!);
        return matrix;
    }

    private SparseMatrix? Read(Node? node, string name)
    {
        if (node is null or Sequence { Items: [] })
            return null;
        if (node is Sequence rows)
            return FromRows(rows.Items, name);
        if (node is not Mapping || values.Map(node, $"the matrix {name}", Keys) is not { } fields)
        {
            values.Mismatch(node, $"the matrix {name}", "a list of rows, {diagonal: …}, {rows: …, columns: …, entries: …} or {file: …}");
            return null;
        }

        string? form = fields["file"] is not null ? "file" : fields["diagonal"] is not null ? "diagonal" : null;
        foreach (string key in Keys)
        {
            if (form is not null && key != form)
                fields.Forbid(key, $"does not go with '{form}'. Keep one of them.");
        }
        return form switch
        {
            "file" => files.Resolve(fields) is { } path ? FromFile(path, fields["file"]!.Place) : null,
            "diagonal" => FromDiagonal(fields, name),
            _ => FromEntries(fields, name),
        };
    }

    private SparseMatrix? FromFile(string path, Place namedAt) =>
        values.Findings.Attempt(() => MatrixMarket.Read(path, namedAt, values.Findings));

    private SparseMatrix? FromRows(Node[] rows, string name)
    {
        string what = $"each entry of {name}";
        var entries = new List<MatrixEntry>();
        int width = -1;
        for (int i = 0; i < rows.Length; i++)
        {
            if (rows[i] is not Sequence { Items: var row })
            {
                values.Mismatch(rows[i], $"each row of {name}", "a list", "A matrix of one row is written [[1, 2]].");
                return null;
            }
            width = i == 0 ? row.Length : width;
            if (row.Length != width)
            {
                string count = Spelling.Count(row.Length, "entry", "entries");
                values.Findings.Error(rows[i].Place, $"Row {i + 1} of {name} has {count}, but its first has {width}. Make them equal.");
            }
            for (int j = 0; j < Math.Min(width, row.Length); j++)
            {
                if (values.Number(row[j], what) is { } value and not 0)
                    entries.Add(new(i, j, value));
            }
        }
        return SparseMatrix.FromEntries(rows.Length, width, entries);
    }

    private SparseMatrix? FromDiagonal(Fields fields, string name)
    {
        string what = $"each entry of {name}";
        return values.List(fields["diagonal"], "'diagonal'") is { } items
            ? SparseMatrix.Diagonal(Array.ConvertAll(items, item => values.Number(item, what) ?? 0))
            : null;
    }

    private SparseMatrix? FromEntries(Fields fields, string name)
    {
        int? rows = values.Whole(fields.Required("rows"), "'rows'", 0, Limits.Dimension);
        int? columns = values.Whole(fields.Required("columns"), "'columns'", 0, Limits.Dimension);
        Node[] items = values.List(fields.Required("entries"), "'entries'") ?? [];
        if (rows is not { } m || columns is not { } n)
            return null;

        string what = $"each value of {name}";
        var entries = new List<MatrixEntry>(items.Length);
        foreach (Node item in items)
        {
            if (item is not Sequence { Items: [var rowNode, var columnNode, var valueNode] })
            {
                values.Findings.Error(item.Place, $"Each entry of {name} must be three numbers: [row, column, value].");
                continue;
            }
            double? row = values.Number(rowNode, "the row"), column = values.Number(columnNode, "the column");
            double? value = values.Number(valueNode, what);
            if (row is not { } i || column is not { } j || value is null)
                continue;
            if (!(i >= 0 && i < m && j >= 0 && j < n && double.IsInteger(i) && double.IsInteger(j)))
            {
                string position = $"({Spelling.Show(i)}, {Spelling.Show(j)})";
                values.Findings.Error(item.Place, $"{name} is {m} by {n} and has no entry {position}. Rows and columns count from 0.");
            }
            else if (value != 0)
            {
                entries.Add(new((int)i, (int)j, value.Value));
            }
        }
        return MatrixEntries.ToMatrix(m, n, entries, fields.Place, values.Findings);
    }
}
