namespace PolySorb.Engine.Transport;

/// <summary>
/// Steady permeation, df_i/dx = -J_i / Q_i(f). The path from the downstream to the upstream face is measured by t, with
/// dx proportional to Q_r t dt for the most abundant gas r. That gas's fugacity is then quadratic in t, which crowds the
/// points where an isotherm bends most, and the others follow by quadrature. One gas needs one pass; several are iterated.
/// </summary>
internal sealed class SteadyProfile
{
    private const int FirstIntervals = 16,
        MostIntervals = 512;

    /// <summary>Against the rule of half the size; the result itself is better by orders of magnitude.</summary>
    private const double QuadratureTolerance = 1e-6,
        IterationTolerance = 1e-9;

    private readonly Membrane membrane;
    private readonly double[] downstream;
    private ChebyshevRule rule = ChebyshevRule.Of(FirstIntervals);
    private LocalTransport[] places;

    /// <summary>For each gas and point: the share of its rise in fugacity that lies downstream of the point.</summary>
    private double[][] shares;

    public SteadyProfile(Membrane membrane, double[] downstreamFugacities)
    {
        (this.membrane, downstream) = (membrane, downstreamFugacities);
        places = [.. rule.Points.Select(_ => new LocalTransport(downstream.Length))];
        shares = [.. downstream.Select(_ => Array.ConvertAll(rule.Points, t => t * t))];
        var reference = membrane.Face.Concentrations.Index().MaxBy(gas => gas.Item).Index;

        for (double iteration = 0, lastChange = 1, damping = 1; iteration < 500; iteration++)
        {
            UpdatePlaces();
            double[] Integrand(Func<LocalTransport, double> divisor) =>
                [.. places.Select((place, k) => 2 * rule.Points[k] * place.Conductances[reference] / divisor(place))];
            double[][] integrands = [.. downstream.Select((_, i) => Integrand(place => place.Conductances[i])), Integrand(_ => 1)];
            var integrals = Array.ConvertAll(integrands, rule.RunningIntegral);
            var change = Relax(integrals, damping);
            (damping, lastChange) = (change > 0.8 * lastChange && iteration > 2 ? Math.Max(damping / 2, 0.1) : damping, change);
            var quadratureError = integrands.Select((values, i) => Math.Abs(rule.CoarseIntegral(values) / integrals[i][^1] - 1)).Max();
            if (quadratureError > QuadratureTolerance && change < 1e-2)
            {
                Refine();
                lastChange = 1;
            }
            else if (change < IterationTolerance)
            {
                MeanConductances = [.. integrals[..^1].Select(integral => integrals[^1][^1] / integral[^1])];
                Positions = Array.ConvertAll(integrals[^1], depth => 1 - depth / integrals[^1][^1]);
                return;
            }
        }

        throw new NoSolutionException("the steady profile through the membrane did not converge");
    }

    /// <summary>Flux times thickness over the drop in fugacity, in mol/(cm s MPa).</summary>
    public double[] MeanConductances { get; }

    /// <summary>Of each place: 0 at the upstream face, 1 at the downstream one. The first place is the downstream face.</summary>
    public double[] Positions { get; }

    public IReadOnlyList<LocalTransport> Places => places;

    private void UpdatePlaces()
    {
        Span<double> fugacities = stackalloc double[downstream.Length];
        for (var k = 0; k < places.Length; k++)
        {
            for (var i = 0; i < downstream.Length; i++)
                fugacities[i] = downstream[i] + (membrane.UpstreamFugacities[i] - downstream[i]) * shares[i][k];
            membrane.Update(places[k], fugacities);
        }
    }

    private double Relax(double[][] integrals, double damping)
    {
        var largest = 0.0;
        for (var i = 0; i < shares.Length; i++)
        {
            for (var k = 0; k < places.Length; k++)
            {
                var change = Math.Clamp(integrals[i][k] / integrals[i][^1], 0, 1) - shares[i][k];
                (shares[i][k], largest) = (shares[i][k] + damping * change, Math.Max(largest, Math.Abs(change)));
            }
        }

        return largest;
    }

    private void Refine()
    {
        var (intervals, coarse) = (2 * (places.Length - 1), rule.Points);
        if (intervals > MostIntervals)
            throw new NoSolutionException("the profile through the membrane is too steep to be resolved");
        rule = ChebyshevRule.Of(intervals);
        places = [.. rule.Points.Select((_, k) => k % 2 == 0 ? places[k / 2] : new LocalTransport(downstream.Length))];
        shares = Array.ConvertAll(shares, old =>
            rule.Points.Select(
                    (t, k) =>
                        k % 2 == 0
                            ? old[k / 2]
                            : double.Lerp(
                                old[k / 2],
                                old[k / 2 + 1],
                                (t * t - Math.Pow(coarse[k / 2], 2)) / (Math.Pow(coarse[k / 2 + 1], 2) - Math.Pow(coarse[k / 2], 2))
                            )
                )
                .ToArray()
        );
    }
}
