using System.Globalization;
using static Sccp.Functions;

namespace Sccp.Files.Tests;

/// <summary>Reads a file by the rules of the Conic Benchmark Format, as a model with a rate for each of its variables.</summary>
internal sealed class CbfModel
{
    private static readonly string[] Order =
    [
        "VER", "POWCONES", "POW*CONES", "OBJSENSE", "PSDVAR", "VAR", "CON",
        "OBJFCOORD", "OBJACOORD", "OBJBCOORD", "FCOORD", "ACOORD", "BCOORD",
    ];

    private readonly Model model = new(1);
    private readonly Dictionary<string, string[][]> sections = [];

    private CbfModel(string text)
    {
        foreach (string[] lines in text.TrimEnd().Split("\n\n").Select(section => section.Split('\n')))
            sections.Add(lines[0], [.. lines.Skip(1).Select(line => line.Split(' '))]);
        Assert.Equal(Order.Where(sections.ContainsKey), sections.Keys);
        string[] domains = [.. sections.GetValueOrDefault("VAR", []).Select(line => line[0])];
        bool Has(string cone) => Array.Exists(domains, domain => domain.Contains(cone, StringComparison.Ordinal));
        Assert.Equal(Has("POW") ? "3" : Has("EXP") ? "2" : "1", sections["VER"][0][0]);

        VectorExpression scalars = model.Controls("x", Size("VAR"));
        VectorExpression[][] matrices = [.. Items("PSDVAR").Select((line, k) => Semidefinite($"X{k}", Whole(line[0])))];
        Expression Scalar(string[] line) => Real(line[^1]) * scalars[Whole(line[^2])];
        Expression Matrix(string[] line) =>
            (line[^3] == line[^2] ? 1 : 2) * Real(line[^1]) * matrices[Whole(line[^4])][Whole(line[^3])][Whole(line[^2])];

        var terms = Items("ACOORD").Select(line => (Row: line[0], Term: Scalar(line)))
            .Concat(Items("FCOORD").Select(line => (Row: line[0], Term: Matrix(line))))
            .Concat(Items("BCOORD").Select(line => (Row: line[0], Term: (Expression)Real(line[1]))))
            .ToLookup(entry => Whole(entry.Row), entry => entry.Term);
        Constrain("VAR", scalars);
        Constrain("CON", [.. Enumerable.Range(0, Size("CON")).Select(row => Sum(terms[row]))]);

        Expression objective = Sum([.. Items("OBJACOORD").Select(Scalar), .. Items("OBJFCOORD").Select(Matrix)])
            + (sections.TryGetValue("OBJBCOORD", out string[][] constant) ? Real(constant[0][0]) : 0);
        if (sections["OBJSENSE"][0][0] == "MAX")
            model.Maximize(objective);
        else
            model.Minimize(objective);
    }

    public static Model Read(string path) => new CbfModel(File.ReadAllText(path)).model;

    private static int Whole(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double Real(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private int Size(string keyword) => sections.TryGetValue(keyword, out string[][] lines) ? Whole(lines[0][0]) : 0;

    /// <summary>The lines of a section, whose header ends in their count.</summary>
    private string[][] Items(string keyword)
    {
        string[][] lines = sections.GetValueOrDefault(keyword, [["0"]]);
        Assert.Equal(lines.Length - 1, Whole(lines[0][^1]));
        return lines[1..];
    }

    private VectorExpression[] Semidefinite(string name, int order)
    {
        VectorExpression[] lower = [.. Enumerable.Range(0, order).Select(i => model.Controls($"{name},{i}", i + 1))];
        VectorExpression Row(int i) => [.. lower.Select((_, j) => lower[Math.Max(i, j)][Math.Min(i, j)])];
        VectorExpression[] rows = [.. Enumerable.Range(0, order).Select(Row)];
        model.Require(LargestEigenvalue([.. rows.Select(row => -row)]) <= 0);
        return rows;
    }

    private void Constrain(string keyword, VectorExpression all)
    {
        int start = 0;
        foreach (string[] line in Items(keyword))
        {
            VectorExpression v = all[start..(start += Whole(line[1]))];
            model.Require(line[0].Split('@', ':') switch
            {
                ["F"] => v.In(Cone.Free(v.Count)),
                ["L+"] => v >= 0,
                ["L="] => v == 0,
                ["Q"] => Norm(v[1..]) <= v[0],
                ["QR"] => v.In(Cone.RotatedSecondOrder(v.Count)),

                // v0 ≥ v1 exp(v2 / v1), and v0 ≥ −v2 exp(v1 / v2 − 1).
                ["EXP"] => VectorExpression.Create(v[2], v[1], v[0]).In(Cone.Exponential),
                ["EXP*"] => VectorExpression.Create(v[2] - v[1], -v[2], v[0]).In(Cone.Exponential),
                [_, var k, "POW"] => v.In(Cone.Power(Exponent("POWCONES", Whole(k)))),
                [_, var k, "POW*"] when Exponent("POW*CONES", Whole(k)) is var e =>
                    VectorExpression.Create(v[0] / e, v[1] / (1 - e), v[2]).In(Cone.Power(e)),
                _ => throw new InvalidDataException($"The format has no cone {line[0]}."),
            });
        }
        Assert.Equal(all.Count, start);
    }

    private double Exponent(string keyword, int index)
    {
        double[] entry = [.. sections[keyword].Skip(1 + 3 * index).Take(3).Select(line => Real(line[0]))];
        Assert.Equal(2, entry[0]);
        return entry[1] / (entry[1] + entry[2]);
    }
}
