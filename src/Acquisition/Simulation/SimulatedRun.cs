using System.Diagnostics;
using System.Text;

namespace PolySorb.Acquisition;

/// <summary>
/// Runs an experiment with the same drivers and channels in simulated time: whichever is due next goes next, on one thread.
/// </summary>
internal sealed class SimulatedRun
{
    private readonly Rig rig;
    private readonly SimulatedWorld sample;

    /// <exception cref="InputException">The rig does not say enough to be simulated.</exception>
    public SimulatedRun(Rig rig)
    {
        this.rig = rig;
        sample = SimulatedWorld.Of(rig);
        foreach (var setup in rig.Instruments)
            StandIn(setup, new DriverContext(setup, ScratchPath, new SimulatedClock()));
    }

    /// <summary>Simulated seconds in a real one; infinite for as fast as possible.</summary>
    public double Speed { get; init; } = double.PositiveInfinity;

    /// <summary>What lies between a driver and its simulated instrument. Tests put faults there.</summary>
    public Func<InstrumentSetup, IPort, IRunClock, IPort> Wiring { get; set; } = (_, port, _) => port;

    public SimulatedWorld World => sample;

    /// <summary>Where simulated instruments write files, so that the laboratory's own are never touched.</summary>
    private string ScratchFolder => rig.JournalPath(isSimulated: true) + ".files";

    public IReadOnlyList<string> Run(Experiment experiment, JournalHistory? history, Action show, CancellationToken cancellation)
    {
        if (history is not null)
            Replay(history);
        else if (Directory.Exists(ScratchFolder))
            Directory.Delete(ScratchFolder, recursive: true);
        var start = TimeSpan.FromSeconds(sample.Seconds);
        var wall = Stopwatch.StartNew();
        var stations = rig.Instruments.Select(setup => Station(setup, start, experiment)).ToArray();
        experiment.Channels.AddRange(stations.Select(station => station.Channel));

        while (!experiment.IsOver)
        {
            var next = stations[0];
            foreach (var station in stations)
                next = station.Channel.Due < next.Channel.Due ? station : next;
            var now = next.Clock.Now = next.Channel.Due;
            while (double.IsFinite(Speed) && wall.Elapsed < (now - start) / Speed && !cancellation.WaitHandle.WaitOne(5))
                show();

            sample.AdvanceTo(now.TotalSeconds);
            if (cancellation.IsCancellationRequested)
                experiment.Stop("it was interrupted");
            experiment.Tick(now);
            next.Port.Advance();
            if (!experiment.IsOver)
                next.Channel.Tick();
            show();
        }

        var safeState = new SafeState(rig);
        safeState.Close(experiment.Channels);
        safeState.Open(experiment.Channels);
        foreach (var station in stations)
            station.Port.Advance();
        experiment.Channels.ForEach(channel => channel.Finish());
        return experiment.Conclude(safeState);
    }

    private string ScratchPath(string path) =>
        Path.Combine(ScratchFolder, path.Split('/', '\\').LastOrDefault(part => part.Trim('.').Length > 0)?.Replace(':', '_') ?? "files");

    private SimulatedInstrument StandIn(InstrumentSetup setup, DriverContext context) =>
        setup.Part.Simulate(context, sample.SeenBy(setup))
        ?? throw setup.Json.Error($"the driver '{setup.Part.Id}' has no simulated instrument");

    private (Channel Channel, SimulatedClock Clock, SimulatedPort Port) Station(
        InstrumentSetup setup,
        TimeSpan start,
        Experiment experiment
    )
    {
        if (setup.Line is null)
            Directory.CreateDirectory(ScratchFolder);
        var clock = new SimulatedClock { Now = start };
        var context = new DriverContext(setup, ScratchPath, clock);
        var port = new SimulatedPort(StandIn(setup, context), clock);
        var wired = Wiring(setup, port, clock);
        context.Line = new SharedLine(setup.Port, () => wired);
        return (new Channel(context, experiment), clock, port);
    }

    /// <summary>Takes the sample through what the journal says was done to it.</summary>
    private void Replay(JournalHistory history)
    {
        foreach (var (k, (began, index)) in history.Steps.Index())
        {
            var end = k + 1 < history.Steps.Count ? history.Steps[k + 1].Seconds : history.LastSeconds;
            sample.AdvanceTo(began);
            foreach (var valve in rig.Valves.OrderBy(valve => rig.Programme[index].Open.Contains(valve.Name)))
                sample.SeenBy(valve).IsOpen = rig.Programme[index].Open.Contains(valve.Name);
            for (; sample.Seconds < end; sample.AdvanceTo(Math.Min(end, sample.Seconds + 10)))
            {
                var targets = rig.Programme[index].At(sample.Seconds - began);
                sample.TemperatureSetPoint = targets.Temperature;
                sample.PressureSetPoint = targets.Activity is { } activity
                    ? rig.PressureAtActivity(activity, targets.Temperature!.Value)
                    : targets.Pressure;
            }
        }

        sample.AdvanceTo(Math.Ceiling(history.LastSeconds) + 1);
    }

    private sealed class SimulatedPort(SimulatedInstrument instrument, SimulatedClock clock) : IPort
    {
        private string sent = "";

        public void Advance() => sent += instrument.Advance();

        public void Write(byte[] bytes) => sent += instrument.Receive(Encoding.Latin1.GetString(bytes));

        public int Read(byte[] buffer, TimeSpan patience)
        {
            // An instrument that streams sends again while the driver waits for it.
            if (sent.Length == 0 && patience > TimeSpan.Zero)
                Advance();
            if (sent.Length == 0)
                clock.Wait(patience);
            var count = Encoding.Latin1.GetBytes(sent.AsSpan(0, Math.Min(sent.Length, buffer.Length)), buffer);
            sent = sent[count..];
            return count;
        }

        public void Dispose() { }
    }
}
