namespace PolySorb.Membranes;

/// <summary>Both sides of a film. Each has a partial pressure in MPa for each gas.</summary>
internal readonly record struct Sides(double Temperature, double[] Upstream, double[] Downstream);

/// <summary>
/// How a film passes each gas in one state: its flux is forward p_up - backward p_down, in mol/(cm2 s). The two differ by the fugacity
/// coefficients.
/// </summary>
internal sealed record Passage(double[] Forward, double[] Backward)
{
    /// <summary>Both lists in one, as an iteration wants them.</summary>
    public double[] Logarithms => [.. Forward.Concat(Backward).Select(value => Math.Log(value))];

    public static Passage FromLogarithms(ReadOnlySpan<double> logarithms)
    {
        var values = Array.ConvertAll(logarithms.ToArray(), Math.Exp);
        return new Passage(values[..(values.Length / 2)], values[(values.Length / 2)..]);
    }

    public double Flux(int gas, Sides sides) => Forward[gas] * sides.Upstream[gas] - Backward[gas] * sides.Downstream[gas];

    /// <summary>
    /// The fluxes into a permeate of the film's own, whose fractions are y_i = forward_i p_i / (total flux + backward_i p_down).
    /// They are all zero where nothing can permeate.
    /// </summary>
    public double[] OwnFluxes(double[] upstream, double downstreamPressure)
    {
        double[] Fractions(double flux) => [.. upstream.Select((p, i) => Forward[i] * p / (flux + Backward[i] * downstreamPressure))];

        if (downstreamPressure == 0)
            return [.. upstream.Zip(Forward, (p, forward) => p * forward)];

        // Newton's method on 1/sum(y) - 1, which is concave and so is approached from one side.
        var total = 0.0;
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var y = Fractions(total);
            var sum = y.Sum();
            if (sum - 1 < 1e-14)
                break;
            total += sum * (sum - 1) / y.Select((each, i) => each / (total + Backward[i] * downstreamPressure)).Sum();
        }

        return Array.ConvertAll(Fractions(total), y => y * total);
    }

    /// <summary>This film and then another, with the pressure between them that makes their fluxes equal.</summary>
    public Passage Then(Passage next) =>
        new(
            [.. Forward.Select((forward, i) => forward * next.Forward[i] / (Backward[i] + next.Forward[i]))],
            [.. Backward.Select((backward, i) => backward * next.Backward[i] / (backward + next.Forward[i]))]
        );
}
