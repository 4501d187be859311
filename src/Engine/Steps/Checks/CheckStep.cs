using PolySorb.Data.Json;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;
using static System.FormattableString;

namespace PolySorb.Engine.Steps;

/// <summary>Tests an equation of state for thermodynamic consistency.</summary>
internal sealed class CheckStep : StudyStep
{
    private const int MostGases = 4;

    public override string Id => "check";

    public override string Summary =>
        "the consistency checks of an equation of state, on the study's substances and on some of the library's";

    protected override Func<StepResult> Plan(StepScope step)
    {
        var temperature = step.Stated(CommonSettings.Temperature) is null ? 308.15 : step.Temperatures[0];
        var systems =
            step.Recording.Definition["eos"]?.Part is PolymerVolumePart
                ? VolumeSystems(step, temperature)
                : EquationSystems(step, temperature);
        if (systems.Count == 0)
            throw step.Settings.Error(
                "the library has no substances for this model, so there is nothing to check it on; name a gas and give its parameters"
            );
        return () =>
        {
            var rows = systems.SelectMany(system => system.Run().Select(check => (system.Label, Check: check))).ToList();
            var result = new StepResult
            {
                Columns =
                {
                    new Column("system", [.. rows.Select(row => row.Label)]),
                    new Column("check", [.. rows.Select(row => row.Check.Name)]),
                    new Column("deviation", "", [.. rows.Select(row => row.Check.Deviation)]),
                    new Column("tolerance", "", [.. rows.Select(row => row.Check.Tolerance)]),
                    new Column("verdict", [.. rows.Select(row => row.Check.Passes ? "pass" : "FAIL")]),
                },
                Scalars = { new Scalar("passed", rows.TrueForAll(row => row.Check.Passes)) },
            };
            foreach (var (row, (label, check)) in rows.Index().Where(row => !row.Item.Check.Passes))
                result.Failures.Add(new Failure(row, Invariant($"{label}: {check.Name} is off by {check.Deviation:G3}")));
            return result;
        };
    }

    private static List<Subject> EquationSystems(StepScope step, double temperature)
    {
        var model = step.Recording;
        model.Mixture([], null).EquationPart("'check'");
        var systems = new List<EquationChecks>();
        if (step.Gas.Count > 0)
            systems.Add(new EquationChecks(model, step.Gas.WithoutZeros(), null, temperature));
        if (step.Stated(CommonSettings.Polymer) is not null)
            systems.Add(new EquationChecks(model, step.Gas.WithoutZeros(), step.RequirePolymer().Name, temperature));

        // The library's substances are only a test bed, so their values and warnings stay out of the results.
        var quiet = model.Recording(null);
        bool Binds(IReadOnlyList<string> gases, string? polymer) => Succeeds(() => quiet.Mixture(gases, polymer).Equation.At(temperature));
        var gases = new List<string>();
        foreach (var gas in Candidates(step, "gas"))
        {
            if (gases.Count < MostGases && Binds([.. gases, gas], null))
                gases.Add(gas);
        }
        var all = new GasMixture(gases, [.. gases.Select(_ => 1.0 / gases.Count)]);
        if (gases.Count > 1 && step.Gas.Present.Count < 2)
            systems.Add(new EquationChecks(quiet, new GasMixture(gases[..2], [0.4, 0.6]), null, temperature));
        if (gases.Count is 1 or > 2)
            systems.Add(new EquationChecks(quiet, all, null, temperature));
        if (Candidates(step, "polymer").LastOrDefault(polymer => Binds(gases, polymer)) is { } last)
            systems.Add(new EquationChecks(quiet, all, last, temperature));
        return [.. systems.DistinctBy(system => system.Label).Select(system => new Subject(system.Label, system.Run))];
    }

    private static List<Subject> VolumeSystems(StepScope step, double temperature)
    {
        var polymers = step.Stated(CommonSettings.Polymer) is not null
            ? [step.RequirePolymer().Name]
            : Candidates(step, "polymer")
                .Where(polymer => Succeeds(() => step.Recording.Recording(null).Mixture([], polymer).Volume.At(temperature)))
                .Take(1);
        return
        [
            .. polymers
                .Select(polymer => (Name: polymer, Volume: step.Recording.Mixture([], polymer).Volume.At(temperature)))
                .Select(polymer => new Subject(polymer.Name, () => VolumeChecks(polymer.Volume, temperature))),
        ];
    }

    private static IEnumerable<ConsistencyCheck> VolumeChecks(IPolymerVolume model, double temperature)
    {
        var (byTemperature, byPressure) = DerivativeTests.OfVolume(model, temperature);
        yield return new("dv/dT, automatic against numerical", byTemperature, 1e-5);
        yield return new("dv/dP, automatic against numerical", byPressure, 1e-5);
    }

    /// <summary>The substances that the study gives values for, then the library's in its own order.</summary>
    private static IEnumerable<string> Candidates(StepScope step, string kind) =>
        step
            .Recording.Definition.Overrides.Values.Keys.SelectMany(address => address.Key.Substances)
            .Concat(step.Study.Library.Names.InLibrary)
            .Distinct()
            .Where(name => step.Study.Library.Names.KindOf(name) == kind);

    private static bool Succeeds(Action bind) => new Problems().Try(bind);

    private sealed record Subject(string Label, Func<IEnumerable<ConsistencyCheck>> Run);
}
