using static System.FormattableString;

namespace PolySorb.NetgpNrhb;

/// <summary>
/// After doi:10.1021/acs.iecr.1c02194. The polymer's chemical potential g changes as it would to first order in the dry glass:
/// g(c) - g(dry) = sum c_i dg/dc_i.
/// </summary>
internal sealed class DryGlassPerturbation : SwellingByUptake
{
    private readonly ModelContext context;
    private readonly IPhase phase;

    public DryGlassPerturbation(ModelContext context, IRootFinder roots)
        : base(context, roots)
    {
        this.context = context;
        phase = context.Phase;
    }

    protected override Func<double[], double> Excess(double temperature, double dryDensity)
    {
        double[] Potentials(double[] c)
        {
            var potentials = new double[c.Length];
            phase.ResidualChemicalPotentials(temperature, c, potentials);
            return potentials;
        }

        // By Maxwell's relation, dg/dc_i is the change of the gas's potential with c_p, which needs no gas to be present.
        double[] Dry(double share) => Potentials([.. new double[phase.Components.Count - 1], share * dryDensity]);
        double[] slopes = [.. Dry(1 + 1e-5).Zip(Dry(1 - 1e-5), (above, below) => (above - below) / (2e-5 * dryDensity))];
        if (!(slopes[^1] > 0))
        {
            var cause = Invariant($"at {dryDensity:G4} g/cm3, this model's dry {context.Polymer.Name} is not mechanically stable");
            throw context.Error(
                Sample.AmorphousDensity(context),
                context.Polymer.Name,
                $"{cause}, which 'dry-glass' swelling needs; use 'partial-volume'"
            );
        }

        var dry = Dry(1)[^1];
        return c => (Potentials(c)[^1] - dry - slopes.SkipLast(1).Zip(c, (slope, gas) => slope * gas).Sum()) / slopes[^1];
    }
}
