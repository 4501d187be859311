namespace PolySorb.Prediction;

/// <summary>A gas or vapour, with its molar mass in g/mol.</summary>
internal sealed record Penetrant(string Name, string Smiles, double MolarMass, LatticeFluid Fluid)
{
    /// <summary>Close-packed, in cm3/mol.</summary>
    public double Volume => MolarMass / Fluid.RhoStar;

    /// <summary>Each about zero for a usual gas, and over its usual spread.</summary>
    public double[] Traits { get; } = TraitsOf(new Molecule(Smiles, isPolymer: false), MolarMass / Fluid.RhoStar, Fluid);

    private static double[] TraitsOf(Molecule molecule, double volume, LatticeFluid fluid) =>
        [
            (fluid.TStar - 350) / 130,
            Math.Log(volume / 50) / 0.5,
            (Math.Sqrt(Math.Clamp(fluid.PStar, 100, 1200)) - 19) / 5,
            molecule.ShareOf(atom => atom.Element == "F") / 0.4,
            molecule.ShareOf(atom => atom.Element == "Cl") / 0.4,
            molecule.ShareOf(atom => atom is { Element: "O" or "S", Hydrogens: 0 } && atom.Neighbours.Any(other => other.Element != "O"))
                / 0.25,
            molecule.ShareOf(atom => atom is { Element: "O" or "N", Hydrogens: > 0 }) / 0.25,
            molecule.ShareOf(atom => atom.Element == "C" && atom.Degree + atom.Hydrogens < 4) / 0.5,
        ];
}
