using static System.FormattableString;

namespace PolySorb.Instruments.Mks;

/// <summary>Controls to set point A. No command is answered, so each is read back.</summary>
internal sealed class MksController(MksLine line, MksGauge gauge) : Instrument
{
    private const double ReadBackTolerancePercent = 0.011;

    public override TimeSpan ShortestInterval => gauge.ShortestInterval;

    public override Interval? SetPointRange => new Interval(0, gauge.FullScale);

    public override IReadOnlyList<string> Actions { get; } = ["open", "close", "hold"];

    public override void Start()
    {
        RequireReady();
        gauge.Start();
    }

    public override IReadOnlyList<Reading> Read() => gauge.Read();

    public override void Set(double value)
    {
        var percent = Math.Round(100 * value / gauge.FullScale, 2);
        if (percent is not (>= 0 and <= 100))
            throw new InstrumentFaultException(Invariant($"{value:G5} MPa is outside the gauge's range"));
        var status = RequireReady();
        if (!line.SetPointIsPressure())
        {
            line.Send("T11");
            if (!line.SetPointIsPressure())
                throw new InstrumentFaultException("set point A could not be switched from a valve position to a pressure");
        }

        line.Send(Invariant($"S1{Math.Abs(percent):F2}")); // Abs, or a rounded -0 would be sent with its sign.
        var stored = line.SetPointPercent();
        if (Math.Abs(stored - percent) > ReadBackTolerancePercent)
            throw new InstrumentFaultException(Invariant($"the set point reads back as {stored} % of full scale, not {percent} %"));
        if (status.Valve != ValveMode.SetPointA)
            Move("D1", ValveMode.SetPointA);
    }

    public override void Perform(string action)
    {
        switch (action)
        {
            case "open":
                Move("O", ValveMode.Open);
                break;
            case "close":
                Move("C", ValveMode.Closed);
                break;
            case "hold":
                Move("H", ValveMode.Held);
                break;
            default:
                base.Perform(action);
                break;
        }
    }

    /// <summary>Sends first and asks afterwards, so that a safe state gets through even where no reply does.</summary>
    private void Move(string command, ValveMode wanted)
    {
        line.Send(command);
        var status = line.Status();
        if (status.Valve != wanted)
            throw status.IsRemote ? new InstrumentFaultException($"the valve did not follow the command {command}") : Local();
    }

    private MksStatus RequireReady() =>
        line.Status() switch
        {
            { IsRemote: false } => throw Local(),
            { IsLearning: true } =>
                throw new InstrumentFaultException("the controller is busy learning its system or its valve; wait until it has finished"),
            var status => status,
        };

    private static InstrumentFaultException Local() => new("the controller ignores commands; turn its key switch to Remote");
}
