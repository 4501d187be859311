using System.Collections.Concurrent;
using static System.FormattableString;
using static PolySorb.CommonParameters;

namespace PolySorb.Prediction;

/// <summary>A study's polymer. The deviation is that of the logarithm of its density, and zero where that is known.</summary>
internal sealed record Subject(string Name, Film Film, double DensityDeviation, string DensitySource, KnownPolymer? Known);

/// <summary>Reads a study's substances, and says how far they lie from those of the training set.</summary>
internal sealed class Subjects(TrainedModel model)
{
    /// <summary>A polymer whose nearest neighbour is less alike shares little more than its elements with it.</summary>
    private const double LeastLikeness = 0.2;

    private static readonly Parameter Volume = new("repeatUnitVolume", ParameterScope.Polymer, "cm3/mol", "van der Waals volume");
    private static readonly Interval TrainedTemperatures = new(230, 525);

    private readonly ConcurrentDictionary<string, (RepeatUnit Unit, (KnownPolymer Polymer, double Likeness)[] Nearest)> structures = new();

    public Subject ReadPolymer(ModelContext context)
    {
        var name = context.Polymer.Name;
        var (unit, nearest) = Parsed(context, name, smiles => structures.GetOrAdd(smiles, Neighbourhood));
        var known = nearest[0].Likeness == 1 ? nearest[0].Polymer : null;
        var film = new Film(unit, context.Value(Tg, name), double.NaN, context.Value(Crystallinity, name));
        var usual = Tg.Plausible!.Value;
        if (!new Interval(usual.From - 50, usual.To + 50).Contains(film.Tg))
            throw context.Error(Tg, name, Invariant($"no polymer has a Tg of {film.Tg:G4} K; check its unit"));

        var subject = WithDensity(context, new Subject(name, film, 0, "", known));
        if (subject.Film.Openness is < -0.1 or > 0.5)
        {
            var expected = TrainedModel.DensityOf(film, model.Openness).Density;
            var cause =
                Invariant($"a polymer of this structure has about {expected:F2} g/cm3, and cannot have {subject.Film.Density:G3}; ")
                + "check the density and the structure";
            throw context.Error(context.IsStated(SampleDensity, name) ? SampleDensity : DryDensity, name, cause);
        }

        context.Derived(Volume, name, unit.Volume, "from the structure, by the method of Zhao, Abraham and Zissimos");
        context.HoldsWithin("the measurements that the estimates come from", TrainedTemperatures, null);
        Review(context, subject, nearest);
        return subject;
    }

    public Penetrant ReadGas(ModelContext context)
    {
        var (name, molarMass) = context.Gases[0];
        if (Array.Find(model.Gases, gas => gas.Name == name) is { } known)
            return known;
        var fluid = LatticeParameters.Read(context, name, null);
        var text =
            $"{name} is not among the gases of the training set, so its values are estimated from similar gases and are less certain.";
        context.Notify(Notice.Warning(NoticeCodes.Extrapolated, text));
        return Parsed(context, name, smiles => new Penetrant(name, smiles, molarMass, fluid));
    }

    private static T Parsed<T>(ModelContext context, string name, Func<string, T> parse)
    {
        if (context.Choice(CommonParameters.Smiles, name) is not { } smiles)
        {
            // Asking for it as a number has the engine report it as missing, with the nearest name in the library.
            context.Value(CommonParameters.Smiles, name);
            throw context.Error(CommonParameters.Smiles, name, $"{name} has no smiles");
        }

        try
        {
            return parse(smiles);
        }
        catch (SmilesException error)
        {
            var sign = error.Position < smiles.Length ? $" ('{smiles[error.Position]}')" : "";
            throw context.Error(CommonParameters.Smiles, name, $"character {error.Position + 1}{sign} of the SMILES: {error.Message}");
        }
    }

    private (RepeatUnit, (KnownPolymer, double)[]) Neighbourhood(string smiles)
    {
        var unit = new RepeatUnit(smiles);
        var all = model.Polymers.Select(polymer => (polymer, Likeness: unit.Fingerprint.Similarity(polymer.Film.Unit.Fingerprint)));
        return (unit, [.. all.OrderByDescending(each => each.Likeness).Take(3)]);
    }

    private Subject WithDensity(ModelContext context, Subject subject)
    {
        var (name, film) = (subject.Name, subject.Film);
        Subject With(double density, string source) => subject with { Film = film with { Density = density }, DensitySource = source };
        if (context.IsStated(DryDensity, name))
            return With(context.Value(DryDensity, name), "");
        if (context.IsStated(SampleDensity, name))
            return With(
                Film.AmorphousDensity(context.Value(SampleDensity, name), film.Crystallinity),
                "the sampleDensity, less its crystals"
            );
        if (subject.Known is { } known)
            return With(known.Film.Density, $"the usual one of {known.Name} in the training set");
        if (context.IsGiven(DryDensity, name))
            return With(context.Value(DryDensity, name), "");
        var (estimate, deviation) = TrainedModel.DensityOf(film, model.Openness);
        return With(estimate, "estimated from the structure") with { DensityDeviation = deviation };
    }

    private void Review(ModelContext context, Subject subject, (KnownPolymer Polymer, double Likeness)[] nearest)
    {
        var (name, film) = (subject.Name, subject.Film);
        var others = string.Join(", ", nearest.Select(each => Invariant($"{each.Polymer.Name} ({each.Likeness:F2})")));
        var basis = subject.Known is { } known
            ? $"it is {known.Name} of the training set"
            : $"the nearest known polymers, with their similarity from 0 to 1, are {others}";
        var density =
            subject.DensityDeviation > 0
                ? Invariant($" Its density is estimated as {film.Density:F2} g/cm3; a measured sampleDensity narrows the bands.")
                : "";
        context.Notify(
            Notice.Note(
                NoticeCodes.Estimated,
                $"The constants of {name} and its pairs' kij, kijSlope and partialVolume are estimates, unless you gave them; "
                    + $"{basis}.{density}"
            )
        );

        void Warn(string code, string text) => context.Notify(Notice.Warning(code, text));
        var strange = film.Unit.Elements.Except(model.Polymers.SelectMany(polymer => polymer.Film.Unit.Elements)).ToList();
        string? why = null;
        if (strange.Count > 0)
            why = $"none of them contains {string.Join(" or ", strange)}";
        else if (nearest[0].Likeness < LeastLikeness)
            why = "none has a structure like it";
        else if (film.Openness is < 0.02 or > 0.35)
            why = "none is packed so tightly or so loosely, so check its density";
        if (why is not null)
            Warn(
                NoticeCodes.Extrapolated,
                $"{name} is unlike the polymers of the training set: {why}. Its bands may be too narrow. Measure one isotherm and fit it."
            );
        if (subject.Known?.Film.Crystallinity > 0.1 && !context.IsGiven(Crystallinity, name))
            Warn(
                NoticeCodes.Assumed,
                $"{name} is taken to have no crystals, but below its melting point it usually has many. "
                    + "Give its \"crystallinity\", or 0 for a melt."
            );
    }
}
