using static System.FormattableString;
using static PolySorb.SettingKind;

namespace PolySorb.RawSignals;

/// <summary>A part of the rig that has one temperature.</summary>
internal sealed record Zone(Uncertain VolumeCm3, Thermometer Thermometer);

/// <summary>Reads the zones of the reservoir and the cell.</summary>
internal sealed class RigZones(StepContext step, DataSet data, Thermometer ofSample)
{
    private static readonly Setting Volume = new("volume", Quantity, "the volume of this zone, with no sample in it")
    {
        Unit = "cm3",
        Positive = true,
    };
    private static readonly Setting Total = new(
        "total",
        Text,
        "instead of volume: the volume of the whole side, as a value or an earlier result such as "
            + "volume-calibration.cellVolume; this zone gets what remains after the other zones"
    );

    private static readonly Setting VolumeError = new(
        "error",
        Any,
        "the standard error of the volume or total; an earlier result has its own error"
    );
    private static readonly Setting Temperature = new(
        "temperature",
        Quantity,
        "the temperature of this zone; that of the sample if left out"
    )
    {
        Unit = "K",
        Positive = true,
    };
    private static readonly Setting TemperatureColumn = new(
        "temperatureColumn",
        Text,
        "instead of temperature: the heading of a column with this zone's temperature"
    );
    private static readonly Setting OneZone = new("zone", Group, "a part of the rig that has one temperature")
    {
        Members = [Volume, Total, VolumeError, Temperature, TemperatureColumn],
    };

    /// <summary>Two independent unit errors for each calibration, of which its two volumes are made.</summary>
    private readonly Dictionary<string, (Uncertain Shared, Uncertain Own)> calibrations = [];

    public static Setting Reservoir { get; } =
        new("reservoir", List, "the zones on the reservoir's side of the valve") { Item = OneZone, Required = true };

    public static Setting Cell { get; } =
        new("cell", List, "the zones on the sample's side of the valve") { Item = OneZone, Required = true };

    public List<Zone> Read(Setting side)
    {
        var json = step.Settings[side]!;
        if (json.Items.Count == 0)
            throw json.Error("this needs at least one zone, such as {\"volume\": \"50 cm3\"}");
        if (json.Items.FirstOrDefault(zone => (zone[Volume] is null) == (zone[Total] is null)) is { } unclear)
            throw unclear.Error("a zone needs either a 'volume' or a 'total'");
        var zones = json
            .Items.Where(zone => zone[Volume] is not null)
            .Select(zone => new Zone(
                Uncertain.Measured(zone[Volume]!.Quantity("cm3"), Gauges.StdError(zone[VolumeError], "cm3")),
                ThermometerOf(zone)
            ))
            .ToList();
        var rests = json.Items.Where(zone => zone[Total] is not null).ToList();
        if (rests.Count > 1)
            throw rests[1].Error("only one zone of a side can have a 'total'");
        if (rests.Count == 1)
            zones.Add(Rest(rests[0], Uncertain.Sum(zones.Select(zone => zone.VolumeCm3))));
        return zones;
    }

    private Zone Rest(SettingValue zone, Uncertain others)
    {
        var thermometer = ThermometerOf(zone);
        var total = TotalOf(zone);
        return total.Value > others.Value
            ? new Zone(total - others, thermometer)
            : throw zone[Total]!.Error(
                Invariant($"the total, {total.Value:G5} cm3, leaves nothing for this zone, ")
                    + Invariant($"because the other zones have {others.Value:G5} cm3")
            );
    }

    private Thermometer ThermometerOf(SettingValue zone) =>
        (zone[Temperature], zone[TemperatureColumn]) switch
        {
            (null, null) => ofSample,
            ({ } stated, null) => Thermometer.Fixed(stated.Quantity("K")),
            (null, { } heading) => Thermometer.Logged(data, data.RequireNumbers(heading, "K")),
            _ => throw zone.Error("a zone can have a 'temperature' or a 'temperatureColumn', not both"),
        };

    private Uncertain TotalOf(SettingValue zone)
    {
        var address = zone[Total]!;
        var namesScalar =
            step.EarlierSteps.Any(id => address.Text().StartsWith(id + ".", StringComparison.Ordinal))
            || char.IsLetter(address.Text().FirstOrDefault());
        if (!namesScalar)
            return Uncertain.Measured(address.Quantity("cm3"), Gauges.StdError(zone[VolumeError], "cm3"));

        var scalar = step.EarlierScalar(address);
        if (scalar.Unit != "cm3" || !(scalar.Value > 0))
            throw address.Error($"'{scalar.Name}' is not a volume in cm3");
        if (zone[VolumeError] is { } stated)
            return Uncertain.Measured(scalar.Value, Gauges.StdError(stated, "cm3"));
        var stdError = scalar.StdError is { } known && double.IsFinite(known) ? known : 0;
        if (scalar.Name is not (VolumeCalibrationStep.ReservoirVolume or VolumeCalibrationStep.CellVolume))
            return Uncertain.Measured(scalar.Value, stdError);

        // A calibration knows the ratio of its volumes far better than either, and the balance depends mostly on that ratio.
        var prefix = address.Text()[..^scalar.Name.Length];
        var correlation = step.EarlierScalar(address, VolumeCalibrationStep.Correlation).Value;
        if (!calibrations.TryGetValue(prefix, out var errors))
            calibrations[prefix] = errors = (Uncertain.Measured(0, 1), Uncertain.Measured(0, 1));
        if (scalar.Name == VolumeCalibrationStep.ReservoirVolume)
            return scalar.Value + stdError * errors.Shared;
        return scalar.Value + stdError * (correlation * errors.Shared + Math.Sqrt(1 - correlation * correlation) * errors.Own);
    }
}
