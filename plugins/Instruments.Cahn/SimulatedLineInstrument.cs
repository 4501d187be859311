namespace PolySorb.Instruments.Cahn;

/// <summary>Speaks the protocol that the rig describes.</summary>
internal sealed class SimulatedLineInstrument(SimulatedRig rig, LineProtocol protocol, ExampleLine example) : SimulatedInstrument
{
    public override string Receive(string text) => !protocol.Streams && text == protocol.Poll ? Line() : "";

    public override string Advance() => protocol.Streams ? Line() : "";

    private string Line() => example.With(protocol.Format.Show(rig), 0, protocol.Format.Mark) + protocol.Terminator;
}
