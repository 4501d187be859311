using PolySorb.Data.Json;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Drivers;

/// <summary>A driver on a line whose far end is a script or its own simulator, in a time that passes only by waiting.</summary>
internal sealed class Bench : InstrumentContext
{
    private readonly InstrumentPart part;
    private readonly string folder;
    private readonly Dictionary<string, (Queue<string> Coming, string Last)> script = [];
    private TimeSpan now;
    private string input = "";

    public Bench(string id, string settings = "", InstrumentRole? role = null, string folder = "")
    {
        part = Lab.Catalog.Parts.OfType<InstrumentPart>().Single(candidate => candidate.Id == id);
        (Settings, Role, this.folder) = (JsonFile.Parse($"{{ {settings} }}", "rig.json"), role ?? part.Roles[0], folder);
        var problems = new Problems();
        SettingsCheck.Check(Settings, part.Settings, problems);
        problems.ThrowIfAny();
        Driver = part.Create(this);
    }

    public Instrument Driver { get; }

    public SimulatedInstrument? Simulator { get; private set; }

    public SteadyRig Rig { get; } = new();

    public List<(TimeSpan At, string Text)> Writes { get; } = [];

    /// <summary>What arrives unasked, each time that the driver waits on an empty line.</summary>
    public Queue<string> Incoming { get; } = [];

    public IEnumerable<string> Sent => Writes.Select(write => write.Text);

    public override SettingValue Settings { get; }

    public override InstrumentRole Role { get; }

    public override TimeSpan Now => now;

    /// <summary>Answers these bytes with each reply and CR LF in turn, and from then on with the last.</summary>
    public Bench On(string command, params string[] replies) => OnRaw(command, [.. replies.Select(reply => reply + "\r\n")]);

    public Bench OnRaw(string command, params string[] replies)
    {
        script[command] = (new Queue<string>(replies), replies[^1]);
        return this;
    }

    /// <summary>The simulator answers whatever the script does not.</summary>
    public Bench Simulated()
    {
        Simulator = part.Simulate(this, Rig)!;
        return this;
    }

    public Bench Started()
    {
        Driver.Start();
        return this;
    }

    public IReadOnlyList<Reading> Read(double afterSeconds = 0)
    {
        Wait(TimeSpan.FromSeconds(afterSeconds));
        input += Simulator?.Advance();
        return Driver.Read();
    }

    public double Value() => Read().Single().Value;

    public InstrumentFaultException Fault(Action<Instrument>? act = null) =>
        Assert.Throws<InstrumentFaultException>(() => (act ?? (_ => Read()))(Driver))!;

    public override void Wait(TimeSpan duration) => now += duration;

    public override void Write(string text)
    {
        Writes.Add((now, text));
        if (script.TryGetValue(text, out var replies))
            input += replies.Coming.TryDequeue(out var reply) ? reply : replies.Last;
        else
            input += Simulator?.Receive(text);
    }

    public override string ReadLine(string terminator = "\r\n")
    {
        if (input == "")
            input = Incoming.TryDequeue(out var unasked) ? unasked : Simulator?.Advance() ?? "";
        if (input.Split(terminator, 2) is not [var line, var rest])
            throw new InstrumentFaultException("no reply");
        input = rest;
        return line;
    }

    public override byte[] ReadBytes(int count)
    {
        if (input.Length < count)
            throw new InstrumentFaultException("no reply");
        var bytes = System.Text.Encoding.Latin1.GetBytes(input[..count]);
        input = input[count..];
        return bytes;
    }

    public override void DiscardInput() => input = "";

    public override string PathOf(SettingValue path) => Path.Combine(folder, path.Text());
}

internal sealed class SteadyRig : SimulatedRig
{
    public double Grams { get; set; } = 0.05012344;

    public double MPa { get; set; } = 0.0321;

    public override double MassReading => Grams;

    public override double Pressure => MPa;

    public override double Temperature => 308.153;

    public override double Uptake => 0.025;

    public override double? PressureSetPoint { get; set; }

    public override double? TemperatureSetPoint { get; set; }
}
