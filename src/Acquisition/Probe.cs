namespace PolySorb.Acquisition;

/// <summary>What an instrument answered when it was read once.</summary>
/// <param name="Name">Its name in the rig.</param>
/// <param name="Driver">Its driver.</param>
/// <param name="Reading">The value with its unit, or what stands in for one; empty where it did not answer.</param>
/// <param name="Problem">What is wrong and what to try, or null.</param>
public sealed record ProbeResult(string Name, string Driver, string Reading, string? Problem);

/// <summary>Reads every instrument once, and sets nothing.</summary>
internal static class Probe
{
    public static List<ProbeResult> All(Rig rig, CancellationToken cancellation)
    {
        var results = new List<ProbeResult>();
        foreach (var context in rig.Connect(new RealClock(TimeSpan.Zero)).SelectMany(group => group))
        {
            cancellation.ThrowIfCancellationRequested();

            // A line of its own shows whether this instrument answers, and not another on its port.
            using var line = context.Line = SharedLine.Of(context.Setup);
            results.Add(One(rig, context));
        }

        return results;
    }

    private static ProbeResult One(Rig rig, DriverContext context)
    {
        var setup = context.Setup;
        var result = new ProbeResult(setup.Name, setup.Part.Id, "", null);
        try
        {
            var driver = setup.Part.Create(context);
            driver.Start();
            if (driver.Read() is not [.., var reading])
                return result with { Reading = "nothing new yet" };
            if (reading.File is not null || reading.Fault is not null)
                return result with { Reading = reading.File ?? "", Problem = reading.Fault };
            var problem = setup.Limit?.Contains(reading.Value) == false ? "the reading is beyond the rig's limits" : reading.Warning;
            return result with { Reading = rig.Show(setup, reading.Value), Problem = problem };
        }
        catch (InstrumentFaultException fault)
        {
            return result with { Problem = $"{fault.Message.TrimEnd('.')}.{(fault.IsAlarm ? "" : Advice(context))}" };
        }
    }

    private static string Advice(DriverContext context)
    {
        if (context.Setup is not { Port: { } port, Line: { } line })
            return "";
        var parity = line.Parity.ToString().ToLowerInvariant();
        var isBridge = Ports.IsBridge(port);
        var settings = isBridge
            ? "the bridge's line settings"
            : $"that the instrument is set to {line.Baud} baud, {line.DataBits} data bits and {parity} parity";
        if (context.Line.HasHeard)
            return $" Something does answer. If its reply is unreadable, check the driver, and {settings}.";
        if (context.Line.IsOpen)
            return " The port is open, but nothing answers. "
                + $"Check the cable (straight or crossed), the power, the address, and {settings}.";
        if (isBridge)
            return " Check the address, and that no other program is connected to the bridge.";
        var found = string.Join(", ", Ports.OnThisComputer().Take(12).DefaultIfEmpty("none"));
        return " Check that no other program has it open, and that you have permission to use it. "
            + $"The serial ports of this computer are: {found}.";
    }
}
