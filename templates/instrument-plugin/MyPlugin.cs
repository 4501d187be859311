using System.Globalization;
using System.Text.RegularExpressions;
using PolySorb;

namespace MyPlugin;

[ExportPart]
public sealed class MyPluginPart : InstrumentPart
{
    public override string Id => "my-plugin";
    public override string Summary => "a made-up balance that answers W with a line such as W+00050.1234mg";
    public override IReadOnlyList<InstrumentRole> Roles => [InstrumentRole.Balance];
    public override LineSettings Line => new(9600);

    public override Instrument Create(InstrumentContext context) => new Balance(context);

    public override SimulatedInstrument Simulate(InstrumentContext context, SimulatedRig rig) => new SimulatedBalance(rig);
}

public sealed class Balance(InstrumentContext context) : Instrument
{
    public override IReadOnlyList<Reading> Read() => [new Reading(Grams(context.Query("W\r\n")))];

    // The whole line must match, digit for digit: a reply that lost one is a fault, not a smaller number.
    public static double Grams(string reply) =>
        Regex.Match(reply, @"\AW([-+][0-9]{5}\.[0-9]{4})mg\z") is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) / 1000
            : throw new InstrumentFaultException(reply == "OVER" ? "overload" : $"garbled reply '{reply}'");
}

public sealed class SimulatedBalance(SimulatedRig rig) : SimulatedInstrument
{
    public override string Receive(string text) => text == "W\r\n" ? Reply(rig.MassReading * 1000) + "\r\n" : "";

    private static string Reply(double milligrams) =>
        FormattableString.Invariant($"W{(milligrams < 0 ? '-' : '+')}{Math.Abs(milligrams):00000.0000}mg");
}
