namespace PolySorb.Prediction;

/// <summary>An atom other than a hydrogen that is bound to one. An end of a repeat unit has the element "*".</summary>
internal sealed class Atom(string element, int position)
{
    public const string End = "*";

    public string Element => element;

    /// <summary>Where it stands in its SMILES, from 0.</summary>
    public int Position => position;

    public List<(Atom Other, int Order)> Bonds { get; } = [];

    /// <summary>Its neighbours in the next and the last repeat unit.</summary>
    public List<Atom> Links { get; } = [];

    public int Charge { get; init; }

    public int Hydrogens { get; set; }

    public bool IsBracketed { get; init; }

    public bool IsWrittenAromatic { get; init; }

    public bool IsAromatic { get; set; }

    public bool IsInRing { get; set; }

    public IEnumerable<Atom> Neighbours => Bonds.Select(bond => bond.Other).Concat(Links);

    public int Degree => Bonds.Count + Links.Count;

    public void Bind(Atom other, int order)
    {
        Bonds.Add((other, order));
        other.Bonds.Add((this, order));
    }

    public void Unbind()
    {
        foreach (var (other, _) in Bonds)
            other.Bonds.RemoveAll(bond => bond.Other == this);
    }
}
