using static PolySorb.SettingKind;

namespace PolySorb.Membranes;

/// <summary>Each gas's flow in mol/s, and the pressure in MPa where it is known.</summary>
internal sealed record GasStream(IReadOnlyDictionary<string, double> Flows, double? Pressure)
{
    private static readonly DataQuantity Flow = new("flow", "mol/s");
    private static readonly Setting FeedFlow =
        new("feedFlow", Quantity, "the flow of the feed, whose composition is the step's gas") { Unit = Flow.Unit, Positive = true };
    private static readonly Setting Feed = new(
        "feed",
        Names,
        "the streams of earlier modules that feed this one, as \"first.retentate\"; give it instead of gas and feedFlow"
    );
    private static readonly Setting SweepGas = new("gas", Any, "a gas, or mole fractions") { Required = true };
    private static readonly Setting SweepFlow = new("flow", Quantity, "the flow of the sweep gas")
    {
        Unit = Flow.Unit,
        Positive = true,
        Required = true,
    };

    public static Setting SweepPressure { get; } =
        new("pressure", Quantity, "the pressure at which the sweep gas enters; give it instead of permeatePressure")
        {
            Unit = "MPa",
            Positive = true,
        };

    public static Setting Sweep { get; } =
        new("sweep", Group, "a gas that enters on the permeate's side") { Members = [SweepGas, SweepFlow, SweepPressure] };

    public static IReadOnlyList<Setting> Settings { get; } = [FeedFlow, Feed, Sweep];

    public double Total => Flows.Values.Sum();

    public static GasStream ReadFeed(StepContext step)
    {
        if (step.Settings[Feed] is not { } names)
            return Of(step.RequireGas(), step.Settings.Required(FeedFlow).Quantity(Flow.Unit), null);
        if ((step.Settings[FeedFlow] ?? step.Settings[CommonSettings.Gas]) is { } both)
            throw both.Error("'feed' already gives the gas and its flow; remove this key");
        var flows = new Dictionary<string, double>();
        var pressures = new List<double>();
        foreach (var name in names.Items)
        {
            var data = step.Data(name);
            var gases = data.FindText("gas")
                ?? throw name.Error(
                    "a stream must be the table 'retentate' or 'permeate' of a module with one row, as in \"first.retentate\""
                );
            var column = data.Require(Flow);
            foreach (var row in data.CompleteRows(column).Where(row => column.Values[row] > 0))
            {
                var gas = step.Substances.Gas(gases[row], cause => data.Error(cause, row));
                flows[gas] = flows.GetValueOrDefault(gas) + column.Values[row];
            }

            pressures.Add(data.Find(DataQuantities.Pressure)?.Values.Min() ?? double.NaN);
        }

        return flows.Count > 0
            ? new GasStream(flows, pressures.Min() > 0 ? pressures.Min() : null)
            : throw names.Error("nothing flows in this stream");
    }

    public static GasStream ReadSweep(StepContext step)
    {
        if (step.Settings[Sweep] is not { } json)
            return Of(GasMixture.None, 0, null);
        var gas = GasMixture.Read(json[SweepGas]!, step.Substances);
        return gas.Count > 0
            ? Of(gas, json[SweepFlow]!.Quantity(Flow.Unit), json[SweepPressure]?.Quantity("MPa"))
            : throw json.Error("a sweep needs a gas");
    }

    /// <summary>A table that a later module can read as its feed.</summary>
    public static Table AsTable(string name, IReadOnlyList<string> gases, double[] flows, double pressure) =>
        new(
            name,
            [
                new Column("gas", [.. gases]),
                new Column(Flow.Name, Flow.Unit, flows),
                new Column("moleFraction", "", Array.ConvertAll(flows, flow => flow / flows.Sum())),
                new Column("pressure", "MPa", Array.ConvertAll(flows, _ => pressure)),
            ]
        );

    public double[] FlowsOf(IEnumerable<string> gases) => [.. gases.Select(gas => Flows.GetValueOrDefault(gas))];

    private static GasStream Of(GasMixture gas, double flow, double? pressure) =>
        new(gas.Present.ToDictionary(i => gas.Names[i], i => flow * gas.Fractions[i]), pressure);
}
