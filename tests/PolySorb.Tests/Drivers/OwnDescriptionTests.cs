using PolySorb.Data.Journals;
using PolySorb.Tests.Acquisition;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Drivers;

/// <summary>Descriptions that a laboratory writes, for instruments that are made up.</summary>
internal sealed class OwnDescriptionTests
{
    private const string Bath = """
        summary: 'a bath', roles: 'thermostat', unit: 'degF', read: [{ send: 'T?', reply: 'T={value}' }],
        set: [{ send: 'S={value}' }, { send: 'S?', reply: 'S={setPoint}' }], actions: { stop: [{ send: 'OFF', reply: 'OK' }] }
        """;

    private PluginWorkshop workshop = null!;

    [SetUp]
    public void Enter() => workshop = new PluginWorkshop();

    [TearDown]
    public void Leave() => workshop.Dispose();

    [
        TestCase("balance", "mg", "W +  50.125 mg", 0.050125),
        TestCase("gauge", "kPa", "W 2.5e2 mg", 0.25),
        TestCase("thermometer", "degF", "w 212 MG", 373.15)
    ]
    public void A_description_beside_the_rig_reads_in_any_role(string role, string unit, string reply, double value)
    {
        using var instrument = new MockBridge(command => command == "07 GET" ? reply + "\r" : "");
        Describe(
            $"summary: 'x', roles: '{role}', unit: '{unit}', options: {{ id: {{ help: 'its address' }} }}, read: [{{ send: '{{id}} GET', reply: 'W {{value}} mg' }}]"
        );
        Assert.That(
            Measure($"{role}: {{ driver: 'own.json', port: '{instrument.Port}', id: '07' }}").Readings(role).Select(entry => entry.Value),
            Is.Not.Empty.And.All.EqualTo(value).Within(1e-9)
        );
    }

    [Test]
    public void Two_described_valves_share_one_connection()
    {
        var states = new Dictionary<char, string> { ['1'] = "OFF", ['2'] = "ON" };
        using var board = new MockBridge(command => $"{(command[^1] == '?' ? states[command[1]] : states[command[1]] = command[3..])}\n");
        Describe(
            """
            summary: 'x', roles: 'valve', number: { words: ['OFF', 'ON'] }, options: { relay: { help: 'its number' } },
            read: [{ send: 'R{relay}?', reply: '{value}' }], set: [{ send: 'R{relay}={value}', reply: '{setPoint}' }]
            """
        );
        string Valve(string name, int relay) =>
            $"{name}: {{ role: 'valve', driver: 'own.json', port: '{board.Port}', relay: {relay}, safe: 'closed' }}";
        Measure($"{Valve("feed", 1)}, {Valve("pump", 2)}", "open: 'feed'");
        Assert.That(board.Heard.Where(command => command[^1] != '?'), Is.EqualTo(new[] { "R2=OFF", "R1=ON", "R1=OFF", "R2=OFF" }));
    }

    [Test]
    public void A_described_spectrometer_names_each_new_file()
    {
        var asked = 0;
        using var spectrometer = new MockBridge(_ => ++asked == 1 ? "LAST C:\\old.spa\r\n" : "LAST C:\\new.spa\r\n");
        Describe("summary: 'x', roles: 'spectrometer', read: [{ send: 'LAST?', reply: 'LAST {file}' }]");
        var entries = Measure($"spectrometer: {{ driver: 'own.json', port: '{spectrometer.Port}', folder: 'in' }}");
        Assert.That(
            entries.Where(entry => entry.Kind == EntryKind.File).Select(entry => entry.Text),
            Is.EqualTo(new[] { workshop.Scratch.PathTo(Path.Combine("in", "new.spa")) })
        );
    }

    [Test]
    public void A_description_in_a_plugin_is_a_driver_like_any_other()
    {
        workshop.Compile("Baths", "Baths", "", Lab.Json(Bath), [], "my-bath.driver.json");
        Assert.That(Lab.Command("describe", "my-bath", "--plugins", workshop.Plugins).Output, Does.Contain("a bath"));
        var rig = Rig("thermostat: { driver: 'my-bath', port: 'a', safe: 'stop' }", "temperature: '35 degC', wait: true");
        var (status, _, errors) = Lab.Command("acquire", rig, "--simulate", "--plugins", workshop.Plugins);
        Assert.That((status, errors), Is.EqualTo((0, "")));
    }

    [TestCase("T={value}", "T=", "own.json", "exactly one reply must hold {value}")]
    [TestCase("send: 'T?'", "send: 'T{adress}?'", "read[0].send", "has no meaning here")]
    [TestCase("reply: 'T={value}'", "pattern: '({value}'", "read[0].pattern", "not a regular expression")]
    [TestCase("S={setPoint}", "OK", "set", "read back")]
    [TestCase(", reply: 'OK'", "", "actions.stop", "confirms")]
    [TestCase("degF", "bar", "unit", "expected a unit")]
    [TestCase("'thermostat'", "'termostat'", "roles", "thermostat")]
    [TestCase("read:", "reed:", "reed", "read")]
    public void A_mistake_in_a_description_is_refused_at_its_place(string good, string bad, string place, string cause)
    {
        Describe(Bath.Replace(good, bad, StringComparison.Ordinal));
        var (status, _, errors) = Lab.Command("acquire", Rig("thermostat: { driver: 'own.json', port: 'a', safe: 'stop' }"), "--dry-run");
        Assert.That(status, Is.EqualTo(2));
        Assert.That(errors, Does.Contain("own.json").And.Contain(place).And.Contain(cause));
    }

    private void Describe(string body) => workshop.Scratch.Write("own.json", Lab.Json(body));

    private string Rig(string instruments, string step = "") =>
        workshop.Scratch.Write(
            "rig.json",
            Lab.Json(
                $$"""
                {{Trial.Sample}}, interval: '50 ms', instruments: { {{instruments}} }, limits: { temperature: { from: '0 K', to: '400 K' } },
                programme: [{ do: 'hold', duration: '0.5 s', {{step}} }], simulation: { {{Rigs.Film}} }
                """
            )
        );

    private List<JournalEntry> Measure(string instruments, string step = "")
    {
        var (status, _, errors) = Lab.Command("acquire", Rig(instruments, step));
        Assert.That(status, Is.Zero, errors);
        return Rigs.Entries(workshop.Scratch.PathTo("rig.journal"));
    }
}
