using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>The gas in a rig, with its density from a table of Z, or else as the model says that an instrument meets it.</summary>
internal sealed class RigGas
{
    private const double RelativeStep = 1e-5;

    /// <summary>The least that Span and Wagner (1996) state for CO2. Nothing better is known here of tables and mixtures.</summary>
    private const double ReferenceError = 3e-4,
        OtherError = 1e-3;

    /// <summary>Every equation is exact for the ideal gas, so its error is in full only once Z is this far from 1.</summary>
    private const double FullyReal = 0.05;

    private static readonly Setting ZTable = new(
        "compressibility",
        Text,
        "a data set of temperature, pressure and Z, which is used instead of any equation of state"
    );

    private readonly StepContext step;
    private readonly CompressibilityTable? table;
    private readonly IFluid? fluid;
    private readonly Dictionary<(double, double), Uncertain> errorsOfStates = [];
    private double densityError;

    public RigGas(StepContext step, DataConditions conditions, double temperatureK)
    {
        this.step = step;
        Feed = conditions.GasAt(0).WithoutZeros();
        for (var row = 1; row < conditions.Data.RowCount; row++)
        {
            if (conditions.GasAt(row).Label != Feed.Label)
                throw conditions.Data.Error("the gas changes here; choose one run with \"where\"", row);
        }

        Model = step.Settings[SharedSettings.Model] is { } name ? step.ModelNamed(name) : null;
        table = step.Settings[ZTable] is { } source ? new CompressibilityTable(step.Data(source)) : null;
        var isKnown = Model is not null || Feed.Names.All(HasMolarMass);
        fluid = table is null && isKnown ? (Model ?? step.Model).MeasuredFluid(Feed) : null;
        if (DependsOnComposition)
            fluid!.Prepare("the gas's density", temperatureK);
    }

    public static IReadOnlyList<Setting> Settings { get; } = [SharedSettings.Model, ZTable];

    public static Setting DensityError { get; } =
        new(
            "gasDensity",
            Any,
            "the relative error of the gas's density; if left out, 0.03 % for a pure gas's reference equation and otherwise 0.1 %"
        );

    public GasMixture Feed { get; }

    public IModel? Model { get; }

    public bool DependsOnComposition => fluid is { IsIdeal: false };

    /// <summary>Of a pure gas, in g/mol; null where neither the model nor a library knows it.</summary>
    public double? MolarMass =>
        Model is not null || HasMolarMass(Feed.Names[0]) ? (Model ?? step.Model).Component(Feed.Names[0]).MolarMass : null;

    /// <summary>Makes the densities carry the error of their equation or table.</summary>
    public RigGas WithDensityError(SettingValue? errors)
    {
        var usual = fluid?.Source == FluidSource.Reference && Feed.Count == 1 ? ReferenceError : OtherError;
        densityError = errors?[DensityError] is { } stated ? Gauges.StdError(stated, "") : usual;
        return this;
    }

    /// <summary>Says where the densities came from, given the highest pressure and its temperature.</summary>
    public void Explain(StepResult result, double temperatureK, double pressureMPa)
    {
        if (table is null && fluid is null)
        {
            result.Warn(
                NoticeCodes.Assumed,
                "This gas is not known, so it is taken as ideal. "
                    + "This can cause a large error, because the amount sorbed is a small difference of large amounts; "
                    + "give 'compressibility', or a 'model' with a \"gasPhase\"."
            );
        }

        foreach (var notice in fluid?.NoticesAsMeasured(temperatureK, pressureMPa) ?? [])
            result.Notices.Add(notice);
    }

    /// <summary>Refuses a state that the table of Z does not hold.</summary>
    public void CheckCovered(double temperatureK, double pressureMPa) => table?.At(temperatureK, pressureMPa);

    /// <summary>In mol/cm3, at the feed's composition unless another is given.</summary>
    public double MolarDensity(double temperatureK, double pressureMPa, GasMixture? composition = null)
    {
        var gas = composition is null || fluid is null ? fluid : (Model ?? step.Model).MeasuredFluid(composition);
        var z = table?.At(temperatureK, pressureMPa) ?? gas?.At(temperatureK, pressureMPa).CompressibilityFactor ?? 1;
        return pressureMPa / (PhysicalConstants.R * temperatureK * z);
    }

    public Uncertain MolarDensity(Uncertain temperatureK, Uncertain pressureMPa)
    {
        var (t, p) = (temperatureK.Value, pressureMPa.Value);
        if (p == 0)
            return 0;
        RefuseLiquid(t, p);

        // Both steps lead away from condensation.
        var density = MolarDensity(t, p);
        var byTemperature = (MolarDensity(t * (1 + RelativeStep), p) - density) / (t * RelativeStep);
        var byPressure = (density - MolarDensity(t, p * (1 - RelativeStep))) / (p * RelativeStep);
        return Uncertain.Of(density, (byTemperature, temperatureK), (byPressure, pressureMPa), (density, ErrorOfState(t, p, density)));
    }

    /// <summary>Relative. It is the same whenever a state recurs, and independent from one state to another.</summary>
    private Uncertain ErrorOfState(double temperatureK, double pressureMPa, double density)
    {
        var z = pressureMPa / (PhysicalConstants.R * temperatureK * density);
        if (!errorsOfStates.TryGetValue((temperatureK, pressureMPa), out var error))
        {
            error = Uncertain.Measured(0, densityError * Math.Min(1, Math.Abs(1 - z) / FullyReal));
            errorsOfStates[(temperatureK, pressureMPa)] = error;
        }

        return error;
    }

    private bool HasMolarMass(string gas) => step.Model.Read([], null, 300, context => context.IsGiven(CommonParameters.MolarMass, gas));

    private void RefuseLiquid(double temperatureK, double pressureMPa)
    {
        if (fluid is null)
            return;
        var isLiquid = fluid.PhaseOf(fluid.At(temperatureK, pressureMPa)) == FluidPhase.Liquid;
        if (!isLiquid && !fluid.WouldSplit(temperatureK, pressureMPa))
            return;
        throw new NoSolutionException(
            $"the gas condenses at {step.Format("temperature", "K", temperatureK)} and "
                + $"{step.Format("pressure", "MPa", pressureMPa)}, so its amount cannot be calculated from its pressure"
        );
    }
}
