using Sccp.Bench.Cases;

namespace Sccp.Bench.Tests;

public sealed class CatalogTests : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("sccp-catalog-").FullName;

    [Theory]
    [InlineData("line-25")]
    [InlineData("reentrant-25")]
    [InlineData("mcqn-25")]
    [InlineData("robust-25")]
    [InlineData("design-4")]
    [InlineData("tariff-48")]
    [InlineData("fab-90")]
    public void Each_family_is_the_same_every_time_and_has_an_optimum(string name)
    {
        Case first = Families.Write(name, Path.Combine(scratch, "first")), second = Families.Write(name, Path.Combine(scratch, "second"));

        Assert.Equal(File.ReadAllText(first.File), File.ReadAllText(second.File));
        Assert.Equal(SolveStatus.Optimal, Solver.Solve(first.Read()).Status);
    }

    [Fact]
    public void A_case_in_a_folder_comes_before_a_generated_one_of_its_name()
    {
        string folder = Path.Combine(scratch, "given");
        Case given = Families.Write("fab-20", folder);
        var catalog = new Catalog([folder], scratch);

        Assert.Equal(new Case("fab-20", given.File, given.Network, Intervals: 16), catalog.Find("fab-20@16"));
        Assert.Equal("fab-30 (generated)", catalog.Find("fab-30").Name);
    }

    [Theory]
    [InlineData("lime-100")]
    [InlineData("line-0")]
    [InlineData("line-10@many")]
    public void A_wrong_name_is_refused_by_name(string name) =>
        Assert.Contains($"'{name}'", Assert.Throws<BenchmarkException>(() => new Catalog([], scratch).Find(name)).Message);

    public void Dispose() => Directory.Delete(scratch, recursive: true);
}
