using PolySorb.Engine.Models;
using PolySorb.Engine.Studies;

namespace PolySorb.Engine.Steps;

/// <summary>The conditions of a step's rows: temperature is the outer loop, then the pressure, activity or partial pressures.</summary>
internal sealed class ExposureGrid
{
    private readonly StepScope step;
    private readonly IReadOnlyList<double>[] axes;
    private readonly GasMixture? fixedGas;

    public ExposureGrid(StepScope step)
        : this(step, step.Temperatures) { }

    public ExposureGrid(StepScope step, IReadOnlyList<double> temperatures)
    {
        (this.step, Temperatures) = (step, temperatures);
        var given = Settings.Where(setting => step.Settings[setting] is not null).ToList();
        if (given is not [var level])
            throw step.Settings.Error(
                given.Count == 0 ? "'pressure' is missing" : $"give only one of '{given[0].Name}' and '{given[1].Name}'"
            );

        var json = step.Settings[level]!;
        if (level == PartialPressure)
        {
            if (step.Settings[StudySettings.Gas] is { } gas)
                throw gas.Error("'partialPressure' names the gases itself; leave out 'gas'");
            Gases = GasMixture.ReadNames(json, step.Names);
            axes = [.. json.Members.Select(member => Levels(member.Value, level))];
        }
        else
        {
            (fixedGas, Gases, axes) = (step.Gas, step.Gas.Names, [Levels(json, level)]);
            Scale = level == Activity ? PressureScale.Activity : PressureScale.Pressure;
            if (level == Activity)
                _ = step.OneGas;
        }

        Count = step.RowCount([temperatures.Count, .. axes.Select(axis => axis.Count)]);
    }

    public static Setting Pressure { get; } = new("pressure", SettingKind.Sweep, "the total, absolute pressure") { Unit = "MPa" };

    public static Setting Activity { get; } =
        new("activity", SettingKind.Sweep, "in place of pressure: its ratio to the model's saturation pressure");

    public static Setting PartialPressure { get; } =
        new("partialPressure", SettingKind.Map, "in place of gas and pressure: a condition for each gas") { Item = Pressure };

    public static IReadOnlyList<Setting> Settings { get; } = [Pressure, Activity, PartialPressure];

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

    private int Varying =>
        Array.FindLastIndex(axes, axis => axis.Count > 1) is >= 0 and var last ? last
        : Temperatures.Count > 1 ? -1
        : 0;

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

    public static IReadOnlyList<double> Levels(SettingValue json, Setting setting)
    {
        var levels = json.Sweep(setting == Activity ? "" : "MPa");
        return levels.Min() >= 0
            ? levels
            : throw json.Error(setting == Activity ? "an activity cannot be negative" : "an absolute pressure cannot be negative");
    }

    /// <summary>Adds the columns of the conditions, and fills the table; each row gets its exposure and its pressure.</summary>
    public Func<Action<int, Exposure, double>, StepResult> AddConditions(ResultTable table)
    {
        var (temperatures, pressures) = (table.Add("temperature", "K"), table.Add("pressure", "MPa"));
        var levels =
            Scale == PressureScale.Activity ? [table.Add("activity", "")]
            : fixedGas is null ? table.AddPerGas("partialPressure", "MPa", Gases)
            : [];
        var (model, polymer) = (step.Model, step.UsesPolymer ? step.Polymer : null);
        return compute => table.Fill(step, row =>
            {
                var exposure = this[row];
                temperatures[row] = exposure.Temperature;
                for (var axis = 0; axis < levels.Length; axis++)
                    levels[axis][row] = LevelAt(axis, row);
                compute(row, exposure, pressures[row] = exposure.PressureIn(model, polymer));
                if (
                    exposure.Gas.Present.Length > 1
                    && table.IsReviewed(row)
                    && exposure.Gas.WithoutZeros() is var gas
                    && model.Mixture(gas.Names, null).GasPhase.WouldSplit(exposure.Temperature, pressures[row], gas.Fractions)
                )
                    table.Warn(row, "The gas mixture would condense in part here; it was computed as one metastable phase.");
            });
    }

    /// <summary>A column as curves against the abscissa, one for each value of the other conditions.</summary>
    public IEnumerable<Series> Curves(IReadOnlyList<double> values, string label = "")
    {
        var length = Varying < 0 ? Count : axes[Varying].Count;
        for (var first = 0; first < Count; first += length * Math.Max(1, Count / length / 30))
        {
            var start = first;
            var x = Varying < 0 ? Temperatures : axes[Varying];
            var others = Enumerable
                .Range(0, axes.Length)
                .Where(axis => axis != Varying && axes[axis].Count > 1)
                .Select(axis => $"{step.Format("pressure", "MPa", LevelAt(axis, start))} {Gases[axis]}");
            var temperature = Varying >= 0 && Temperatures.Count > 1 ? step.Format("temperature", "K", this[first].Temperature) : "";
            yield return new Series(Labels.Join([label, temperature, .. others]), SeriesStyle.Line, x, new Slice(values, first, length));
        }
    }

    /// <summary>A figure of the columns <c>name.gas</c>, or of the one column <c>name</c>.</summary>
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
            [.. columns.SelectMany(column => Curves(column.Values, columns.Count > 1 ? column.Name[(name.Length + 1)..] : ""))]
        );
    }

    private static bool SpansDecades(IReadOnlyList<double> values) =>
        values.Min() > 0 && values.Max() >= 1000 * values.Min() && values[values.Count / 2] < values.Max() / 10;

    private Axis LevelAxis(int axis) =>
        Scale == PressureScale.Activity ? new Axis("activity", "")
        : fixedGas is null ? new Axis("partialPressure", "MPa") { Label = $"Partial pressure of {Gases[axis]}" }
        : new Axis("pressure", "MPa");

    private double LevelAt(int axis, int row)
    {
        for (var inner = axes.Length - 1; inner > axis; inner--)
            row /= axes[inner].Count;
        return axes[axis][row % axes[axis].Count];
    }
}
