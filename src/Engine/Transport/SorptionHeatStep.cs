using PolySorb.Engine.Models;
using PolySorb.Engine.Steps;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Transport;

/// <summary>The isosteric heat, R T^2 d(ln P)/dT at constant uptake: positive where sorption gives off heat.</summary>
internal sealed class SorptionHeatStep : PredictionStep
{
    private const double KelvinStep = 0.01,
        LnPressureStep = 1e-4,
        LowestMPa = 1e-12;

    public override string Id => "sorption-heat";

    public override string Summary => "isosteric heat from a model, or straight from measured isotherms";

    public override IReadOnlyList<Setting> Settings { get; } =
    [ExposureGrid.Pressure, ExposureGrid.Activity, MeasuredIsosteres.Data, MeasuredIsosteres.Uptake];

    public override bool UsesModel(SettingValue settings) => settings[MeasuredIsosteres.Data] is null;

    protected override Func<StepResult> Plan(StepScope step)
    {
        if (!UsesModel(step.Settings))
            return new MeasuredIsosteres(step).Run;
        if (step.Settings[MeasuredIsosteres.Uptake] is { } misplaced)
            throw misplaced.Error("'uptake' goes with 'data'; a model takes a pressure");
        var (polymer, gas, grid) = (step.Polymer, GasMixture.Pure(step.OneGas), new ExposureGrid(step));
        var sorption = SorptionStep.Bind(step, polymer, grid);
        var basis = sorption.Basis;
        Fitting.SorptionObservable.RequirePressure(step.Model, sorption);
        var part = step.Model.Definition["eos"]?.Part as EquationOfStatePart;
        var contact = step.Model.Mixture(gas.Names, polymer).Bind(context => part?.BindContactEnergy(context));
        return () =>
        {
            var table = new ResultTable(grid.Count);
            var fill = grid.AddConditions(table);
            var amounts =
                basis == SorptionBasis.Volume
                    ? table.Add($"concentration.{gas.Label}", "cm3(STP)/cm3")
                    : table.Add($"uptake.{gas.Label}", "g/g");
            var heats = table.Add("isostericHeat", "J/mol");
            var energies = contact.At(grid.Temperatures[0]) is null ? null : table.Add("interactionEnergy", "J/mol");
            var result = fill(
                (row, exposure, pressure) =>
                {
                    var temperature = exposure.Temperature;
                    double LnUptake(double warmer, double lnHigher) =>
                        Math.Log(
                            new SorbedState(
                                step.Model,
                                polymer,
                                gas,
                                temperature + warmer,
                                Math.Max(pressure, LowestMPa) * Math.Exp(lnHigher)
                            ).Uptake(0)
                        );
                    var (cooling, warming) = (LnUptake(0, 0) - LnUptake(-KelvinStep, 0), LnUptake(KelvinStep, 0) - LnUptake(0, 0));
                    var byPressure = (LnUptake(0, LnPressureStep) - LnUptake(0, -LnPressureStep)) / (2 * LnPressureStep);
                    var heat = -PhysicalConstants.R * temperature * temperature * (cooling + warming) / (2 * KelvinStep) / byPressure;
                    if (!double.IsFinite(heat))
                        throw new NoSolutionException("the uptake does not change with pressure here");
                    if (Math.Abs(warming - cooling) > 0.01 * Math.Abs(warming + cooling) + 1e-9)
                        table.Warn(
                            row,
                            "The uptake has a kink in temperature here, as at a point of a table of parameters; the heat is the mean of the two sides."
                        );
                    if (cooling == 0 && warming == 0)
                        table.Warn(row, "This model's uptake does not depend on temperature, so its heat is zero by construction.");

                    var state = new SorbedState(step.Model, polymer, gas, temperature, pressure);
                    (heats[row], amounts[row]) = (heat, basis == SorptionBasis.Volume ? state.Concentration(0) : state.Uptake(0));
                    energies?[row] = contact.At(temperature)!.AtInfiniteDilution(temperature, state.Phase.DryDensity);
                    if (table.IsReviewed(row))
                        table.Warn(row, state.Sorption.Review(state.Contact, state.Phase));
                }
            );
            result.Figures.Add(grid.Figure(result, "isostericHeat", $"Isosteric heat of {gas.Label} in {polymer}"));
            return result;
        };
    }
}
