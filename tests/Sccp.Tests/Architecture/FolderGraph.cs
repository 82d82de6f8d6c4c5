using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sccp.Tests.Architecture;

/// <summary>Which folder uses which, as the compiler binds the names in their files. Namespaces have no say.</summary>
internal sealed class FolderGraph
{
    private const string ImplicitUsings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    /// <summary>For each pair of folders, one use of the second by the first.</summary>
    private readonly Dictionary<(string From, string To), string> uses = [];

    /// <summary>Reads source files, each with its path from the root, in which slashes part the folders.</summary>
    public FolderGraph(IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            "all",
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        ILookup<string, string> homes = trees
            .SelectMany(tree => Names(tree).Select(name => (name, folder: FolderOf(tree))))
            .ToLookup(pair => pair.name, pair => pair.folder);
        foreach (SyntaxTree tree in trees)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            string from = FolderOf(tree);
            foreach (SimpleNameSyntax name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
            {
                // Binding is slow, so it is spent only on names that could show something new.
                if (homes[name.Identifier.Text].All(home => home == from || uses.ContainsKey((from, home))))
                    continue;
                ISymbol symbol = model.GetSymbolInfo(name).Symbol;
                if (symbol is (INamedTypeSymbol or IMethodSymbol) and { Locations: [{ SourceTree: { } home }, ..] })
                    uses.TryAdd((from, FolderOf(home)), $"{tree.FilePath} uses {name.Identifier.Text}");
            }
        }
    }

    /// <summary>The uses of other folders by a folder and those within it.</summary>
    public IEnumerable<(string To, string Example)> From(string folder) =>
        uses.Where(use => IsWithin(use.Key.From, folder) && !IsWithin(use.Key.To, folder)).Select(use => (use.Key.To, use.Value));

    /// <summary>
    /// The uses that lie on a cycle among the parts of some folder. Its parts are its subfolders, each taken whole, and its own files.
    /// </summary>
    public IEnumerable<string> Cycles()
    {
        var parts = new Dictionary<(string From, string To), string>();
        foreach (((string from, string to), string example) in uses.Where(use => use.Key.From != use.Key.To))
        {
            string[] a = from.Split('/'), b = to.Split('/');
            int shared = a.Zip(b).TakeWhile(pair => pair.First == pair.Second).Count();
            parts.TryAdd((Part(a, shared), Part(b, shared)), example);
        }
        return parts.Where(use => Reaches(use.Key.To, use.Key.From, [])).Select(use => $"{use.Key.From} -> {use.Key.To}: {use.Value}");

        static string Part(string[] path, int depth) => string.Join('/', path.Append("*").Take(depth + 1));

        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && parts.Keys.Any(use => use.From == from && Reaches(use.To, goal, seen)));
    }

    public static bool IsWithin(string path, string folder) => (path + "/").StartsWith(folder + "/", StringComparison.Ordinal);

    private static string FolderOf(SyntaxTree tree) => tree.FilePath[..tree.FilePath.LastIndexOf('/')];

    /// <summary>The types that a file declares, and its extension methods, which are used without their type's name.</summary>
    private static IEnumerable<string> Names(SyntaxTree tree) => tree.GetRoot().DescendantNodes().Select(node => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        DelegateDeclarationSyntax type => type.Identifier.Text,
        MethodDeclarationSyntax { ParameterList.Parameters: [var first, ..] } method when first.Modifiers.Any(SyntaxKind.ThisKeyword) =>
            method.Identifier.Text,
        _ => null,
    }).OfType<string>();
}
