using static PolySorb.ParameterScope;

namespace PolySorb.Isotherms;

/// <summary>A constant that follows van 't Hoff's law around a reference temperature.</summary>
internal readonly record struct VantHoff(double Reference, double Enthalpy, double ReferenceTemperature)
{
    public static VantHoff Read(ModelContext context, Component gas, Parameter constant, Parameter enthalpy) =>
        new(
            context.Value(constant, gas, context.Polymer),
            context.Value(enthalpy, gas, context.Polymer),
            context.Value(CommonParameters.ReferenceTemperature, gas, context.Polymer)
        );

    public double At(double temperature) =>
        Reference * Math.Exp(-Enthalpy / PhysicalConstants.R * (1 / temperature - 1 / ReferenceTemperature));
}

/// <summary>One gas's dissolved and Langmuir populations, in cm3(STP)/cm3 and MPa.</summary>
internal readonly record struct DualModeSites(VantHoff KD, VantHoff Capacity, VantHoff Affinity)
{
    private static readonly Parameter KDEnthalpy = Enthalpy("kD"),
        CapacityEnthalpy = Enthalpy("capacity"),
        AffinityEnthalpy = Enthalpy("affinity");
    private static readonly Parameter KDParameter = new("kD", Pair, "cm3(STP)/(cm3 MPa)", "Henry's constant")
    {
        Typical = 5,
        Positive = true,
        IsIsothermal = true,
        TemperatureLaw = KDEnthalpy,
    };
    public static readonly Parameter CapacityParameter = new("capacity", Pair, "cm3(STP)/cm3", "Langmuir capacity")
    {
        Typical = 20,
        Minimum = 0,
    };
    private static readonly Parameter AffinityParameter = new("affinity", Pair, "1/MPa", "Langmuir affinity")
    {
        Typical = 2,
        Positive = true,
        IsIsothermal = true,
        TemperatureLaw = AffinityEnthalpy,
    };

    public static IReadOnlyList<Parameter> HenryParameters { get; } = [KDParameter, KDEnthalpy, CommonParameters.ReferenceTemperature];

    public static IReadOnlyList<Parameter> Parameters { get; } =
    [.. HenryParameters, CapacityParameter, CapacityEnthalpy, AffinityParameter, AffinityEnthalpy];

    public static DualModeSites[] Read(ModelContext context) =>
        [
            .. context.Gases.Select(gas => new DualModeSites(
                VantHoff.Read(context, gas, KDParameter, KDEnthalpy),
                VantHoff.Read(context, gas, CapacityParameter, CapacityEnthalpy),
                VantHoff.Read(context, gas, AffinityParameter, AffinityEnthalpy)
            )),
        ];

    public static DualModeSites[] ReadHenry(ModelContext context) =>
        [
            .. context.Gases.Select(gas => new DualModeSites(
                VantHoff.Read(context, gas, KDParameter, KDEnthalpy),
                new(0, 0, 1),
                new(0, 0, 1)
            )),
        ];

    /// <summary>B = sum of affinity times fugacity, over all gases.</summary>
    public static double Occupancy(DualModeSites[] gases, double temperature, ReadOnlySpan<double> fugacities)
    {
        var sum = 0.0;
        for (var j = 0; j < gases.Length; j++)
            sum += gases[j].Affinity.At(temperature) * fugacities[j];
        return sum;
    }

    private static Parameter Enthalpy(string of) =>
        new($"{of}Enthalpy", Pair, "J/mol", $"van 't Hoff enthalpy of {of}; negative if {of} falls on heating")
        {
            Default = 0,
            Typical = -10000,
        };
}
