using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Fitting;

/// <summary>Turns a data set into observations. Its measured columns decide what a fit computes.</summary>
internal sealed class ObservationReader
{
    private readonly StepScope step;
    private readonly DataSet data;
    private readonly DataConditions conditions;
    private readonly ParameterColumns parameterColumns;
    private readonly IReadOnlyList<string>? chosen;

    private ObservationReader(StepScope step, DataSet data)
    {
        (this.step, this.data, conditions) = (step, data, new DataConditions(step, data));
        parameterColumns = new ParameterColumns(step, conditions);
        chosen = conditions
            .Definition[StudySettings.Measured]
            ?.Items.Select(name => SettingsCheck.Choice(name, [.. DataQuantities.All.Select(quantity => quantity.Name)]))
            .ToList();
    }

    public static IReadOnlyList<Observation> Read(StepScope step, SettingValue names)
    {
        var problems = new Problems();
        var observations = names
            .Items.DistinctBy(name => name.Text())
            .SelectMany(name => problems.Try(() => new ObservationReader(step, step.Data(name)).ReadAll()) ?? [])
            .ToList();
        problems.ThrowIfAny();
        return observations;
    }

    private List<Observation> ReadAll() =>
        GlassTransitions()
        ?? UnderGas()
        ?? BubblePoints()
        ?? Saturation()
        ?? Volumes()
        ?? VaporPressuresAlone()
        ?? throw data.Error(
            $"no column holds a measurement that a model gives, such as an uptake; the headings are {string.Join(", ", data.Headings.Select(heading => $"'{heading}'"))}. "
                + "Name one with \"columns\", as in {\"uptake\": {\"heading\": \"...\", \"unit\": \"g/g\"}}"
        );

    private List<Observation>? GlassTransitions()
    {
        // Beside a temperature column, a Tg column describes the samples and is not what was measured.
        if (
            (
                chosen is null
                && data.Find(DataQuantities.Temperature) is not null
                && SorptionObservable.Amounts.Any(amount => ColumnsOf(amount).Count > 0)
            ) || Find(DataQuantities.Tg) is not { } tgs
        )
            return null;
        var pressures = data.Find(DataQuantities.Pressure);
        RowValues<Exposure> Exposures(DataColumn? other, Func<int, GasMixture> gas, Func<int, double> level) =>
            new([tgs, other ?? tgs], row => new Exposure(gas(row), tgs.Values[row], level(row)));

        if (conditions.HasGas && (pressures ?? data.Find(DataQuantities.Activity)) is { } levels)
        {
            var underGas = Rows(
                pressures is null ? TgObservable.ActivityUnderGas : TgObservable.PressureUnderGas,
                levels,
                Exposures(null, conditions.GasAt, _ => double.NaN),
                conditions.PolymerAt
            );
            return
            [
                .. underGas.Select(point =>
                    point.Counts
                        ? point
                        : point with
                        {
                            Observable = TgObservable.Dry,
                            Measured = point.Exposure.Temperature,
                            Exposure = new Exposure(GasMixture.None, point.Exposure.Temperature, 0),
                        }
                ),
            ];
        }

        var contents = new[] { DataQuantities.MassFraction, DataQuantities.Uptake }.SelectMany(quantity =>
            data.Find(quantity) is { } column
                ? [((string?)null, column)]
                : conditions.PerGas(quantity).Select(entry => ((string?)entry.Gas, entry.Column))
        );
        if (contents.FirstOrDefault() is not (var gas, { } content))
            return
            [
                .. Rows(
                    TgObservable.Dry,
                    tgs,
                    Exposures(pressures, _ => GasMixture.None, row => pressures?.Values[row] ?? PhysicalConstants.AtmosphereMPa),
                    conditions.PolymerAt
                ),
            ];

        var wet = Exposures(
            content,
            row => gas is null ? conditions.GasAt(row) : GasMixture.Pure(gas),
            _ => PhysicalConstants.AtmosphereMPa
        );
        double MassFraction(double value) => content.Quantity == DataQuantities.Uptake ? value / (1 + value) : value;
        return
        [
            .. Rows(TgObservable.AtMassFraction, tgs, wet, conditions.PolymerAt)
                .Select(point => OfGas(point, gas, content) with { Content = MassFraction(content.Values[point.Row]) }),
        ];
    }

    private List<Observation>? UnderGas()
    {
        var amounts = SorptionObservable.Amounts.Select(ColumnsOf).FirstOrDefault(columns => columns.Count > 0) ?? [];

        // A sorption model alone can still be fitted to a table that has transport data too.
        var hasTransport = amounts.Count == 0 || (step.Step.Models is not [null] && step.Model.Definition["diffusion"] is not null);
        var diffusivities = hasTransport ? ColumnsOf(TransportObservable.Diffusivity) : [];
        var atAmounts = DiffusivitiesAtAmounts(diffusivities, out var areAmountsConditions);
        List<(Observable Observable, string? Gas, DataColumn Column)> measured =
        [
            .. areAmountsConditions ? [] : amounts,
            .. ColumnsOf(SorptionObservable.Dilation),
            .. hasTransport ? ColumnsOf(TransportObservable.Permeability) : [],
            .. atAmounts is null ? diffusivities : [],
        ];
        if (measured.Count == 0)
            return atAmounts;

        var exposures = conditions.Exposures(
            measured.Select(entry => entry.Gas).OfType<string>().Distinct().ToList() is [var only] ? only : null
        );
        var points = measured.SelectMany(entry =>
            Rows(entry.Observable, entry.Column, exposures, conditions.PolymerAt)
                .Select(point => entry.Observable == SorptionObservable.Dilation ? point : OfGas(point, entry.Gas, entry.Column))
        );
        return [.. points, .. atAmounts ?? []];
    }

    /// <summary>A diffusivity belongs to a step's mean amount where the data has one, and to the amount itself where it has no pressure.</summary>
    private List<Observation>? DiffusivitiesAtAmounts(
        List<(Observable Observable, string? Gas, DataColumn Column)> diffusivities,
        out bool areAmountsConditions
    )
    {
        areAmountsConditions = false;
        if (diffusivities is not [var (_, gas, column)])
            return null;
        DataQuantity?[] means = [DataQuantities.MeanUptake, null, DataQuantities.MeanConcentration, DataQuantities.MeanMolarUptake];
        (int Kind, DataColumn? Column) First(IEnumerable<DataQuantity?> kinds) =>
            kinds
                .Select((quantity, kind) => (kind, quantity is null ? null : data.Find(quantity, gas) ?? data.Find(quantity)))
                .FirstOrDefault(found => found.Item2 is not null);
        var (kind, contents) = First(means);
        if (contents is null && !conditions.HasLevels)
            ((kind, contents), areAmountsConditions) = (First(SorptionObservable.Amounts.Select(amount => amount.Quantity)), true);
        if (contents is null)
            return null;

        var exposures = AtTemperatures(new([contents], row => gas is null ? conditions.GasAt(row) : GasMixture.Pure(gas)));
        return
        [
            .. Rows(TransportObservable.DiffusivityAtAmount[kind], column, exposures, conditions.PolymerAt)
                .Select(point => OfGas(point, gas, column) with { Content = contents.Values[point.Row] }),
        ];
    }

    private List<Observation>? BubblePoints()
    {
        if (conditions.Compositions(DataQuantities.LiquidFraction) is not { } liquids)
            return null;
        var exposures = AtTemperatures(liquids);
        var pressures = Find(DataQuantities.Pressure) ?? Find(DataQuantities.VaporPressure);

        // The last fraction of a vapour follows from the others, so it would count twice.
        var vapors = ColumnsOf(BubbleObservable.VaporFraction)
            .SelectMany(
                (entry, index) =>
                    Rows(entry.Observable, entry.Column, exposures, _ => null)
                        .Where(point => index < point.Exposure.Gas.Count - 1 && point.Exposure.Gas.Present.Length > 1)
                        .Select(point => OfGas(point, entry.Gas ?? point.Exposure.Gas.Names[0], entry.Column))
            );
        List<Observation> points =
        [
            .. pressures is null ? [] : Rows(BubbleObservable.Pressure, pressures, exposures, _ => null),
            .. vapors,
        ];
        return points.Count > 0 ? points : null;
    }

    private List<Observation>? Saturation()
    {
        var densities = SaturationObservable.Densities.SelectMany(ColumnsOf).ToList();
        var pressures = ColumnsOf(SaturationObservable.Pressure);
        if (pressures.Count == 0 && densities.Count > 0 && Find(DataQuantities.Pressure) is { } plain)
            pressures.Add((SaturationObservable.Pressure, null, plain));
        if (densities.Count == 0 && pressures.Count > 0 && Find(DataQuantities.Density) is { } density)
            densities.Add((SaturationObservable.Densities[0], null, density));
        return pressures.Count + densities.Count > 0 ? AtSaturation([.. pressures, .. densities]) : null;
    }

    /// <summary>A gas with nothing but temperatures and pressures can only be at saturation.</summary>
    private List<Observation>? VaporPressuresAlone() =>
        conditions.IsAboutGasAlone
        && data.Headings.Count == 2
        && data.Find(DataQuantities.Temperature) is not null
        && Find(DataQuantities.Pressure) is { } pressures
            ? AtSaturation([(SaturationObservable.Pressure, null, pressures)])
            : null;

    private List<Observation> AtSaturation(List<(Observable Observable, string? Gas, DataColumn Column)> columns) =>
        [
            .. columns.SelectMany(entry =>
                Rows(
                        entry.Observable,
                        entry.Column,
                        AtTemperatures(new([], row => entry.Gas is null ? conditions.GasAt(row) : GasMixture.Pure(entry.Gas))),
                        _ => null
                    )
                    .Select(point => OfGas(point, entry.Gas, entry.Column))
            ),
        ];

    private List<Observation>? Volumes()
    {
        if (VolumeObservable.All.SelectMany(ColumnsOf).FirstOrDefault() is not ({ } observable, var gas, var column))
            return null;
        if (conditions.IsAboutGasAlone || gas is not null)
            return [.. Rows(observable, column, conditions.Exposures(gas), _ => null)];
        return [.. Rows(observable, column, conditions.DryExposures(), conditions.PolymerAt)];
    }

    /// <summary>For measurements whose pressure is a result, not a condition.</summary>
    private RowValues<Exposure> AtTemperatures(RowValues<GasMixture> gases)
    {
        var temperatures = conditions.Temperatures();
        return new([.. temperatures.Columns, .. gases.Columns], row => new Exposure(gases.At(row), temperatures.At(row), double.NaN));
    }

    private Observation OfGas(Observation point, string? gas, DataColumn column)
    {
        var mixture = point.Exposure.Gas;
        gas ??= mixture.Present is [var only]
            ? mixture.Names[only]
            : throw data.Error(
                $"the gas is a mixture, so say whose {column.Quantity.Name} this is: \"columns\": {{\"{column.Quantity.Name}.{mixture.Names[0]}\": \"{column.Heading}\"}}",
                point.Row,
                column
            );
        return mixture.IndexOf(gas) >= 0
            ? point with
            {
                Gas = gas,
            }
            : throw data.Error($"this column is about {gas}, but the gas is {mixture.Label}", point.Row, column);
    }

    private DataColumn? Find(DataQuantity quantity) => chosen?.Contains(quantity.Name) == false ? null : data.Find(quantity);

    private List<(Observable Observable, string? Gas, DataColumn Column)> ColumnsOf(Observable observable) =>
        chosen?.Contains(observable.Quantity.Name) == false ? []
        : conditions.PerGas(observable.Quantity) is { Count: > 0 } named
            ? [.. named.Select(entry => (observable, (string?)entry.Gas, entry.Column))]
        : Find(observable.Quantity) is { } column ? [(observable, null, column)]
        : [];

    private IEnumerable<Observation> Rows(
        Observable observable,
        DataColumn measured,
        RowValues<Exposure> exposures,
        Func<int, string?> polymerAt
    )
    {
        var sigmas = data.FindUncertainty(measured);
        var weight = (step.Settings[FitStep.Weights]?[data.Name] ?? conditions.Definition[StudySettings.Weight])?.Quantity("") ?? 1;
        foreach (var row in data.CompleteRows([measured, sigmas, .. exposures.Columns, .. parameterColumns.Columns]))
        {
            if (sigmas?.Values[row] <= 0 && measured.Values[row] != 0)
                throw data.Error("an uncertainty must be above zero", row, sigmas);
            var point = new Observation(observable, polymerAt(row), exposures.At(row), measured.Values[row])
            {
                Data = data,
                Row = row,
                Sigma = sigmas?.Values[row],
                Weight = weight,
            };
            yield return point with
            {
                RowValues = parameterColumns.ValuesAt(point),
            };
        }
    }
}
