using static PolySorb.ScalarMath;

namespace PolySorb.Nrhb;

[ExportPart]
public sealed class LfhbPart : EquationOfStatePart
{
    public override string Id => "lfhb";

    public override string Summary => "the hydrogen-bonding lattice fluid with random mixing";

    public override IReadOnlyList<Parameter> Parameters { get; } =
    [.. Segment.Parameters, LatticeEquation.VspPressure, .. BinaryInteractions.Parameters, .. HydrogenBonds.Parameters];

    public override bool HasHoles => true;

    public override IEquationOfState Bind(ModelContext context) => Build(context);

    public override IDilatometry BindDilatometry(ModelContext context) => Build(context).ForDilatometry(context);

    public override IEnumerable<ConsistencyCheck> Check(ModelContext context, double temperature) =>
        LatticeChecks.OfBonds(Build(context), context, temperature);

    private static Equation Build(ModelContext context)
    {
        var segments = Segment.Read(context);
        return new Equation(segments, new Contacts(segments, new BinaryInteractions(context)), new HydrogenBonds(context));
    }

    private sealed class Equation(Segment[] segments, Contacts contacts, HydrogenBonds bonds) : LatticeEquation(segments, bonds)
    {
        protected override T LatticeTerm<T>(T temperature, ReadOnlySpan<T> occupied)
        {
            T rho = 0,
                attraction = 0;
            for (var i = 0; i < occupied.Length; i++)
            {
                rho += occupied[i];
                for (var j = 0; j <= i; j++)
                    attraction += (i == j ? 1 : 2) * occupied[i] * occupied[j] * contacts.Energy(i, j, temperature);
            }

            return (1 - rho) * Log1P(-rho) + rho - Lattice.Z / 2 * attraction;
        }
    }
}
