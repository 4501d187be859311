using System.Runtime.CompilerServices;

namespace PolySorb.Prediction;

/// <summary>The share of a polymer's atoms that has each kind of surroundings, up to three bonds away (Weisfeiler and Lehman).</summary>
internal sealed class Fingerprint
{
    /// <summary>By distance. Far surroundings count little, and serve mainly to tell isomers apart.</summary>
    private static readonly double[] Weights = [0.4, 0.35, 0.2, 0.05];

    private readonly ulong[] kinds;
    private readonly double[] shares;

    public Fingerprint(Molecule molecule)
    {
        var atoms = molecule.Atoms;
        var found = new Dictionary<ulong, double>();
        var labels = atoms.ToDictionary(atom => atom, LabelOf);
        foreach (var weight in Weights)
        {
            var next = new Dictionary<Atom, ulong>();
            foreach (var (atom, label) in labels)
            {
                found[label] = found.GetValueOrDefault(label) + weight / atoms.Count;
                var around = 3 * label;
                foreach (var neighbour in atom.Neighbours)
                    around += Mixed(labels[neighbour]);
                next[atom] = Mixed(around);
            }

            labels = next;
        }

        kinds = [.. found.Keys];
        shares = [.. found.Values];
        Array.Sort(kinds, shares);
    }

    /// <summary>Tanimoto's: 1 for the same polymer, and 0 for one with no kind of atom in common.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Similarity(Fingerprint other)
    {
        var common = 0.0;
        for (int i = 0, j = 0; i < kinds.Length && j < other.kinds.Length;)
        {
            if (kinds[i] == other.kinds[j])
                common += Math.Min(shares[i++], other.shares[j++]);
            else if (kinds[i] < other.kinds[j])
                i++;
            else
                j++;
        }

        return common > 1 - 1e-9 ? 1 : common / (2 - common);
    }

    private static ulong LabelOf(Atom atom)
    {
        var ring = atom switch
        {
            { IsAromatic: true } => 2,
            { IsInRing: true } => 1,
            _ => 0,
        };
        int[] parts = [atom.Element[0], atom.Element[^1], atom.Degree, atom.Hydrogens, atom.Charge, ring];
        var label = 0ul;
        foreach (var part in parts)
            label = Mixed(label + (ulong)part);
        return label;
    }

    /// <summary>SplitMix64. The runtime's own hashes change from run to run.</summary>
    private static ulong Mixed(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
