using System.Diagnostics;
using System.Text;
using PolySorb.Data.Journals;
using PolySorb.Tests.Acquisition;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Drivers;

internal sealed class ModbusTests
{
    private const string Python = "/usr/bin/python3";

    [Test]
    public void No_damaged_bit_gets_past_the_checksum()
    {
        var bench = new Bench("modbus", "unit: 'bar', read: { register: 0, scale: 0.001 }", InstrumentRole.Gauge).Simulated();
        Assert.That(bench.Value(), Is.EqualTo(0.0321).Within(1e-12));
        var request = bench.Sent.Single();
        Assert.That(Convert.ToHexString(Encoding.Latin1.GetBytes(request)), Is.EqualTo("010300000001840A"));

        var good = bench.Simulator!.Receive(request);
        for (var bit = 0; bit < 8 * good.Length; bit++)
        {
            var damaged = good.ToCharArray();
            damaged[bit / 8] ^= (char)(1 << (bit % 8));
            bench.OnRaw(request, new string(damaged)).Fault();
        }
    }

    [Test]
    public void A_set_point_that_does_not_fit_is_not_sent()
    {
        var bench = new Bench("modbus", "unit: 'K', read: { register: 0 }, set: { register: 1, scale: 0.01 }", InstrumentRole.Thermostat);
        Assert.That(bench.Fault(bath => bath.Set(330)).Message, Does.Contain("does not fit"));
        Assert.That(bench.Sent, Is.Empty);
    }

    [TestCase("tcp"), TestCase("rtu")]
    public void A_rig_runs_against_pymodbus(string framing)
    {
        using var scratch = new ScratchFolder();
        using var peer = StartPeer(framing, out var port);
        try
        {
            var device = $"driver: 'modbus', port: 'tcp://127.0.0.1:{port}', framing: '{framing}', address: 17";
            string Rig(int register) =>
                scratch.Write(
                    "rig.json",
                    Lab.Json(
                        $$"""
                        interval: '100 ms', {{Rigs.Limits}}, programme: [{ do: 'hold', temperature: '35.5 degC', open: 'feed', wait: true, duration: '0.5 s' }],
                        instruments: {
                            flow: { role: 'gauge', {{device}}, unit: 'Pa', read: { register: {{register}}, table: 'input' } },
                            wide: { role: 'gauge', {{device}}, unit: 'Pa', read: { register: 2, table: 'input', type: 'uint32', wordOrder: 'low-first' } },
                            cold: { role: 'thermometer', {{device}}, unit: 'degC', read: { register: 1, table: 'input', scale: 0.1, offset: 40 } },
                            feed: { role: 'valve', {{device}}, set: { register: 19 }, safe: 'closed' },
                            thermostat: {
                                {{device}}, unit: 'degC', read: { register: 4, type: 'float32' }, set: { register: 4, type: 'float32' },
                                start: [{ register: 6, value: 1 }], actions: { stop: [{ register: 6, value: 0 }] }, safe: 'stop'
                            }
                        }
                        """
                    )
                );
            Assert.That(Lab.Command("acquire", Rig(500), "--probe").Errors, Does.Contain("no such register"));
            var (status, _, errors) = Lab.Command("acquire", Rig(0));
            Assert.That((status, errors), Is.EqualTo((0, "")));

            // The peer's first register holds the bytes XON and XOFF.
            var entries = Rigs.Entries(scratch.PathTo("rig.journal"));
            Assert.That(entries.Where(entry => entry.Kind == EntryKind.Gap), Is.Empty);
            Assert.That(
                "flow wide cold thermostat feed".Split(' ').Select(name => entries.Readings(name).Last().Value),
                Is.EqualTo(new[] { 0x1113 * 1e-6, 0.1, 273.15 + 40 - 12.5, 308.65, 1 }).Within(1e-9)
            );
            peer.StandardInput.Close();
            Assert.That(peer.StandardOutput.ReadToEnd().Trim(), Is.EqualTo("35.5 0 0"));
        }
        finally
        {
            peer.Kill();
        }
    }

    private static Process StartPeer(string framing, out string port)
    {
        if (!File.Exists(Python))
            Assert.Ignore("This needs Debian's python3-pymodbus.");
        var script = Repository.PathTo("tests/PolySorb.Tests/Drivers/modbus_peer.py");
        var peer = Process.Start(
            new ProcessStartInfo(Python, [script, framing]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
        port = peer.StandardOutput.ReadLine() ?? "";
        if (port.Length == 0 && Environment.GetEnvironmentVariable("CI") is null)
            Assert.Ignore("This needs Debian's python3-pymodbus.");
        return peer;
    }
}
