namespace PolySorb.Transport;

/// <summary>The isosteric heat, R T^2 d(ln P)/dT at constant uptake: positive where sorption gives off heat.</summary>
[ExportPart]
public sealed class SorptionHeatStep : StepPart
{
    private const double KelvinStep = 0.01,
        LnPressureStep = 1e-4,
        LowestMPa = 1e-12;

    private const string Kink =
        "The slope of the uptake against temperature changes suddenly here, as it does at a temperature listed in a table of parameters. "
            + "The heat is the mean of the values on the two sides.";

    public override string Id => "sorption-heat";

    public override string Summary => "isosteric heat from a model, or straight from measured isotherms";

    public override IReadOnlyList<Setting> Settings { get; } =
    [CommonSettings.Pressure, CommonSettings.Activity, MeasuredIsosteres.Data, MeasuredIsosteres.Uptake];

    public override bool UsesModel(SettingValue settings) => settings[MeasuredIsosteres.Data] is null;

    public override bool HasBands(SettingValue settings) => true;

    public override Func<StepResult> Plan(StepContext context)
    {
        if (!UsesModel(context.Settings))
            return new MeasuredIsosteres(context).Run;
        if (context.Settings[MeasuredIsosteres.Uptake] is { } misplaced)
            throw misplaced.Error("'uptake' can only be used with 'data'; for a model, give a pressure");
        var polymer = context.RequirePolymer();
        var gas = context.RequireOneGas();
        var grid = context.Grid();
        grid.PrepareSorption(polymer);

        // The heat is a slope of the pressure, even where the rows are activities.
        var basis = polymer.PrepareSorption([gas], grid.Temperatures[0], PressureScale.Pressure).Basis;
        return () => Run(polymer, gas, grid, basis == SorptionBasis.Volume ? DataQuantities.Concentration : DataQuantities.Uptake);
    }

    private static StepResult Run(IPolymer polymer, string gas, IConditionGrid grid, DataQuantity amount)
    {
        var table = grid.CreateTable();
        var amounts = table.Add($"{amount.Name}.{gas}", amount.Unit);
        var heats = table.Add("isostericHeat", "J/mol");
        var energies = polymer.ContactEnergy(gas, grid.Temperatures[0]) is null ? null : table.Add("interactionEnergy", "J/mol");
        void Compute(int row, Exposure exposure, double pressure)
        {
            var temperature = exposure.Temperature;
            double LnAmount(double warmer, double lnHigher) =>
                Math.Log(polymer.Sorb(gas, temperature + warmer, Math.Max(pressure, LowestMPa) * Math.Exp(lnHigher)).Amount(amount, gas));

            var here = LnAmount(0, 0);
            var cooling = here - LnAmount(-KelvinStep, 0);
            var warming = LnAmount(KelvinStep, 0) - here;
            var byPressure = (LnAmount(0, LnPressureStep) - LnAmount(0, -LnPressureStep)) / (2 * LnPressureStep);
            var heat = -PhysicalConstants.R * temperature * temperature * (cooling + warming) / (2 * KelvinStep) / byPressure;
            if (!double.IsFinite(heat))
                throw new NoSolutionException("the uptake does not change with pressure here");
            if (Math.Abs(warming - cooling) > 0.01 * Math.Abs(warming + cooling) + 1e-9)
                table.Warn(row, NoticeCodes.Inexact, Kink);
            if (cooling == 0 && warming == 0)
                table.Warn(
                    row,
                    NoticeCodes.Assumed,
                    "This model's uptake does not depend on temperature, so its heat is always zero. "
                        + "Give its constants an enthalpy, or a table over temperature."
                );

            var state = polymer.Sorb(gas, temperature, pressure);
            heats[row] = heat;
            amounts[row] = state.Amount(amount, gas);
            energies?[row] = polymer.ContactEnergy(gas, temperature)!.AtInfiniteDilution(temperature, state.Phase.DryDensity);
            table.Review(row, state);
        }

        var result = grid.Fill(table, polymer, Compute);
        result.Figures.Add(grid.Figure(result, "isostericHeat", $"Isosteric heat of {gas} in {polymer.Name}"));
        return result;
    }
}
