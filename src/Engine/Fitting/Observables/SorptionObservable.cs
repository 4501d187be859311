using PolySorb.Engine.Models;

namespace PolySorb.Engine.Fitting;

/// <summary>An amount of sorbed gas, or the dilation that it causes.</summary>
internal sealed class SorptionObservable(DataQuantity quantity, Func<SorbedState, int, double> read, SorptionBasis? unknownOn)
    : Observable(quantity)
{
    /// <summary>Ways to state one measurement; a data set that has several is fitted in the first.</summary>
    public static IReadOnlyList<Observable> Amounts { get; } =
    [
        new SorptionObservable(DataQuantities.Uptake, (state, gas) => state.Uptake(gas), SorptionBasis.Volume),
        new SorptionObservable(DataQuantities.MassFraction, (state, gas) => state.MassFraction(gas), SorptionBasis.Volume),
        new SorptionObservable(DataQuantities.Concentration, (state, gas) => state.Concentration(gas), SorptionBasis.Mass),
        new SorptionObservable(DataQuantities.MolarUptake, (state, gas) => state.MolarUptake(gas), SorptionBasis.Volume),
    ];

    public static Observable Dilation { get; } = new SorptionObservable(DataQuantities.Dilation, (state, _) => state.Dilation, null);

    public override bool StartsAtZero => true;

    public static SorptionModel BindSorption(
        Model model,
        string polymer,
        IReadOnlyList<string> gases,
        double temperature,
        PressureScale scale
    )
    {
        var mixture = model.Mixture(gases, polymer);
        var sorption = mixture.Sorption.At(temperature);
        if (scale != PressureScale.Activity)
            RequirePressure(model, sorption);
        if (scale == PressureScale.Activity && sorption.SaturationPressure(temperature) is null)
            mixture.RealGasPhase("an activity");
        if (gases.Count > 0 && !mixture.GasPhase.IsIdeal)
            mixture.GasPhase.EquationAt(temperature);
        return sorption;
    }

    public static void RequirePressure(Model model, SorptionModel sorption)
    {
        if (!sorption.KnowsPressure)
            throw model.Definition.Json.Error(
                $"the model '{model.Definition.Name}' knows only activities; to relate them to pressure, give the gas's vaporPressure or a \"gasPhase\""
            );
    }

    public static void CheckDryPolymer(Model model, string polymer, GasMixture gas, double temperature)
    {
        try
        {
            _ = new SorbedState(model, polymer, gas, temperature, 0);
        }
        catch (NoSolutionException)
        {
            // That is a result, which the rows will report; only wrong input is refused here.
        }
    }

    public static SorbedState StateAt(Model model, Observation at) =>
        new(model, at.Polymer!, at.Exposure.Gas, at.Exposure.Temperature, at.Exposure.PressureIn(model, at.Polymer));

    public override void Bind(Model model, Observation at)
    {
        if (
            BindSorption(model, at.Polymer!, at.Exposure.Gas.WithoutZeros().Names, at.Exposure.Temperature, at.Exposure.Scale).Basis
            == unknownOn
        )
            throw model.Definition.Json.Error($"to give the {Quantity.Name}, this model needs {at.Polymer}'s dryDensity");
    }

    public override double Predict(Model model, Observation at) => read(StateAt(model, at), at.GasIndex);

    public override bool HasPressure(Model model, Observation at) =>
        at.Exposure.Scale != PressureScale.Activity
        || model.Mixture(at.Exposure.Gas.WithoutZeros().Names, at.Polymer).Sorption.At(at.Exposure.Temperature).KnowsPressure;

    public override string? Review(Model model, Observation at)
    {
        var state = StateAt(model, at);
        return state.Sorption.Review(state.Contact, state.Phase);
    }
}
