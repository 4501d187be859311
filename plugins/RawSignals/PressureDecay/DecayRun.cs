using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>The checked input of a pressure-decay run: the rig, the sample and the readings (MPa) of each step.</summary>
internal sealed class DecayRun
{
    /// <summary>A cell that reads within this of what the last step left in it has not been vented.</summary>
    private const double SamePressure = 0.002;

    private static readonly Setting Data = new(
        "data",
        Names,
        "the data set of one run, with one row for each step, in the order of measurement"
    )
    {
        Required = true,
    };
    private static readonly Setting DryMass = new("dryMass", Quantity, "the mass of the dry sample")
    {
        Unit = "g",
        Positive = true,
        Required = true,
    };
    private static readonly Setting DryDensity = new("dryDensity", Quantity, "the density of the dry sample")
    {
        Unit = "g/cm3",
        Plausible = CommonParameters.SampleDensity.Plausible,
        Positive = true,
        Required = true,
    };
    private static readonly Setting Integral = new(
        "integral",
        Flag,
        "true if every row starts from a dry sample in vacuum; otherwise only the first row does"
    );
    private static readonly Setting MassError = new("dryMass", Any, "the error of the sample's mass"),
        DensityError = new("dryDensity", Any, "the error of the sample's density");
    private static readonly Setting Errors = Gauges.ErrorsWith(MassError, DensityError, RigGas.DensityError);
    private static readonly Setting BlankData = new(
        "blank",
        Text,
        "the data set of a run with no sample, whose apparent sorption is subtracted"
    );

    private readonly double[]? measuredDilations;
    private readonly IPolymer? swellingPolymer;

    public DecayRun(StepContext step)
        : this(step, step.OneDataSet(step.Settings[Data]!), null)
    {
        if (step.Settings[BlankData] is not { } name)
            return;
        Blank = new DecayRun(step, step.Data(name), this);
        if (Finals.Max() > 1.05 * Blank.Finals.Max())
            throw name.Error(
                Invariant($"the blank run ends at {Blank.Finals.Max():G4} MPa, but it must reach the sample's highest pressure, ")
                    + Invariant($"{Finals.Max():G4} MPa")
            );
    }

    /// <summary>A blank shares the volumes, gauges and gas of the sample's run, so that their errors cancel as they really do.</summary>
    private DecayRun(StepContext step, DataSet data, DecayRun? withSample)
    {
        var settings = step.Settings;
        RigData.CheckLength(data);
        var conditions = new DataConditions(step, data);
        SampleThermometer = Thermometer.OfSample(conditions);
        Gauges = withSample?.Gauges ?? new Gauges(settings[Errors]);
        IsIntegral = settings[Integral]?.Flag() ?? false;
        Gas = withSample?.Gas ?? new RigGas(step, conditions, SampleThermometer.At(0)).WithDensityError(settings[Errors]);
        if (withSample is not null && conditions.GasAt(0).WithoutZeros().Label != Gas.Feed.Label)
            throw data.Error($"a blank run must be made with the sample's gas, {Gas.Feed.Label}");
        MassG = Uncertain.Measured(settings[DryMass]!.Quantity("g"), Gauges.StdError(settings[Errors]?[MassError], "g"));
        var density = Uncertain.Measured(
            settings[DryDensity]!.Quantity("g/cm3"),
            Gauges.StdError(settings[Errors]?[DensityError], "g/cm3")
        );
        DryVolumeCm3 = withSample is null ? MassG / density : 0;
        Leak = settings[DecayLeak.Setting] is { } leak ? new DecayLeak(leak, data) : null;
        Charges = RigData.Pressures(data, data.Require(RigData.ReservoirPressure));
        Finals = RigData.Pressures(data, data.Require(RigData.FinalPressure));
        ReservoirFinals = RigData.OptionalPressures(data, RigData.FinalReservoirPressure);
        CheckPressures(data);

        if (data.Find(DataQuantities.Dilation) is { } dilations)
        {
            measuredDilations = RigData.Complete(data, dilations);
            RigData.RefuseAny(data, dilations, dilation => dilation <= -1, "a dilation must be above -100 %");
        }
        else if (Gas.Model is { HasSorption: true } && withSample is null)
        {
            swellingPolymer = Gas.Model.Polymer(conditions.PolymerAt(0));
            swellingPolymer.PrepareSorption(Gas.Feed.Names, SampleThermometer.At(0), PressureScale.Pressure);
        }

        var zones = new RigZones(step, data, SampleThermometer);
        List<Zone> Side(Setting side, IReadOnlyList<Zone>? shared) =>
            [.. zones.Read(side).Select((zone, i) => zone with { VolumeCm3 = shared?[i].VolumeCm3 ?? zone.VolumeCm3 })];
        Reservoir = Side(RigZones.Reservoir, withSample?.Reservoir);
        Cell = Side(RigZones.Cell, withSample?.Cell);
        if (Cell.Sum(zone => zone.VolumeCm3.Value) <= DryVolumeCm3.Value * (1 + (measuredDilations?.Max() ?? 0)))
            throw settings[DryMass]!.Error(
                Invariant($"the sample's {DryVolumeCm3.Value:G4} cm3, with any swelling, do not fit in the cell; ")
                    + "check 'dryMass' and 'dryDensity'"
            );
        for (var row = 0; row < Count; row++)
        {
            foreach (var zone in Reservoir)
                Gas.CheckCovered(zone.Thermometer.At(row), Math.Max(Charges[row], (ReservoirFinals ?? Finals)[row]));
            foreach (var thermometer in Cell.Select(zone => zone.Thermometer).Append(SampleThermometer))
                Gas.CheckCovered(thermometer.At(row), Finals[row]);
        }
    }

    public static IReadOnlyList<Setting> Settings { get; } =
    [Data, RigZones.Reservoir, RigZones.Cell, DryMass, DryDensity, .. RigGas.Settings, Integral, DecayLeak.Setting, BlankData, Errors];

    public int Count => Finals.Length;

    public bool IsIntegral { get; }

    public DecayRun? Blank { get; }

    public DecayLeak? Leak { get; }

    public RigGas Gas { get; }

    public Gauges Gauges { get; }

    public Thermometer SampleThermometer { get; }

    public Uncertain MassG { get; }

    public Uncertain DryVolumeCm3 { get; }

    public IReadOnlyList<Zone> Reservoir { get; }

    public IReadOnlyList<Zone> Cell { get; }

    /// <summary>In the reservoir before the valve opens.</summary>
    public double[] Charges { get; }

    /// <summary>In the cell at equilibrium.</summary>
    public double[] Finals { get; }

    /// <summary>In the reservoir after the dose, where the valve was shut again; null where it stayed open.</summary>
    public double[]? ReservoirFinals { get; }

    public bool HasMeasuredDilation => measuredDilations is not null;

    /// <summary>In the cell before a step.</summary>
    public double StartPressure(int row) => IsIntegral || row == 0 ? 0 : Finals[row - 1];

    public bool IsDesorption(int row) => Finals[row] < StartPressure(row);

    /// <summary>The sample's gain in volume over its dry volume.</summary>
    public double Dilation(int row)
    {
        if (swellingPolymer is null || Finals[row] == 0)
            return measuredDilations?[row] ?? 0;
        var state = swellingPolymer.Sorb(Gas.Feed, SampleThermometer.At(row), Finals[row]);

        // A model's dilation is that of the amorphous part.
        var crystallinity = state.Phase.Crystallinity;
        var amorphousDensity = state.Phase.DryDensity;
        return state.Dilation * (crystallinity == 0 ? 1 : MassG.Value * (1 - crystallinity) / amorphousDensity / DryVolumeCm3.Value);
    }

    private void CheckPressures(DataSet data)
    {
        var starts = data.Find(RigData.InitialCellPressure);
        for (var row = 0; row < Count; row++)
        {
            var start = StartPressure(row);
            if (starts is not null && Math.Abs(starts.Values[row] - start) > SamePressure * Math.Max(start, Finals[row]))
            {
                throw data.Error(
                    Invariant($"the cell must start at {start:G5} MPa: ")
                        + "in vacuum in the first row, and later at the final pressure of the row before. "
                        + "If every row starts from vacuum, state \"integral\": true",
                    row,
                    starts
                );
            }

            // A row that breaks this by more than a drift of temperature explains has swapped columns, or belongs to another run.
            var (low, high) = (Math.Min(start, Charges[row]), Math.Max(start, Charges[row]));
            if (Finals[row] < 0.95 * low || Finals[row] > 1.05 * high)
            {
                throw data.Error(
                    Invariant($"the final pressure must lie between the initial {start:G5} and {Charges[row]:G5} MPa. ")
                        + "If every row starts from vacuum, state \"integral\": true",
                    row
                );
            }
        }
    }
}
