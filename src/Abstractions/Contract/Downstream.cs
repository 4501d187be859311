namespace PolySorb;

/// <summary>The far side of a film.</summary>
/// <param name="Pressure">Total and absolute, in MPa.</param>
/// <param name="Gas">Its composition; null where that is whatever permeates.</param>
public sealed record Downstream(double Pressure, GasMixture? Gas = null)
{
    /// <summary>No gas at all.</summary>
    public static Downstream Vacuum { get; } = new(0);

    /// <summary>The key that describes it, in a step or a data set.</summary>
    public static Setting Setting { get; } =
        new(
            "downstream",
            SettingKind.Any,
            "the downstream side of the film: the pressure of the permeate, or {\"pressure\", \"gas\"} for a known gas, "
                + "or {\"partialPressure\"}; a vacuum if left out"
        );

    /// <summary>The gases that it is known to hold.</summary>
    public IReadOnlyList<string> GasesPresent => Pressure > 0 ? Gas?.WithoutZeros().Names ?? [] : [];

    /// <summary>Reads the value of <see cref="Setting"/>, which may be absent.</summary>
    public static Downstream Read(SettingValue? json, ISubstances substances)
    {
        if (json is null)
            return Vacuum;
        if (!json.IsGroup)
            return new Downstream(Absolute(json));
        if (json["partialPressure"] is { } partials)
        {
            json.RefuseUnknownKeys("partialPressure");
            double[] pressures = [.. partials.Members.Select(member => Absolute(member.Value))];
            return new Downstream(
                pressures.Sum(),
                GasMixture.FromPartialPressures(GasMixture.ReadNames(partials, substances), pressures)
            );
        }

        json.RefuseUnknownKeys("pressure", "gas", "partialPressure");
        var pressure = Absolute(json["pressure"] ?? throw json.Error("'pressure' is missing"));
        return new Downstream(pressure, json["gas"] is { } gas ? GasMixture.Read(gas, substances) : null);
    }

    private static double Absolute(SettingValue value)
    {
        var pressure = value.Quantity("MPa");
        return pressure >= 0 ? pressure : throw value.Error("an absolute pressure cannot be negative");
    }
}
