namespace PolySorb.Prediction;

/// <summary>Finds rings and judges them itself, so that Kekulé's way of writing a ring gives the same as small letters.</summary>
internal static class Rings
{
    /// <summary>Marks the atoms, and returns the number of aromatic rings.</summary>
    public static int Perceive(List<Atom> atoms)
    {
        var aromatic = new HashSet<string>();
        foreach (var atom in atoms)
        {
            foreach (var (other, _) in atom.Bonds.Where(bond => bond.Other.Position > atom.Position))
            {
                var ring = Smallest(atom, other);
                ring.ForEach(member => member.IsInRing = true);
                if (!IsAromatic(ring))
                    continue;
                ring.ForEach(member => member.IsAromatic = true);
                aromatic.Add(string.Join(' ', ring.Select(member => member.Position).Order()));
            }
        }

        return atoms.Find(atom => atom is { IsWrittenAromatic: true, IsInRing: false }) is { } stray
            ? throw new SmilesException(stray.Position, "a lower-case letter means an aromatic atom, but this one is in no ring")
            : aromatic.Count;
    }

    /// <summary>
    /// All the atoms that can be reached from one, each with the atom before it. The bond to a barred neighbour is not taken.
    /// </summary>
    public static Dictionary<Atom, Atom?> Walk(Atom start, Atom? barred = null)
    {
        var before = new Dictionary<Atom, Atom?> { [start] = null };
        var queue = new Queue<Atom>([start]);
        while (queue.TryDequeue(out var atom) && atom != barred)
        {
            foreach (var (next, _) in atom.Bonds)
            {
                if ((atom != start || next != barred) && before.TryAdd(next, atom))
                    queue.Enqueue(next);
            }
        }

        return before;
    }

    /// <summary>Empty where the bond is in no ring.</summary>
    private static List<Atom> Smallest(Atom one, Atom other)
    {
        var ring = new List<Atom>();
        if (one.Bonds.Count < 2 || other.Bonds.Count < 2)
            return ring;
        var before = Walk(one, barred: other);
        if (!before.ContainsKey(other))
            return ring;
        for (var atom = other; atom is not null; atom = before[atom])
            ring.Add(atom);
        return ring;
    }

    /// <summary>Hückel's six electrons: one from each atom with a double bond, and two from a lone pair.</summary>
    private static bool IsAromatic(List<Atom> ring) => ring.Count is 5 or 6 && ring.Sum(Electrons) == 6;

    private static double Electrons(Atom atom)
    {
        if (atom.Bonds.Exists(bond => bond.Order == 2 && bond.Other.Degree == 1))
            return double.NaN;
        if (atom.Element is "O" or "S" || (atom is { Element: "N", Charge: 0 } && atom.Degree + atom.Hydrogens == 3))
            return 2;
        return atom.IsWrittenAromatic || atom.Bonds.Exists(bond => bond.Order == 2) ? 1 : double.NaN;
    }
}
