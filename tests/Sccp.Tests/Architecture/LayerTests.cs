namespace Sccp.Tests.Architecture;

/// <summary>Holds the source to the layout that docs/architecture.md describes.</summary>
public class LayerTests
{
    private static readonly Lazy<FolderGraph> Source = new(Read);

    [Fact]
    public void No_two_folders_use_each_other()
    {
        string[] cycles = [.. Source.Value.Cycles().Order()];
        Assert.True(cycles.Length == 0, string.Join('\n', cycles));
    }

    [Theory]
    [InlineData("Sccp/Certificates", "Sccp/Problems", "Sccp/LinearAlgebra")]
    [InlineData("Sccp/Conic", "Sccp/Problems", "Sccp/LinearAlgebra")]
    [InlineData("Sccp/Problems", "Sccp/LinearAlgebra")]
    public void A_layer_uses_just_those_that_it_should(string layer, params string[] allowed)
    {
        (string To, string Example)[] uses = [.. Source.Value.From(layer)];

        Assert.All(allowed, folder => Assert.Contains(uses, use => FolderGraph.IsWithin(use.To, folder)));
        Assert.DoesNotContain(uses, use => !allowed.Any(folder => FolderGraph.IsWithin(use.To, folder)));
    }

    [Fact]
    public void A_cycle_is_seen_through_a_shared_namespace_and_a_subfolder()
    {
        var graph = new FolderGraph(
        [
            ("p/a/A.cs", "class A { B next; }"),
            ("p/b/deep/B.cs", "class B { int Size() => 1.Twice(); }"),
            ("p/a/Twice.cs", "static class Doubling { public static int Twice(this int n) => 2 * n; }"),
            ("p/c/C.cs", "class C { A first; }"),
        ]);

        Assert.Equal(["p/a -> p/b: p/a/A.cs uses B", "p/b -> p/a: p/b/deep/B.cs uses Twice"], graph.Cycles().Order());
    }

    private static FolderGraph Read()
    {
        var checkout = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(checkout.FullName, "Sccp.slnx")))
            checkout = checkout.Parent;
        string root = Path.Combine(checkout.FullName, "src");
        return new(Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Order()
            .Select(path => (Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))));
    }
}
