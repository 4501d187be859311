using System.Collections.Concurrent;
using static PolySorb.CommonParameters;
using static PolySorb.Prediction.LatticeParameters;

namespace PolySorb.Prediction;

/// <summary>Turns a trained model's corrections into the parameters of a lattice fluid.</summary>
internal sealed class Estimator(TrainedModel model)
{
    private const string FromStructure = "estimated from the structure";
    private const int MostOutlooksKept = 10_000;

    private readonly Subjects subjects = new(model);
    private readonly ConcurrentDictionary<(string, Film, Penetrant?), Outlook> outlooks = new();

    public static IReadOnlyList<string> Supplies { get; } =
    [TStarName, PStarName, RhoStarName, DryDensity.Name, Expansivity, DensityTemperature, Kij.Name, KijSlope.Name, PartialVolume];

    public Estimate? Estimate(ModelContext context, string name, string key) =>
        context.Components switch
        {
            [{ IsPolymer: true }] => OfPolymer(context, name),
            [_] => OfGas(key, name),
            [_, { IsPolymer: true }] => OfPair(context, name, key),
            _ => name == Kij.Name && !context.IsGiven(Kij, key) ? new Estimate(0, "taken as zero between two gases") : null,
        };

    private Estimate? OfGas(string gas, string name) =>
        Array.Find(model.Gases, known => known.Name == gas) is { } found && name is TStarName or PStarName or RhoStarName
            ? new Estimate(ValueIn(found.Fluid, name), "the value that the estimates were trained with")
            : null;

    private Estimate? OfPolymer(ModelContext context, string name)
    {
        var subject = subjects.ReadPolymer(context);
        if (name == DryDensity.Name)
            return subject.DensitySource.Length == 0 ? null : Corrected(subject, null, (film, _) => film.Density, subject.DensitySource);
        if (name is Expansivity or DensityTemperature)
            return new Estimate(name == Expansivity ? Film.GlassExpansivity : Film.RoomKelvin, "a usual value for a glass");
        double ValueOf(Film film, double[] corrections) => ValueIn(film.Fluid(corrections[(int)Correction.Looseness]), name);
        return Corrected(subject, null, ValueOf, FromStructure);
    }

    private CorrectedEstimate? OfPair(ModelContext context, string name, string key)
    {
        if (name == KijSlope.Name && context.IsStated(Kij, key))
            return null;
        var subject = subjects.ReadPolymer(context);
        var gas = subjects.ReadGas(context);
        var gasInUse = Read(context, gas.Name, gas.Fluid);
        double? statedSlope = context.IsStated(KijSlope, key) ? context.Value(KijSlope, key) : null;
        double ValueOf(Film film, double[] corrections)
        {
            var polymer = Read(context, subject.Name, film.Fluid(corrections[(int)Correction.Looseness]));
            var pair = PairValues.Of(film, gas, corrections, polymer, gasInUse);
            if (name == PartialVolume)
                return pair.PartialVolume;
            return name == KijSlope.Name ? pair.KijSlope : pair.KijAt35 - (statedSlope ?? pair.KijSlope) * PairValues.Kelvin35;
        }

        var isMeasured = model.Corrections[0].Sites.Any(site => model.Polymers[site.Film] == subject.Known && model.Gases[site.Gas] == gas);
        return Corrected(
            subject,
            gas,
            ValueOf,
            isMeasured ? "estimated from published isotherms of this pair, and of similar ones" : FromStructure
        );
    }

    private CorrectedEstimate Corrected(Subject subject, Penetrant? gas, Func<Film, double[], double> valueOf, string source)
    {
        if (outlooks.Count > MostOutlooksKept)
            outlooks.Clear();
        Outlook Of(Film film) => outlooks.GetOrAdd((subject.Name, film, gas), _ => new Outlook(model, subject.Name, film, gas));
        var denser = subject.Film with { Density = subject.Film.Density * Math.Exp(subject.DensityDeviation) };
        return new CorrectedEstimate(Of(subject.Film), subject.DensityDeviation > 0 ? Of(denser) : null, valueOf, source);
    }
}
