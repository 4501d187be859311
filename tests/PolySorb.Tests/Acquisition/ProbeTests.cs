using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

internal sealed class ProbeTests
{
    [Test]
    public void A_probe_reads_and_sets_nothing()
    {
        using var controller = MockBridge.PressureController();
        var (status, output, _) = Probe(Rigs.ControllerAt(controller));
        Assert.That(status, Is.Zero);
        Assert.That(output, Does.Match("pressureController.*good"));
        Assert.That(controller.Heard, Does.Contain("R5").And.All.StartsWith("R"));
    }

    [TestCase("", "nothing answers"), TestCase("\xF8\x80x\r\n", "Something does answer")]
    public void Silence_is_told_from_nonsense(string reply, string advice)
    {
        using var balance = new MockBridge(_ => reply);
        var (status, _, errors) = Probe(
            $"balance: {{ driver: 'mettler-toledo', port: '{balance.Port}', timeout: '{(reply.Length == 0 ? 0.1 : 30)} s' }}"
        );
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain(advice));
    }

    [Test]
    public void A_port_that_is_not_there_does_not_hide_the_other_instruments()
    {
        using var controller = MockBridge.PressureController();
        var (status, output, errors) = Probe(
            $"balance: {{ driver: 'mettler-toledo', port: 'no-such-port' }}, {Rigs.ControllerAt(controller)}"
        );
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("no-such-port").And.Contain("serial ports of this computer"));
        Assert.That(output, Does.Match("pressureController.*good"));
    }

    private static (int Status, string Output, string Errors) Probe(string instruments)
    {
        using var scratch = new ScratchFolder();
        var rig = Lab.Json($"instruments: {{ {instruments} }}, {Rigs.Limits}, programme: [{{ do: 'dry', duration: '1 h' }}]");
        var result = Lab.Command("acquire", scratch.Write("rig.json", rig), "--probe");
        Assert.That(Directory.GetFiles(scratch.Root), Has.Length.EqualTo(1));
        return result;
    }
}
