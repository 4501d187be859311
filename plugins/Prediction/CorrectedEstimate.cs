namespace PolySorb.Prediction;

/// <summary>A parameter as a function of the corrections, whose uncertainty it takes over to first order.</summary>
internal sealed class CorrectedEstimate : Estimate
{
    private const double Step = 1e-4;

    private readonly Outlook outlook;
    private readonly double[] slopes;
    private readonly double byDensity;

    /// <param name="outlook">Of the film.</param>
    /// <param name="denser">Of a film that is one standard deviation denser, where the density is itself an estimate.</param>
    /// <param name="valueOf">The parameter, for a film and corrections.</param>
    /// <param name="source">Where it comes from.</param>
    public CorrectedEstimate(Outlook outlook, Outlook? denser, Func<Film, double[], double> valueOf, string source)
        : base(valueOf(outlook.Film, outlook.Corrections), source)
    {
        this.outlook = outlook;
        slopes = outlook.Corrections;
        for (var k = 0; k < slopes.Length; k++)
        {
            var moved = outlook.Corrections;
            moved[k] += Step;
            slopes[k] = (valueOf(outlook.Film, moved) - Value) / Step;
        }

        byDensity = denser is null ? 0 : valueOf(denser.Film, denser.Corrections) - Value;
    }

    public override double Covariance(Estimate other)
    {
        if (other is not CorrectedEstimate second)
            return 0;
        var sum = outlook.Name == second.outlook.Name ? byDensity * second.byDensity : 0;
        for (var k = 0; k < slopes.Length; k++)
        {
            var weight = slopes[k] * second.slopes[k];
            if (weight != 0)
                sum += weight * outlook.Covariance(second.outlook, k);
        }
        return sum;
    }
}
