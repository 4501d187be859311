namespace PolySorb.Prediction;

/// <summary>The predicted corrections of one film, alone or with one gas.</summary>
internal sealed class Outlook
{
    /// <summary>
    /// How much samples of one polymer differ between laboratories in each correction: for all gases alike, and for each gas on its own.
    /// </summary>
    private static readonly (double Shared, double Own)[] Samples = [(0.15, 0.15), (0.05, 0.05), (0.1, 0.2), (0.15, 0)];

    /// <summary>Errors have heavy tails. This widens a normal band to that of Student's t with four degrees of freedom.</summary>
    private static readonly double Tails = Math.Pow(2.776 / 1.96, 2);

    private readonly TrainedModel model;
    private readonly Forecast?[] forecasts;

    public Outlook(TrainedModel model, string name, Film film, Penetrant? gas)
    {
        this.model = model;
        Name = name;
        Film = film;
        Gas = gas;
        var point = TrainedModel.PointOf(film);
        Forecast? Of(Correction correction) =>
            correction == Correction.Looseness ? model.Corrections[(int)correction].At(point, null)
            : gas is null ? null
            : model.Corrections[(int)correction].At(point, gas);
        forecasts = Array.ConvertAll(Enum.GetValues<Correction>(), Of);
    }

    public string Name { get; }

    public Film Film { get; }

    public Penetrant? Gas { get; }

    public double[] Corrections => Array.ConvertAll(forecasts, forecast => forecast?.Mean ?? 0);

    public double Covariance(Outlook other, int correction)
    {
        if (forecasts[correction] is not { } own || other.forecasts[correction] is not { } theirs)
            return 0;
        var (shared, apart) = Samples[correction];
        var ofSample = Name != other.Name ? 0 : shared * shared + (Gas?.Name == other.Gas?.Name ? apart * apart : 0);
        return Tails * model.Corrections[correction].Covariance(own, theirs) + ofSample;
    }
}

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
            sum += slopes[k] * second.slopes[k] == 0 ? 0 : slopes[k] * second.slopes[k] * outlook.Covariance(second.outlook, k);
        return sum;
    }
}
