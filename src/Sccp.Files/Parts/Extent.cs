using Sccp.Files.Documents;
using Sccp.Files.Input;

namespace Sccp.Files.Parts;

/// <summary>
/// One size of a problem, such as its number of controls. The first datum to have that size sets it, and the rest must agree.
/// </summary>
internal sealed class Extent(Findings findings)
{
    /// <summary>The size, if anything has given it.</summary>
    public int? Size { get; private set; }

    /// <summary>What set the size, as in "G has 3 rows".</summary>
    public string Witness { get; private set; } = "";

    public static Extent Of(int size, string witness, Findings findings) => new(findings) { Size = size, Witness = witness };

    /// <summary>Sets the size, or records a mistake if it is already another.</summary>
    public bool Agree(int size, string name, string one, string many, Node node)
    {
        if (size == Size)
            return true;
        string claim = $"{name} has {Spelling.Count(size, one, many)}";
        if (Size is null)
        {
            Size = size;
            Witness = claim;
        }
        else
            findings.Error(node.Place, $"{claim}, but {Witness}. Make the sizes agree.");
        return size == Size;
    }
}
