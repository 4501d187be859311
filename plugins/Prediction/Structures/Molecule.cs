namespace PolySorb.Prediction;

/// <summary>A molecule, or a repeat unit whose ends are joined, so that it does not matter where the chain was cut.</summary>
internal sealed class Molecule
{
    private const double CubicCentimetresPerMole = PhysicalConstants.Avogadro * 1e-24;

    /// <summary>Standard atomic weights, and the volumes in Å3 of Zhao, Abraham and Zissimos, J. Org. Chem. 68 (2003) 7368.</summary>
    private static readonly Dictionary<string, (double Mass, double Volume)> Elements = new()
    {
        ["H"] = (1.008, 7.2382),
        ["C"] = (12.011, 20.5795),
        ["N"] = (14.007, 15.5985),
        ["O"] = (15.999, 14.7102),
        ["F"] = (18.998, 13.3058),
        ["Si"] = (28.085, 38.7924),
        ["P"] = (30.974, 24.4290),
        ["S"] = (32.06, 24.4290),
        ["Cl"] = (35.45, 22.4493),
        ["Br"] = (79.904, 26.5218),
        ["I"] = (126.9, 32.5150),

        // Boron occurs only inside anions, and is given carbon's volume.
        ["B"] = (10.81, 20.5795),
    };

    private readonly int aromaticRings;

    /// <exception cref="SmilesException">The text is no such structure.</exception>
    public Molecule(string smiles, bool isPolymer)
    {
        Atoms = Smiles.Parse(smiles);
        foreach (var hydrogen in Atoms.FindAll(atom => atom is { Element: "H", Bonds: [{ Other.Element: not ("H" or Atom.End) }] }))
        {
            hydrogen.Bonds[0].Other.Hydrogens++;
            Remove(hydrogen);
        }

        var ends = Atoms.FindAll(atom => atom.Element == Atom.End);
        if (isPolymer)
            Join(ends);
        else if (ends.Count > 0)
            throw new SmilesException(ends[0].Position, "* marks the end of a repeat unit, but this is a gas");
        aromaticRings = Rings.Perceive(Atoms);
        if (isPolymer && Atoms.Find(atom => !Elements.ContainsKey(atom.Element)) is { } strange)
            throw new SmilesException(strange.Position, $"a polymer may hold only {string.Join(", ", Elements.Keys)}");
    }

    public List<Atom> Atoms { get; }

    /// <summary>In g/mol.</summary>
    public double Mass => Atoms.Sum(atom => Elements[atom.Element].Mass + atom.Hydrogens * Elements["H"].Mass);

    /// <summary>Zhao's van der Waals volume, in cm3/mol. It runs some percent above Bondi's.</summary>
    public double Volume
    {
        get
        {
            var hydrogens = Atoms.Sum(atom => atom.Hydrogens);
            var inner = Atoms.Sum(atom => atom.Bonds.Count) / 2;
            var bonds = inner + Atoms.Sum(atom => atom.Links.Count) / 2 + hydrogens;
            var otherRings = inner - Atoms.Count + Pieces() - aromaticRings;
            var spheres = Atoms.Sum(atom => Elements[atom.Element].Volume) + hydrogens * Elements["H"].Volume;
            return CubicCentimetresPerMole * (spheres - 5.92 * bonds - 14.7 * aromaticRings - 3.8 * otherRings);
        }
    }

    /// <summary>Of its atoms other than hydrogen.</summary>
    public double ShareOf(Predicate<Atom> kind) => (double)Atoms.FindAll(kind).Count / Atoms.Count;

    private int Pieces()
    {
        var seen = new HashSet<Atom>();
        var pieces = 0;
        foreach (var atom in Atoms)
        {
            if (seen.Contains(atom))
                continue;
            seen.UnionWith(Rings.Walk(atom).Keys);
            pieces++;
        }

        return pieces;
    }

    /// <summary>A ladder has four ends.</summary>
    private void Join(List<Atom> ends)
    {
        if (ends.Count is not (2 or 4))
            throw new SmilesException(
                ends.Count == 0 ? 0 : ends[^1].Position,
                $"a repeat unit needs two ends marked *, as in *CC(C)*, but this has {ends.Count}"
            );
        if (ends.Find(end => end.Bonds is not [{ Other.Element: not Atom.End }] || !Rings.Walk(end).ContainsKey(ends[0])) is { } loose)
            throw new SmilesException(loose.Position, "this end is not joined to the other by a chain of atoms");
        foreach (var (index, end) in ends.Index())
            end.Bonds[0].Other.Links.Add(ends[(index + ends.Count / 2) % ends.Count].Bonds[0].Other);
        ends.ForEach(Remove);
    }

    private void Remove(Atom atom)
    {
        atom.Unbind();
        Atoms.Remove(atom);
    }
}
