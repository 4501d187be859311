namespace PolySorb.Nrhb;

/// <summary>The limits and balances of the non-randomness factors and the bond counts (Baldanza's thesis, chapter 2).</summary>
internal static class LatticeChecks
{
    private const double Dilute = 1e-16,
        Dense = 0.85;

    public static IEnumerable<ConsistencyCheck> OfContacts(NrhbEquation equation, ModelContext context, double temperature)
    {
        var size = context.Components.Count + 1;
        (Real[] Theta, double[] Gamma) At(double packing)
        {
            var (theta, gamma) = (new Real[size], new double[size * size]);
            equation.SurfaceFractions(temperature, State(equation, context, temperature, packing), theta);
            equation.Contacts.NonRandomness(temperature, theta, gamma);
            return (theta, gamma);
        }

        var dilute = At(Dilute).Gamma;
        var dense = At(Dense);
        var all = Enumerable.Range(0, size).ToList();
        double Boltzmann(int i, int j) => Math.Exp(equation.Contacts.Energy<Real>(i - 1, j - 1, temperature).Value);
        yield return new("dilute gas: Gamma of a hole with anything is 1", all.Max(j => Math.Abs(dilute[j] - 1)), 1e-9);
        yield return new(
            "dilute gas: Gamma of two segments is their Boltzmann factor",
            all.Skip(1).Max(i => all.Skip(1).Max(j => Math.Abs(dilute[i * size + j] / Boltzmann(i, j) - 1))),
            1e-9
        );
        yield return new(
            "dense phase: contacts are conserved",
            all.Max(i => Math.Abs(all.Sum(j => dense.Theta[j].Value * dense.Gamma[i * size + j]) - 1)),
            1e-9
        );
    }

    public static IEnumerable<ConsistencyCheck> OfBonds(LatticeEquation equation, ModelContext context, double temperature)
    {
        var dilute = equation.Bonds.Census(temperature, State(equation, context, temperature, Dilute));
        if (dilute.Count == 0)
            yield break;
        var dense = equation.Bonds.Census(temperature, State(equation, context, temperature, Dense));
        yield return new("dilute gas: no site is bonded", dilute.Max(kind => kind.Bonded / kind.Sites), 1e-8);
        yield return new(
            "dense phase: free and bonded sites add up",
            dense.Max(kind => Math.Abs(kind.FreeFraction + kind.Bonded / kind.Sites - 1)),
            1e-9
        );
    }

    private static double[] State(LatticeEquation equation, ModelContext context, double temperature, double packing)
    {
        double[] equalMasses = [.. context.Components.Select(_ => 1.0)];
        return [.. equalMasses.Select(_ => packing / equation.Packing(temperature, equalMasses))];
    }
}
