using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Prediction;

/// <summary>A SMILES that cannot be used, with the character (from 0) at which that shows.</summary>
internal sealed class SmilesException(int position, string cause) : FormatException(cause)
{
    public int Position => position;
}

/// <summary>Reads OpenSMILES. Isotopes, chirality and the sides of double bonds are passed over.</summary>
internal sealed partial class Smiles
{
    private const int MostCharacters = 2000;

    private static readonly Dictionary<string, int[]> Valences = new()
    {
        ["B"] = [3],
        ["C"] = [4],
        ["N"] = [3, 5],
        ["O"] = [2],
        ["P"] = [3, 5],
        ["S"] = [2, 4, 6],
        ["F"] = [1],
        ["Cl"] = [1],
        ["Br"] = [1],
        ["I"] = [1],
        [Atom.End] = [1],
    };

    private readonly string text;
    private readonly List<Atom> atoms = [];
    private readonly Stack<(Atom Atom, int Position)> branches = new();
    private readonly Dictionary<int, (Atom Atom, int? Order, int Position)> rings = [];
    private Atom? last;
    private int? order;
    private int at;

    private Smiles(string text) => this.text = text;

    /// <exception cref="SmilesException">It is not well formed, or an atom has too many bonds.</exception>
    public static List<Atom> Parse(string text) => new Smiles(text).ReadAll();

    [GeneratedRegex(
        @"\G\[[0-9]*(?<element>\*|[A-Z][a-z]?|[bcnops])(?:@@?)?(?<hydrogens>H[0-9]?)?(?<charge>[-+][0-9]|\+{1,3}|-{1,3})?(?::[0-9]+)?\]"
    )]
    private static partial Regex Bracketed();

    private static int OrderOf(char bond) =>
        bond switch
        {
            '=' => 2,
            '#' => 3,
            _ => 1,
        };

    private static int CountOf(string digits, int otherwise) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out var count) ? count : otherwise;

    private static void FillHydrogens(Atom atom)
    {
        var bonds = atom.Bonds.Sum(bond => bond.Order);
        var valences = Valences.GetValueOrDefault(atom.Element) ?? (atom.Element == "Si" ? [4] : [8]);
        if (bonds + atom.Hydrogens > valences[^1] + Math.Abs(atom.Charge))
            throw new SmilesException(atom.Position, $"this {atom.Element} has {bonds + atom.Hydrogens} bonds, which is too many");
        if (atom.IsBracketed || atom.Element == Atom.End)
            return;
        atom.Hydrogens = atom.IsWrittenAromatic
            ? Math.Max(0, valences[0] - bonds - 1)
            : valences.First(valence => valence >= bonds) - bonds;
    }

    private List<Atom> ReadAll()
    {
        if (text.Length > MostCharacters)
            throw new SmilesException(MostCharacters, $"a structure can have at most {MostCharacters} characters");
        for (at = text.Length - text.TrimStart().Length; at < text.TrimEnd().Length; at++)
            ReadNext(text[at]);
        if (branches.Count > 0)
            throw new SmilesException(branches.Peek().Position, "this branch is never closed");
        if (rings.Count > 0)
            throw new SmilesException(rings.Values.Min(ring => ring.Position), "this ring is never closed");
        if (order is not null || last is null)
            throw new SmilesException(Math.Max(at - 1, 0), "an atom is missing at the end");
        atoms.ForEach(FillHydrogens);
        return atoms;
    }

    private void ReadNext(char sign)
    {
        if (sign is '(' or ')' or '.' && order is not null)
            throw new SmilesException(at, "the bond before this leads to no atom");
        if (sign is not ('*' or '[') && !char.IsAsciiLetter(sign) && last is null)
            throw new SmilesException(at, "an atom must come before this");
        if (sign == '(')
            branches.Push((last!, at));
        else if (sign == ')')
            last = branches.TryPop(out var branch) ? branch.Atom : throw new SmilesException(at, "no branch is open here");
        else if (sign == '.')
            last = null;
        else if (sign is '-' or '/' or '\\' or ':' or '=' or '#')
            order = order is null ? OrderOf(sign) : throw new SmilesException(at, "two bonds follow each other");
        else if (sign == '%' || char.IsAsciiDigit(sign))
            ReadRing();
        else
            Add(sign == '[' ? ReadBracketed() : ReadPlain());
    }

    private void Add(Atom atom)
    {
        last?.Bind(atom, order ?? 1);
        atoms.Add(atom);
        last = atom;
        order = null;
    }

    private void ReadRing()
    {
        var position = at;
        var digits = text[at] == '%' ? text[(at + 1)..Math.Min(at + 3, text.Length)] : text[at..(at + 1)];
        if (text[at] == '%' && (digits.Length < 2 || !digits.All(char.IsAsciiDigit)))
            throw new SmilesException(at, "two digits must follow %");
        at += digits.Length == 2 ? 2 : 0;
        var number = CountOf(digits, 0);
        if (!rings.Remove(number, out var start))
            rings[number] = (last!, order, position);
        else if (start.Atom == last || last!.Neighbours.Contains(start.Atom))
            throw new SmilesException(position, "a ring needs at least three atoms");
        else
            last.Bind(start.Atom, order ?? start.Order ?? 1);
        order = null;
    }

    private Atom ReadPlain()
    {
        var two = text[at..Math.Min(at + 2, text.Length)];
        if (two is "Cl" or "Br")
            return new Atom(two, at++);
        var letter = two[..1];
        if (two == "Si")
            throw new SmilesException(at, "silicon is written in brackets, as [Si]");
        return Valences.ContainsKey(letter) || "bcnops".Contains(letter, StringComparison.Ordinal)
            ? new Atom(letter.ToUpperInvariant(), at) { IsWrittenAromatic = char.IsLower(letter[0]) }
            : throw new SmilesException(
                at,
                letter == "H" ? "hydrogens are left out, as in CC for ethane" : "this is not an atom, bond, ring or branch"
            );
    }

    private Atom ReadBracketed()
    {
        if (Bracketed().Match(text, at) is not { Success: true } match)
            throw new SmilesException(at, "expected an atom in brackets, such as [Si], [nH] or [N+]");
        var (element, hydrogens, charge) = (match.Groups["element"].Value, match.Groups["hydrogens"].Value, match.Groups["charge"].Value);
        var atom = new Atom(char.ToUpperInvariant(element[0]) + element[1..], at)
        {
            IsBracketed = true,
            IsWrittenAromatic = char.IsLower(element[0]),
            Hydrogens = hydrogens.Length == 0 ? 0 : CountOf(hydrogens[1..], 1),
            Charge = CountOf(charge, charge.StartsWith('-') ? -charge.Length : charge.Length),
        };
        at += match.Length - 1;
        return atom;
    }
}
