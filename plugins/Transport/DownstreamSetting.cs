namespace PolySorb.Transport;

/// <summary>The key that describes the far side of a membrane.</summary>
internal static class DownstreamSetting
{
    public static Setting Declaration { get; } =
        new(
            "downstream",
            SettingKind.Any,
            "a pressure of the permeate itself, or {\"pressure\", \"gas\"}, or {\"partialPressure\"}; a vacuum if left out"
        );

    public static Downstream Read(StepContext step)
    {
        if (step.Settings[Declaration] is not { } json)
            return Downstream.Vacuum;
        if (!json.IsGroup)
            return new Downstream(Absolute(json));
        if (json["partialPressure"] is { } partials)
        {
            json.RefuseUnknownKeys("partialPressure");
            double[] pressures = [.. partials.Members.Select(member => Absolute(member.Value))];
            return new Downstream(
                pressures.Sum(),
                GasMixture.FromPartialPressures(GasMixture.ReadNames(partials, step.Substances), pressures)
            );
        }

        json.RefuseUnknownKeys("pressure", "gas", "partialPressure");
        var pressure = Absolute(json["pressure"] ?? throw json.Error("'pressure' is missing"));
        return new Downstream(pressure, json["gas"] is { } gas ? GasMixture.Read(gas, step.Substances) : null);
    }

    private static double Absolute(SettingValue value)
    {
        var pressure = value.Quantity("MPa");
        return pressure >= 0 ? pressure : throw value.Error("an absolute pressure cannot be negative");
    }
}
