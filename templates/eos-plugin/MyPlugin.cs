using PolySorb;
using static PolySorb.ParameterScope;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : EquationOfStatePart
{
    private static readonly Parameter A = new("a", Substance, "J cm3/mol2", "attraction") { Typical = 4e5, Positive = true };
    private static readonly Parameter B = new("b", Substance, "cm3/mol", "excluded volume") { Typical = 40, Positive = true };
    private static readonly Parameter Mass = new("segmentMass", Polymer, "g/mol", "of a chain's segment") { Typical = 40, Positive = true };

    public override string Id => "my-plugin";
    public override string Summary => "a van der Waals fluid, in which a polymer is a chain of segments";
    public override IReadOnlyList<Parameter> Parameters => [A, B, Mass, .. BinaryInteractions.Parameters];

    public override IEquationOfState Bind(ModelContext context) => new VanDerWaals(
        [.. context.Components.Select(x => (x.IsPolymer ? context.Value(Mass, x) : x.MolarMass, context.Value(A, x), context.Value(B, x)))],
        context.Components.Count > 1 ? new BinaryInteractions(context) : null);
}

public sealed class VanDerWaals((double Mass, double A, double B)[] species, BinaryInteractions? kij) : IEquationOfState
{
    // The residual Helmholtz energy over V R T, in mol/cm3. PolySorb works out every derivative from it.
    public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> c) where T : unmanaged, IScalar<T>
    {
        T moles = 0, excluded = 0, attraction = 0;
        for (var i = 0; i < c.Length; i++)
        {
            var n = c[i] / species[i].Mass;
            (moles, excluded) = (moles + n, excluded + n * species[i].B);
            for (var j = 0; j < c.Length; j++)
                attraction += n * c[j] / species[j].Mass * Math.Sqrt(species[i].A * species[j].A) * (1 - (kij?.At(i, j, temperature) ?? 0));
        }

        return -moles * ScalarMath.Log1P(-excluded) - attraction / (PhysicalConstants.R * temperature);
    }

    // The density over the highest that the model allows. Here that is the share of the volume which the molecules exclude.
    public double Packing(double temperature, ReadOnlySpan<double> c) => c.ToArray().Zip(species, (x, s) => x / s.Mass * s.B).Sum();
}
