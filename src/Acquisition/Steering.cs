namespace PolySorb.Acquisition;

/// <summary>Gives the channels the set points of a step, and watches whether their readings follow.</summary>
internal sealed class Steering(Rig rig, IReadOnlyList<Channel> channels)
{
    private readonly Dictionary<string, SetPointWatch> watches = rig
        .Instruments.Where(instrument => instrument.Role.IsControlled())
        .ToDictionary(instrument => instrument.Name, instrument => new SetPointWatch(rig, instrument));
    private readonly List<Channel> valves = [.. channels.Where(channel => channel.Setup.Role == InstrumentRole.Valve)];
    private readonly Channel? thermostat = channels.FirstOrDefault(channel => channel.Setup.Role == InstrumentRole.Thermostat),
        controller = channels.FirstOrDefault(channel => channel.Setup.Role == InstrumentRole.PressureController);
    private ProgrammeStep? last;
    private (double Activity, double Temperature) lastActivity;
    private double lastPressure;

    /// <summary>The interlock that the valves are seen to break, or null.</summary>
    public string? BrokenInterlock =>
        valves.Count == 0 ? null : rig.Interlocks.Broken([.. valves.Where(valve => valve.Latest > 0.5).Select(valve => valve.Setup.Name)]);

    /// <summary>Whether a step's time may begin to count.</summary>
    public bool IsReadyFor(ProgrammeStep step) =>
        step.Waits ? watches.Values.All(watch => watch.IsSettled) : valves.TrueForAll(valve => watches[valve.Setup.Name].IsSettled);

    public void Begin(ProgrammeStep step, double seconds)
    {
        var (from, to) = (step.From, step.To);
        double PressureOf(Targets targets) =>
            targets.Activity is { } activity ? rig.PressureAtActivity(activity, targets.Temperature!.Value) : targets.Pressure ?? 0;
        if (thermostat is not null)
            watches[thermostat.Setup.Name]
                .BeginStep(seconds, from.Temperature != last?.To.Temperature, to.Temperature - from.Temperature ?? 0);
        if (controller is not null)
            watches[controller.Setup.Name]
                .BeginStep(seconds, last is null || PressureOf(from) != PressureOf(last.To), PressureOf(to) - PressureOf(from));
        foreach (var name in valves.Select(valve => valve.Setup.Name))
            watches[name].BeginStep(seconds, step.Open.Contains(name) != last?.Open.Contains(name), 0);
        last = step;
    }

    public void Aim(ProgrammeStep step, double elapsed)
    {
        // No valve opens, and no pressure changes, before all that should be closed are known to be.
        var mayOpen = valves.TrueForAll(valve => step.Open.Contains(valve.Setup.Name) || valve.IsSurelyClosed);
        foreach (var valve in valves)
        {
            var wanted = watches[valve.Setup.Name].Wanted = step.Open.Contains(valve.Setup.Name) ? 1 : 0;
            if (wanted == 0 || mayOpen)
                valve.Target = wanted;
        }

        var targets = step.At(elapsed);
        if (targets.Temperature is { } temperature)
            thermostat!.Target = watches[thermostat.Setup.Name].Wanted = temperature;
        if ((targets.Pressure ?? PressureFor(targets)) is not { } pressure)
            return;
        watches[controller!.Setup.Name].Wanted = pressure;
        if (mayOpen)
            controller.Target = pressure;
    }

    public void Observe(InstrumentSetup instrument, double seconds, double value)
    {
        if (watches.TryGetValue(instrument.Name, out var watch))
            watch.Add(seconds, value);
    }

    /// <summary>A valve that is wrong always stops the run, since no reading means what it should after that.</summary>
    public IEnumerable<(string Text, bool Stops)> Troubles(double seconds, bool isStepOver)
    {
        foreach (var channel in channels)
        {
            if (watches.GetValueOrDefault(channel.Setup.Name)?.Trouble(seconds, isStepOver) is { } text)
                yield return (text, rig.SetPoints.StopsWhenMissed || channel.Setup.Role == InstrumentRole.Valve);
        }
    }

    private double? PressureFor(Targets targets)
    {
        if (targets.Activity is not { } activity || double.IsNaN(thermostat!.Latest))
            return null;

        // The colder of the measured and the wanted temperature counts, so that the vapour never condenses while the bath follows.
        var kelvin = Math.Round(Math.Min(thermostat.Latest, targets.Temperature!.Value), 2);
        if (lastActivity != (activity, kelvin))
        {
            lastActivity = (activity, kelvin);
            lastPressure = rig.PressureAtActivity(activity, kelvin);
        }

        return Math.Abs(lastPressure - controller!.Target) <= 2e-3 * lastPressure ? null : lastPressure;
    }
}
