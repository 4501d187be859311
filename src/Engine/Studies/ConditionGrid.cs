using PolySorb.Engine.Models;
using static PolySorb.CommonSettings;

namespace PolySorb.Engine.Studies;

/// <summary>The conditions of a step's rows: temperature is the outer loop, then the pressure, activity or partial pressures.</summary>
internal sealed class ConditionGrid : IConditionGrid
{
    private readonly StepScope step;
    private readonly IReadOnlyList<double>[] axes;
    private readonly GasMixture? fixedGas;

    public ConditionGrid(StepScope step)
    {
        this.step = step;
        Temperatures = step.Temperatures;
        var given = Conditions.Where(setting => step.Settings[setting] is not null).ToList();
        if (given is not [var level])
            throw step.Settings.Error(
                given.Count == 0 ? "'pressure' is missing" : $"give only one of '{given[0].Name}' and '{given[1].Name}'"
            );

        var json = step.Settings[level]!;
        if (level == PartialPressure)
        {
            if (step.Settings[Gas] is { } gas)
                throw gas.Error("'partialPressure' names the gases itself; leave out 'gas'");
            Gases = GasMixture.ReadNames(json, step.Substances);
            axes = [.. json.Members.Select(member => ReadLevels(member.Value, level))];
        }
        else
        {
            fixedGas = step.Gas;
            Gases = step.Gas.Names;
            axes = [ReadLevels(json, level)];
            Scale = level == Activity ? PressureScale.Activity : PressureScale.Pressure;
            if (level == Activity)
                step.RequireOneGas();
        }

        Count = step.RowCount([Temperatures.Count, .. axes.Select(axis => axis.Count)]);
    }

    public int Count { get; }

    public IReadOnlyList<double> Temperatures { get; }

    public IReadOnlyList<string> Gases { get; }

    public PressureScale Scale { get; }

    /// <summary>The gases that some row really has.</summary>
    public IReadOnlyList<string> GasesPresent =>
        fixedGas?.WithoutZeros().Names ?? [.. Gases.Where((_, i) => axes[i].Any(pressure => pressure > 0))];

    /// <summary>What figures put on the horizontal axis: the innermost condition that varies.</summary>
    public Axis Abscissa =>
        Varying < 0 ? new Axis("temperature", "K") : LevelAxis(Varying) with { Logarithmic = SpansDecades(axes[Varying]) };

    /// <summary>The innermost axis that varies, or -1 where only the temperature does.</summary>
    private int Varying => Math.Max(Array.FindLastIndex(axes, axis => axis.Count > 1), Temperatures.Count > 1 ? -1 : 0);

    public Exposure this[int row]
    {
        get
        {
            var temperature = Temperatures[row / (Count / Temperatures.Count)];
            if (fixedGas is not null)
                return new Exposure(fixedGas, temperature, LevelAt(0, row), Scale);
            var partials = Enumerable.Range(0, axes.Length).Select(axis => LevelAt(axis, row)).ToArray();
            return new Exposure(GasMixture.FromPartialPressures(Gases, partials), temperature, partials.Sum());
        }
    }

    public SorptionModel PrepareSorption(IPolymer polymer)
    {
        var sorption = polymer.PrepareSorption(GasesPresent, Temperatures[0], Scale);

        // Only wrong input is refused here. The lack of a solution is a result, which the rows will report.
        foreach (var temperature in step.HasPlaceholderValues ? [] : new[] { Temperatures.Min(), Temperatures.Max() })
            NoSolution.OrNull(() => polymer.Sorb(this[0].Gas, temperature, 0));
        return sorption;
    }

    public ResultTable CreateTable()
    {
        var table = new ResultTable(step, Count);
        table.Add("temperature", "K");
        table.Add("pressure", "MPa");
        foreach (var name in LevelColumns())
            table.Add(name, Scale == PressureScale.Activity ? "" : "MPa");
        return table;
    }

    public StepResult Fill(ResultTable table, IPolymer? polymer, RowCalculation compute)
    {
        var model = step.Model;
        var temperatures = table["temperature"];
        var pressures = table["pressure"];
        double[][] levels = [.. LevelColumns().Select(name => table[name])];
        var result = table.Fill(row =>
        {
            var exposure = this[row];
            temperatures[row] = exposure.Temperature;
            for (var axis = 0; axis < levels.Length; axis++)
                levels[axis][row] = LevelAt(axis, row);
            pressures[row] = model.PressureOf(exposure, polymer?.Name);
            compute(row, exposure, pressures[row]);
            var isMixture = exposure.Gas.Present.Count > 1;
            if (isMixture && table.IsReviewed(row) && model.Fluid(exposure.Gas).WouldSplit(exposure.Temperature, pressures[row]))
                table.Notify(row, [GasReview.Splits]);
        });
        NoteReach(polymer?.Name, pressures);
        return result;
    }

    public IReadOnlyList<Series> Curves(IReadOnlyList<double> values, string label = "")
    {
        const int MostCurves = 30;
        var x = Varying < 0 ? Temperatures : axes[Varying];
        var curves = new List<Series>();
        for (var first = 0; first < Count; first += x.Count * Math.Max(1, Count / x.Count / MostCurves))
            curves.Add(
                new Series(Series.LabelOf([label, .. OtherConditions(first)]), SeriesStyle.Line, x, new Slice(values, first, x.Count))
            );
        return curves;
    }

    public Figure Figure(StepResult result, string name, string title)
    {
        var columns = result
            .Columns.Where(column => column.Name == name || column.Name.StartsWith(name + ".", StringComparison.Ordinal))
            .ToList();
        return new Figure(
            name,
            title,
            Abscissa,
            new Axis(columns is [var only] ? only.Name : name, columns[0].Unit),
            [.. columns.SelectMany(column => columns.Count > 1 ? OfGas(column.Name[(name.Length + 1)..], column) : Curves(column.Values))]
        );

        IEnumerable<Series> OfGas(string gas, Column column) => Curves(column.Values, gas).Select(curve => curve with { Gas = gas });
    }

    /// <summary>The corners of the grid, for the checks of ranges.</summary>
    private void NoteReach(string? polymer, double[] pressures)
    {
        var known = pressures.Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        double[] lowest = [.. axes.Select(axis => axis.Min())];
        double[] highest = [.. axes.Select(axis => axis.Max())];
        GasMixture GasAt(double[] partials) => fixedGas ?? GasMixture.FromPartialPressures(Gases, partials);
        step.Usage.Reach.Add(polymer, GasAt(lowest), Temperatures.Min(), known.Min());
        step.Usage.Reach.Add(polymer, GasAt(highest), Temperatures.Max(), known.Max());
    }

    private static bool SpansDecades(IReadOnlyList<double> values) =>
        values.Min() > 0 && values.Max() >= 1000 * values.Min() && values[values.Count / 2] < values.Max() / 10;

    private IEnumerable<string> LevelColumns() =>
        Scale == PressureScale.Activity ? ["activity"] : Gases.Where(_ => fixedGas is null).Select(gas => $"partialPressure.{gas}");

    /// <summary>In words, the conditions of a row that vary and are not on the abscissa.</summary>
    private IEnumerable<string> OtherConditions(int row)
    {
        if (Varying >= 0 && Temperatures.Count > 1)
            yield return step.Format("temperature", "K", this[row].Temperature);
        for (var axis = 0; axis < axes.Length; axis++)
        {
            if (axis != Varying && axes[axis].Count > 1)
                yield return $"{step.Format("pressure", "MPa", LevelAt(axis, row))} {Gases[axis]}";
        }
    }

    private Axis LevelAxis(int axis)
    {
        if (Scale == PressureScale.Activity)
            return new Axis("activity", "");
        if (fixedGas is not null)
            return new Axis("pressure", "MPa");
        return new Axis("partialPressure", "MPa") { Label = $"Partial pressure of {Gases[axis]}" };
    }

    private double LevelAt(int axis, int row)
    {
        for (var inner = axes.Length - 1; inner > axis; inner--)
            row /= axes[inner].Count;
        return axes[axis][row % axes[axis].Count];
    }
}
