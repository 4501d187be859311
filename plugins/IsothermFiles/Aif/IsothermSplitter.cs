using static System.FormattableString;
using static PolySorb.DataQuantities;

namespace PolySorb.IsothermFiles.Aif;

/// <summary>The columns of a loop, by the ends of their AIF names, for all rows of the data.</summary>
internal sealed record LoopColumns(string PressureUnit, string LoadingUnit, IReadOnlyList<(string Name, double[] Values)> Columns);

/// <summary>What goes into one file.</summary>
internal sealed record MeasuredIsotherm(
    string Gas,
    double Temperature,
    string? Material,
    LoopColumns Points,
    List<int> SorptionRows,
    List<int> DesorptionRows,
    string? Remark
);

/// <summary>Splits a data set into isotherms: one for each gas, material, cycle and temperature.</summary>
internal sealed class IsothermSplitter(StepContext context, DataSet data, IList<string> warnings)
{
    /// <summary>Measured temperatures scatter. Just under 1 K, so that a sweep in whole kelvins stays apart.</summary>
    private const double WidestIsothermKelvin = 0.99;

    private const double KiloPerMega = 1000;

    private static readonly DataQuantity[] Amounts = [MolarUptake, Uptake, Concentration, MassFraction];

    private readonly StatedConditions stated = context.ConditionsOf(data);
    private readonly IReadOnlyList<string>? gases = data.FindText("gas"),
        branches = data.FindText("branch"),
        cycles = data.FindText("cycle");
    private readonly IReadOnlyList<string>? materials = data.FindText("polymer") ?? data.FindText("material");

    public static Setting AmountSetting { get; } =
        new("amount", SettingKind.Text, "which amount to write; the first that the data has if left out")
        {
            Choices = [.. Amounts.Select(amount => amount.Name)],
        };

    public IEnumerable<MeasuredIsotherm> Split()
    {
        var chosen = context.Settings[AmountSetting]?.Text();
        var columns = Amounts.Where(amount => chosen?.Is(amount.Name) != false).Select(ColumnsOf).FirstOrDefault(found => found.Count > 0)
            ?? throw data.Error(
                $"no column holds the {chosen ?? "amount of sorbed gas"}; the headings are {string.Join(", ", data.Headings)}"
            );
        var isMixture =
            columns.Count > 1
            || data.GasesOf(VaporFraction).Count + data.GasesOf(PartialPressure).Count > 0
            || data.Find(VaporFraction) is not null
            || (gases is null && stated.Gases.Count > 1);
        return columns.SelectMany(entry => Split(entry.Gas, entry.Column, isMixture));
    }

    private List<(string? Gas, DataColumn Column)> ColumnsOf(DataQuantity amount)
    {
        if (data.GasesOf(amount) is { Count: > 0 } named)
            return [.. named.Select(gas => (gas, data.Find(amount, gas)!))];
        return data.Find(amount) is { } column ? [(null, column)] : [];
    }

    private IEnumerable<MeasuredIsotherm> Split(string? gas, DataColumn amount, bool isMixture)
    {
        if (isMixture && amount.Quantity == MassFraction)
            throw data.Error("AIF cannot hold the mass fractions of several gases; give uptakes");
        var own = gas is null
            ? null
            : data.Find(PartialPressure, gas) ?? data.Find(Pressure, gas) ?? (isMixture ? data.Find(Fugacity, gas) : null);
        var level = own
            ?? data.Find(Pressure)
            ?? data.Find(Activity)
            ?? data.Find(Fugacity)
            ?? data.Find(Fugacity, gas)
            ?? data.Require(Pressure);
        var remark = !isMixture
            ? null
            : "The data has several gases, but an AIF file can record only one: "
                + $"{FileText.Quote(amount.Heading)} is written against {FileText.Quote(level.Heading)}.";
        if (remark is not null)
            Warn(remark);

        var temperatures = data.Find(Temperature);
        var points = Points(level, amount);
        var series = data.CompleteRows(temperatures, level, amount).GroupBy(row => (Gas: gas ?? GasAt(row), materials?[row], cycles?[row]));
        foreach (var same in series)
        {
            var isotherms = temperatures is null ? [(StatedTemperature(), [.. same])] : ByTemperature(same, temperatures.Values);
            foreach (var (kelvin, rows) in isotherms)
            {
                var (up, down) = (rows.FindAll(row => !IsDesorption(row)), rows.FindAll(IsDesorption));
                if (branches is null && TurnsBack(rows.ConvertAll(row => level.Values[row])))
                    Warn("The pressure rises and falls, but the data has no column 'branch', so every point was written as sorption.");
                yield return new MeasuredIsotherm(same.Key.Gas, kelvin, materials?[rows[0]] ?? stated.Polymer, points, up, down, remark);
            }
        }
    }

    private LoopColumns Points(DataColumn level, DataColumn amount)
    {
        static double[] Times(DataColumn column, double factor) => [.. column.Values.Select(value => value * factor)];

        var isRelative = level.Quantity == Activity;
        List<(string, double[])> columns =
        [
            (level.Quantity == Fugacity ? "fugacity" : "pressure", Times(level, isRelative ? 1 : KiloPerMega)),
        ];
        if (!isRelative && data.Find(VaporPressure) is { } saturation)
            columns.Add(("p0", Times(saturation, KiloPerMega)));

        var unit = amount.Quantity == MolarUptake ? "mmol/g" : amount.Quantity.Unit;
        var factor = Unit.Parse(amount.Quantity.Unit).ConvertDifference(1, Unit.Parse(unit));
        double DryShare(int row) => amount.Quantity == MassFraction ? 1 - amount.Values[row] : 1;
        if (amount.Quantity == MassFraction)
            Warn("The mass fractions were written as uptakes, per mass of dry polymer.");
        columns.Add(("amount", [.. amount.Values.Select((value, row) => value * factor / DryShare(row))]));
        if (data.FindUncertainty(amount) is { } errors)
            columns.Add(("amount_uncertainty", [.. errors.Values.Select((error, row) => error * factor / Math.Pow(DryShare(row), 2))]));
        return new LoopColumns(isRelative ? "relative" : "kPa", unit, columns);
    }

    private IEnumerable<(double Kelvin, List<int> Rows)> ByTemperature(IEnumerable<int> rows, IReadOnlyList<double> kelvins)
    {
        var sorted = rows.OrderBy(row => kelvins[row]).ToList();
        for (int first = 0, end = 0; first < sorted.Count; first = end)
        {
            while (end < sorted.Count && kelvins[sorted[end]] - kelvins[sorted[first]] <= WidestIsothermKelvin)
                end++;
            var (low, high) = (kelvins[sorted[first]], kelvins[sorted[end - 1]]);
            var mean = low + sorted[first..end].Average(row => kelvins[row] - low);
            if (high > low)
                Warn(Invariant($"Rows from {low:0.###} K to {high:0.###} K were written as one isotherm at their mean, {mean:0.###} K."));
            yield return (mean, [.. sorted[first..end].Order()]);
        }
    }

    private static bool TurnsBack(List<double> levels) => Math.Max(levels[0], levels[^1]) < 0.9 * levels.Max();

    private bool IsDesorption(int row) =>
        branches?[row].Trim().ToLowerInvariant() switch
        {
            null or Branch.Sorption or "adsorption" or "absorption" or "ads" or "sorp" => false,
            Branch.Desorption or "des" or "desorp" => true,
            _ => throw data.Error($"the branch {FileText.Quote(branches![row])} is neither 'sorption' nor 'desorption'", row),
        };

    private string GasAt(int row)
    {
        if (gases is not null)
            return gases[row].Length > 0 ? gases[row] : throw data.Error("this row names no gas", row);
        return stated.Gases is [var only]
            ? only
            : throw context.Settings.Error("the data has no column 'gas'; give the data set one \"gas\"");
    }

    private double StatedTemperature() =>
        stated.Temperatures is [var only]
            ? only
            : throw context.Settings.Error("the data has no temperatures; give the data set one \"temperature\"");

    private void Warn(string warning)
    {
        if (!warnings.Contains(warning))
            warnings.Add(warning);
    }
}
