namespace PolySorb.Prediction;

/// <summary>What follows from a polymer's structure alone. Shares are of its atoms other than hydrogen.</summary>
internal sealed class RepeatUnit
{
    /// <exception cref="SmilesException">The text is no repeat unit.</exception>
    public RepeatUnit(string smiles)
    {
        var unit = new Molecule(smiles, isPolymer: true);
        Smiles = smiles;
        Fingerprint = new Fingerprint(unit);
        Elements = [.. unit.Atoms.Select(atom => atom.Element).Distinct()];
        Volume = unit.Volume;
        OwnVolume = unit.Volume / unit.Mass;
        var polar = unit.ShareOf(atom => atom.Element is "O" or "N");
        var donors = unit.ShareOf(atom => atom is { Element: "O" or "N", Hydrogens: > 0 });
        var aromatic = unit.ShareOf(atom => atom.IsAromatic);
        var fluorine = unit.ShareOf(atom => atom.Element == "F");
        var silicon = unit.ShareOf(atom => atom.Element == "Si");

        // A rough rule through the published values of PE, PS, PMMA, PDMS and Teflon AF. The estimated kij makes up for its error.
        PStar = Math.Clamp(400 + 450 * polar + 1200 * donors + 80 * aromatic - 250 * fluorine - 900 * silicon, 220, 1000);
        Traits =
        [
            polar / 0.15,
            donors / 0.1,
            aromatic / 0.3,
            fluorine / 0.15,
            silicon / 0.06,
            unit.ShareOf(atom => atom.Element is "Cl" or "Br" or "I") / 0.15,
            unit.ShareOf(atom => atom is { Element: "O" or "N", Degree: 1, Hydrogens: 0 }) / 0.08,
            unit.ShareOf(atom => atom is { Element: "O", Degree: 2 }) / 0.1,
            unit.ShareOf(atom => atom is { Element: "C", Hydrogens: 3 }) / 0.15,
            unit.ShareOf(atom => atom is { Element: "C", Hydrogens: 2 }) / 0.25,
            unit.ShareOf(atom => atom.Charge != 0) / 0.05,
        ];
    }

    public string Smiles { get; }

    public Fingerprint Fingerprint { get; }

    public string[] Elements { get; }

    /// <summary>The van der Waals volume, in cm3/mol.</summary>
    public double Volume { get; }

    /// <summary>The same in cm3/g.</summary>
    public double OwnVolume { get; }

    /// <summary>In MPa.</summary>
    public double PStar { get; }

    /// <summary>Each over its usual spread among polymers.</summary>
    public double[] Traits { get; }
}
