using PolySorb.Engine.Fitting;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Engine.Studies;
using PolySorb.Engine.Thermodynamics;
using static PolySorb.SettingKind;

namespace PolySorb.Engine.PressureDecay;

/// <summary>The gas in a rig, with its density from a table of Z, from a model, or as an ideal gas.</summary>
internal sealed class RigGas
{
    private const double RelativeStep = 1e-5;

    private static readonly Setting ModelName = new("model", Text, "the model that gives the gas's density");
    private static readonly Setting ZTable = new(
        "compressibility",
        Text,
        "a data set of temperature, pressure and Z, which beats the model's"
    );
    private static readonly Overrides NoOverrides = new(new Dictionary<Address, ParameterValue>(), new Dictionary<string, string>());

    private readonly StepScope step;
    private readonly CompressibilityTable? table;
    private readonly Fluid? fluid;
    private readonly PureFluid? likeOneFluid;

    public RigGas(StepScope step, DataConditions conditions, double temperatureK)
    {
        (this.step, Feed) = (step, conditions.GasAt(0).WithoutZeros());
        if (
            Enumerable.Range(0, conditions.Data.RowCount).FirstOrDefault(row => conditions.GasAt(row).Label != Feed.Label)
            is > 0
                and var other
        )
            throw conditions.Data.Error("the gas changes here; pick one run with \"where\"", other);
        Model = step.Settings[ModelName] is { } name ? step.ModelNamed(name) : null;
        table = step.Settings[ZTable] is { } source ? new CompressibilityTable(step.Data(source)) : null;
        if (table is not null || Model?.Mixture(Feed.Names, null).GasPhase is not { IsIdeal: false } real)
            return;
        real.EquationAt(temperatureK);
        (fluid, likeOneFluid) = (real, new PureFluid(real, Feed.Fractions));
    }

    public static IReadOnlyList<Setting> Settings { get; } = [ModelName, ZTable];

    public GasMixture Feed { get; }

    public Model? Model { get; }

    public bool DependsOnComposition => fluid is not null;

    public IEnumerable<string> Warnings =>
        table is null && fluid is null
            ?
            [
                "The gas is taken as ideal, which can be far off in a small difference of large amounts; give 'compressibility', "
                    + "or a 'model' with an equation of state.",
            ]
            : [];

    /// <summary>Of a pure gas, in g/mol; null where neither the model nor a library knows it.</summary>
    public double? MolarMass =>
        Model?.Mixture(Feed.Names, null).MolarMasses[0]
        ?? new ParameterResolver(step.Study.Library, [], NoOverrides).Resolve(CommonParameters.MolarMass, Feed.Names[0]).Value?.Number;

    /// <summary>Refuses a state that the table of Z does not hold.</summary>
    public void CheckCovered(double temperatureK, double pressureMPa) => table?.At(temperatureK, pressureMPa);

    /// <summary>In mol/cm3, at the feed's composition where the fractions are null.</summary>
    public double MolarDensity(double temperatureK, double pressureMPa, double[]? fractions) =>
        pressureMPa
        / (
            PhysicalConstants.R
            * temperatureK
            * (
                table?.At(temperatureK, pressureMPa)
                ?? fluid?.Solve(temperatureK, pressureMPa, fractions ?? Feed.Fractions, new double[Feed.Count]).CompressibilityFactor
                ?? 1
            )
        );

    public Uncertain MolarDensity(Uncertain temperatureK, Uncertain pressureMPa)
    {
        var (t, p) = (temperatureK.Value, pressureMPa.Value);
        if (p == 0)
            return 0;
        RefuseLiquid(t, p);

        // Both steps lead away from condensation.
        var density = MolarDensity(t, p, null);
        var byTemperature = (MolarDensity(t * (1 + RelativeStep), p, null) - density) / (t * RelativeStep);
        var byPressure = (density - MolarDensity(t, p * (1 - RelativeStep), null)) / (p * RelativeStep);
        return Uncertain.Of(density, (byTemperature, temperatureK), (byPressure, pressureMPa));
    }

    private void RefuseLiquid(double temperatureK, double pressureMPa)
    {
        if (fluid is null)
            return;
        var isLiquid =
            likeOneFluid!.TryCritical is { } critical
            && temperatureK < critical.Temperature
            && fluid.Solve(temperatureK, pressureMPa, Feed.Fractions, new double[Feed.Count]).Density > critical.Density;
        if (!isLiquid && !fluid.WouldSplit(temperatureK, pressureMPa, Feed.Fractions))
            return;
        throw new NoSolutionException(
            $"the gas condenses at {step.Format("temperature", "K", temperatureK)} and "
                + $"{step.Format("pressure", "MPa", pressureMPa)}, so its pressure does not tell its amount"
        );
    }
}
