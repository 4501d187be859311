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
        Forecast? Of(Correction correction)
        {
            var process = model.Corrections[(int)correction];
            if (correction == Correction.Looseness)
                return process.At(point, null);
            return gas is null ? null : process.At(point, gas);
        }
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
        var ofGas = Gas?.Name == other.Gas?.Name ? apart * apart : 0;
        var ofSample = Name == other.Name ? shared * shared + ofGas : 0;
        return Tails * model.Corrections[correction].Covariance(own, theirs) + ofSample;
    }
}
