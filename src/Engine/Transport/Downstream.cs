using PolySorb.Engine.Json;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Transport;

/// <summary>The far side of a membrane: a pressure in MPa, and its gas, or null where that is whatever permeates.</summary>
internal sealed record Downstream(double Pressure, GasMixture? Gas)
{
    public static Downstream Vacuum { get; } = new(0, null);

    public static Setting Setting { get; } =
        new(
            "downstream",
            SettingKind.Any,
            "a pressure of the permeate itself, or {\"pressure\", \"gas\"}, or {\"partialPressure\"}; a vacuum if left out"
        );

    public IReadOnlyList<string> GasesPresent => Pressure > 0 ? Gas?.WithoutZeros().Names ?? [] : [];

    public static Downstream Read(SettingValue? json, SubstanceNames names)
    {
        static double Absolute(SettingValue value) =>
            value.Quantity("MPa") is >= 0 and var pressure ? pressure : throw value.Error("an absolute pressure cannot be negative");
        if (json is null)
            return Vacuum;
        if (!json.IsGroup)
            return new Downstream(Absolute(json), null);
        if (json["partialPressure"] is { } partials)
        {
            SettingsCheck.RefuseUnknownKeys(json, ["partialPressure"]);
            double[] pressures = [.. partials.Members.Select(member => Absolute(member.Value))];
            return new Downstream(pressures.Sum(), GasMixture.FromPartialPressures(GasMixture.ReadNames(partials, names), pressures));
        }

        SettingsCheck.RefuseUnknownKeys(json, ["pressure", "gas", "partialPressure"]);
        return new Downstream(
            Absolute(json["pressure"] ?? throw json.Error("'pressure' is missing")),
            json["gas"] is { } gas ? GasMixture.Read(gas, names) : null
        );
    }
}
