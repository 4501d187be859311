using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : SorptionPart
{
    private static readonly Parameter Room = new("room", ParameterScope.Pair, "g/cm3", "the most of the gas that the glass can hold")
    {
        Typical = 0.1,
        Positive = true,
    };

    public override string Id => "my-plugin";
    public override string Summary => "Langmuir sites in a rigid glass, with the initial slopes of the equation of state";
    public override IReadOnlyList<Parameter> Parameters => [CommonParameters.DryDensity, Room];

    public override SorptionModel Bind(ModelContext context)
    {
        double[] rooms = [.. context.Gases.Select(gas => context.Value(Room, gas, context.Polymer))];
        return new RigidGlass(context.Phase, context.Value(CommonParameters.DryDensity, context.Polymer), rooms);
    }
}

public sealed class RigidGlass(IPhase phase, double dryDensity, double[] rooms) : SorptionModel
{
    private const double TraceGramsPerCm3 = 1e-12;

    // Fill in each gas's concentration in g/cm3, and return the state of the polymer.
    public override PolymerPhase Solve(in GasContact gas, Span<double> concentrations)
    {
        // The equation of state gives the fugacities of traces in the dry glass, and so Henry's law.
        Span<double> traces = stackalloc double[rooms.Length + 1];
        traces.Fill(TraceGramsPerCm3);
        traces[^1] = dryDensity;
        Span<double> fugacitiesOfTraces = stackalloc double[rooms.Length];
        phase.Fugacities(gas.Temperature, traces, fugacitiesOfTraces);
        for (var i = 0; i < rooms.Length; i++)
            concentrations[i] = TraceGramsPerCm3 * gas.Fugacities[i] / fugacitiesOfTraces[i];

        Saturate(concentrations, rooms);
        return new PolymerPhase(PolymerConcentration: dryDensity, dryDensity, PolymerState.Glass);
    }

    // c = c_Henry / (1 + sum of c_Henry / room)
    public static void Saturate(Span<double> concentrations, double[] rooms)
    {
        var crowding = 1.0;
        for (var i = 0; i < rooms.Length; i++)
            crowding += concentrations[i] / rooms[i];
        for (var i = 0; i < rooms.Length; i++)
            concentrations[i] /= crowding;
    }
}
