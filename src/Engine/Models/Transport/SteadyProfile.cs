namespace PolySorb.Engine.Models;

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

    /// <summary>On the finest rule. Under a liquid, local swelling has a kink at saturation, which no rule resolves fully.</summary>
    private const double KinkTolerance = 3e-4;

    private readonly Membrane membrane;
    private readonly double[] downstream;
    private ChebyshevRule rule = ChebyshevRule.Of(FirstIntervals);
    private LocalTransport[] places;

    /// <summary>For each gas and point: the share of its rise in fugacity that lies downstream of the point.</summary>
    private double[][] shares;

    public SteadyProfile(Membrane membrane, double[] downstreamFugacities)
    {
        this.membrane = membrane;
        downstream = downstreamFugacities;
        places = [.. rule.Points.Select(_ => new LocalTransport(downstream.Length))];
        shares = new double[downstream.Length][];
        for (var i = 0; i < shares.Length; i++)
            shares[i] = Array.ConvertAll(rule.Points, t => t * t);
        var reference = membrane.Face.Concentrations.Index().MaxBy(gas => gas.Item).Index;

        var lastChange = 1.0;
        var damping = 1.0;
        for (var iteration = 0; iteration < 500; iteration++)
        {
            UpdatePlaces();
            var integrands = Integrands(reference);
            var integrals = Array.ConvertAll(integrands, rule.RunningIntegral);
            var change = Relax(integrals, damping);
            if (change > 0.8 * lastChange && iteration > 2)
                damping = Math.Max(damping / 2, 0.1);
            lastChange = change;

            var quadratureError = integrands.Select((values, i) => Math.Abs(rule.CoarseIntegral(values) / integrals[i][^1] - 1)).Max();
            var tolerance = places.Length > MostIntervals ? KinkTolerance : QuadratureTolerance;
            if (quadratureError > tolerance && change < 1e-2)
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

    /// <summary>At each point, dx/dt over each gas's conductance, and last dx/dt itself.</summary>
    private double[][] Integrands(int reference)
    {
        var integrands = new double[downstream.Length + 1][];
        for (var i = 0; i < integrands.Length; i++)
        {
            integrands[i] = new double[places.Length];
            for (var k = 0; k < places.Length; k++)
            {
                var conductances = places[k].Conductances;
                integrands[i][k] = 2 * rule.Points[k] * conductances[reference] / (i < downstream.Length ? conductances[i] : 1);
            }
        }

        return integrands;
    }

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
                shares[i][k] += damping * change;
                largest = Math.Max(largest, Math.Abs(change));
            }
        }

        return largest;
    }

    private void Refine()
    {
        var intervals = 2 * (places.Length - 1);
        if (intervals > MostIntervals)
            throw new NoSolutionException("the profile through the membrane is too steep to be resolved");
        rule = ChebyshevRule.Of(intervals);
        places = [.. rule.Points.Select((_, k) => k % 2 == 0 ? places[k / 2] : new LocalTransport(downstream.Length))];
        shares = Array.ConvertAll(shares, Refined);
    }

    /// <summary>Each new point lies between two old ones, and a share is nearly linear in t squared.</summary>
    private double[] Refined(double[] coarse)
    {
        var t = rule.Points;
        var fine = new double[t.Length];
        for (var k = 0; k < t.Length; k += 2)
            fine[k] = coarse[k / 2];
        for (var k = 1; k < t.Length; k += 2)
        {
            var below = Math.Pow(t[k - 1], 2);
            fine[k] = double.Lerp(fine[k - 1], fine[k + 1], (t[k] * t[k] - below) / (Math.Pow(t[k + 1], 2) - below));
        }

        return fine;
    }
}
