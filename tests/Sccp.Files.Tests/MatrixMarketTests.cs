using System.Globalization;
using System.Text;

namespace Sccp.Files.Tests;

public sealed class MatrixMarketTests : Folder
{
    [Theory]
    [InlineData("coordinate real general\n% note\n\n2 2 3\n2 2 -4\n1 1 1.5\n  1\t2   2e0 % why\n", 1.5, 2, 0, -4)]
    [InlineData("Coordinate Integer Symmetric\r\n2 2 2\r\n1 1 1\r\n2 1 3", 1, 3, 3, 0)]
    [InlineData("coordinate real skew-symmetric\n2 2 1\n2 1 3\n", 0, -3, 3, 0)]
    [InlineData("coordinate pattern general\n2 2 2\n1 2\n2 1\n", 0, 1, 1, 0)]
    [InlineData("coordinate pattern symmetric\n2 2 1\n2 1\n", 0, 1, 1, 0)]
    [InlineData("array real general\n2 2\n1\n2\n3\n4\n", 1, 3, 2, 4)]
    [InlineData("array real symmetric\n2 2\n1\n2\n3\n", 1, 2, 2, 3)]
    [InlineData("array integer skew-symmetric\n2 2\n5\n", 0, -5, 5, 0)]
    [InlineData("array real general\n2\u00A02\n1.5D+01\n-2.5d-1\n1.0-100\n+.5\n", 15, 1e-100, -0.25, 0.5)]
    public void Each_form_of_the_specification(string text, double a, double b, double c, double d) =>
        Assert.Equal([[a, b], [c, d]], Dense(Matrix(Text(text)).Problem.G));

    [Theory]
    [InlineData("coordinate complex general\n1 1 1\n1 1 1 0\n", "G.mtx:1: error: The matrix is complex")]
    [InlineData("coordinate real generl\n1 1 0\n", "Did you mean 'general'?")]
    [InlineData("coordinate real general\n2 2 3\n1 1 1\n", "after 1 of its 3 entries")]
    [InlineData("coordinate real general\n2 2 1\n1 1 1\n2 2 1\n", "G.mtx:4: error: There are more entries")]
    [InlineData("coordinate real general\n2 2 1\n0 1 1\n", "counts from 1")]
    [InlineData("coordinate real general\n2 2 1\n1 1 nan\n", "G.mtx:3: error: 'nan' is not a number")]
    [InlineData("coordinate real general\n2 2 1\n1 1 1,5\n", "'1,5' is not a number")]
    [InlineData("coordinate real general\n2 2 1\n1 1\n", "then a value")]
    [InlineData("coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "lists both")]
    [InlineData("coordinate real symmetric\n2 3 0\n", "cannot be symmetric")]
    [InlineData("coordinate real skew-symmetric\n2 2 1\n1 1 1\n", "zeros on its diagonal")]
    public void Each_breach_of_it(string text, string message) =>
        Assert.Contains(message, Refusal(() => Matrix(Text(text))), StringComparison.Ordinal);

    [Fact]
    public void Repeated_entries_are_added_with_a_warning()
    {
        ProblemFile file = Matrix(Text("coordinate real general\n1 1 2\n1 1 1\n1 1 2\n"));

        Assert.Equal(3, file.Problem.G[0, 0]);
        Assert.Contains("added", Assert.Single(file.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_long_packed_file_gives_every_number_exactly_and_any_cut_in_it_is_noticed()
    {
        var random = new Random(1);
        string[] numbers =
        [
            .. Enumerable.Range(0, 30_000).Select(i =>
                ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 12))).ToString($"G{1 + i % 17}", CultureInfo.InvariantCulture)),
        ];
        byte[] packed = Gzip(Text($"array real general\n1 {numbers.Length}\n{string.Join('\n', numbers)}\n"));

        Assert.Equal(numbers.Select(text => double.Parse(text, CultureInfo.InvariantCulture)), Dense(Matrix(packed).Problem.G)[0]);
        foreach (int lost in new[] { 1, 4, 9, 12, 1000, packed.Length - 10 })
            Assert.Contains("cut off", Refusal(() => Matrix(packed[..^lost])), StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_packed_in_parts_is_read_whole() =>
        Assert.Equal([[1, 2]], Dense(Matrix([.. Gzip(Text("array real general\n1 2\n1\n")), .. Gzip("2\n"u8)]).Problem.G));

    private static byte[] Text(string afterBanner) => Encoding.UTF8.GetBytes("%%MatrixMarket matrix " + afterBanner);

    private ProblemFile Matrix(byte[] bytes)
    {
        Save("G.mtx", bytes);
        return Read("kind: sccp\nhorizon: 1\nG: {file: G.mtx}");
    }
}
