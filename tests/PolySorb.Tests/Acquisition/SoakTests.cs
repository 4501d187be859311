using PolySorb.Acquisition;

namespace PolySorb.Tests.Acquisition;

/// <summary>Random programmes on random rigs, with random faults. The simulation's own state is the judge, not the drivers' word.</summary>
internal sealed class SoakTests
{
    private const string ModbusBath =
        "driver: 'modbus', unit: 'degC', read: { register: 0, table: 'input', scale: 0.01 }, set: { register: 1, scale: 0.01 }, "
        + "start: [{ register: 2, value: 1 }], actions: { stop: [{ register: 2, value: 0 }] }";

    private static readonly string[] Baths = ["driver: 'julabo'", "driver: 'lauda'", "driver: 'huber'", ModbusBath];
    private static readonly string[] Controllers =
    [
        "driver: 'mks-651c', fullScale: '1000 Torr', safe: 'close'",
        "driver: 'mks-651c', fullScale: '1000 Torr', safe: '0 Torr'",
        "driver: 'alicat-pc', unit: 'Torr', safe: 'close'",
        "driver: 'alicat-pc', unit: 'Torr', safe: '0 Torr'",
    ];
    private static readonly string[] Valves = ["feed", "link", "pump"];

    private enum Fault
    {
        Deaf,
        Mute,
        GarbledCommand,
        GarbledReply,
        CutReply,
        LateReply,
        Unplugged,
    }

    [Test]
    public void A_thousand_faulty_runs_end_safe_or_name_what_is_not()
    {
        var runs = Enumerable.Range(0, 1000).AsParallel().AsOrdered().Select(Soak).ToList();
        Assert.That(runs.SelectMany(run => run.Lies), Is.Empty);

        var counts = runs.CountBy(run => run.End).ToDictionary();
        TestContext.Out.WriteLine(string.Join(", ", counts));
        Assert.That(counts, Has.Count.EqualTo(3).And.All.Property("Value").GreaterThan(50), "each kind of end must be met");
    }

    private static (string End, List<string> Lies) Soak(int seed)
    {
        var random = new Random(seed);
        var hasValves = random.Next(2) == 0;
        var controller = random.GetItems(Controllers, 1)[0];
        using var trial = new Trial(RigOf(random, controller, hasValves));
        trial.Rig.OpenJournal = (_, _) => new SmallDisk(random.Next(10) == 0 ? random.Next(3000, 8000) : int.MaxValue);
        string[] controlled = ["pressureController", "thermostat", .. hasValves ? Valves : []];
        string[] all = [.. controlled, hasValves ? "cell" : "balance"];
        var faults = random
            .GetItems(all, random.Next(1, 4))
            .Select(name =>
                (
                    Name: name,
                    Kind: (Fault)random.Next(7),
                    From: 60 * random.NextDouble(),
                    Lasts: Math.Pow(1000, random.NextDouble()),
                    Share: random.Next(2) == 0 ? 1 : 0.3
                )
            )
            .ToList();
        var interruptAt = random.Next(4) == 0 ? 60 * random.NextDouble() : double.PositiveInfinity;

        var lies = new List<string>();
        var late = new Dictionary<string, string>();
        var outcome = trial.Run(call =>
        {
            if (call.Seconds > interruptAt)
                trial.Interrupt.Cancel();
            var index = faults.FindIndex(fault =>
                fault.Name == call.Instrument
                && call.Seconds >= fault.From
                && call.Seconds < fault.From + fault.Lasts
                && random.NextDouble() < fault.Share
            );
            late.Remove(call.Instrument, out var overdue);
            var reply = index < 0 ? call.Pass() : Suffer(faults[index].Kind, call, random, late);
            if (hasValves && trial.Truth("feed").IsOpen && trial.Truth("pump").IsOpen)
                lies.Add($"seed {seed}: the interlock was broken");
            return overdue + reply;
        });

        bool IsSafe(string name) =>
            name switch
            {
                "pressureController" => trial.Truth(name).PressureSetPoint
                    == (controller.EndsWith("'close'", StringComparison.Ordinal) ? null : 0),
                "thermostat" => trial.Truth(name).TemperatureSetPoint is null,
                _ => trial.Truth(name).IsOpen == (name == "pump"),
            };
        bool IsNamed(string name) =>
            outcome.Dangers.Any(danger =>
                danger.StartsWith(Valves.Contains(name) ? $"the valve '{name}' " : $"the {name} ", StringComparison.Ordinal)
            );
        lies.AddRange(
            controlled.Where(name => !IsSafe(name) && !IsNamed(name)).Select(name => $"seed {seed}: {name} is unsafe, and not named")
        );

        // The pump's valve is rightly kept shut when the feed's is in doubt.
        var healthy = controlled.Except(faults.Select(fault => fault.Name)).Except(IsNamed("feed") ? ["pump"] : []);
        lies.AddRange(healthy.Where(IsNamed).Select(name => $"seed {seed}: {name} is healthy, and was not made safe"));
        return (EndOf(outcome), lies);
    }

    private static string EndOf(RigOutcome outcome) =>
        outcome.Dangers.Count > 0 ? "named as unsafe"
        : outcome.StopReason is null ? "complete"
        : "stopped safely";

    private static string Suffer(Fault fault, Call call, Random random, Dictionary<string, string> late)
    {
        string Garbled(string text) =>
            text.Length > 0 && random.Next(text.Length) is var at ? $"{text[..at]}{(char)random.Next(256)}{text[(at + 1)..]}" : "";
        var reply = fault switch
        {
            Fault.Unplugged => throw new IOException("the adapter is gone"),
            Fault.Deaf => "",
            Fault.GarbledCommand => call.Ask(Garbled(call.Command)),
            _ => call.Pass(),
        };
        if (fault == Fault.LateReply)
            late[call.Instrument] = reply;
        return fault switch
        {
            Fault.Mute or Fault.LateReply => "",
            Fault.GarbledReply => Garbled(reply),
            Fault.CutReply when reply.Length > 0 => reply.Remove(random.Next(reply.Length), 1),
            _ => reply,
        };
    }

    private static string RigOf(Random random, string controller, bool hasValves)
    {
        string[] openings = ["[]", "'feed'", "'pump'", "['feed', 'link']", "['link', 'pump']"];
        string Step(int index) =>
            $"{{ do: '{(index > 0 && random.Next(4) == 0 ? "ramp" : "hold")}', pressure: '{10 * random.Next(80) + index} Torr', "
            + $"temperature: '{random.Next(20, 50)} degC', duration: '{random.Next(5, 25)} s', {(hasValves ? $"open: {random.GetItems(openings, 1)[0]}" : "")} }}";
        var others = hasValves
            ? string.Concat(
                Valves.Select(
                    (name, coil) =>
                        $"{name}: {{ role: 'valve', driver: 'modbus', port: 'c', set: {{ register: {coil} }}, safe: '{(name == "pump" ? "open" : "closed")}' }}, "
                )
            ) + "cell: { role: 'gauge', driver: 'scpi-gauge', port: 'd', unit: 'bar' }"
            : "balance: { driver: 'mettler-toledo', port: 'c' }";
        const string Plumbing =
            "volumes: { a: '10 cm3', b: '10 cm3' }, pipes: { feed: ['supply', 'a'], link: ['a', 'b'], pump: ['b', 'vacuum'] }, gauges: { cell: 'b' }, film: 'b'";
        return $$"""
            {{Trial.Sample}}, interval: '2 s', limits: { pressure: '{{random.Next(
                800,
                900
            )}} Torr', temperature: { from: '10 degC', to: '60 degC' }, fault: '15 s' },
            instruments: {
                pressureController: { {{controller}}, port: 'a' },
                thermostat: { {{random.GetItems(Baths, 1)[0]}}, port: 'b', safe: {{(
                random.Next(2) == 0 ? "'stop'" : "['25 degC', 'stop']"
            )}} }, {{others}}
            },
            setPoints: { missed: '{{(random.Next(8) == 0 ? "stop" : "warn")}}' }, interlocks: [{{(hasValves ? "['feed', 'pump']" : "")}}],
            programme: [{{string.Join(", ", Enumerable.Range(0, random.Next(1, 6)).Select(Step))}}], simulation: { {{Rigs.Film}}, {{(
                hasValves ? Plumbing : ""
            )}} }
            """;
    }
}
