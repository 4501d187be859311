namespace PolySorb;

/// <summary>Stands in for an instrument at the far end of its line.</summary>
public abstract class SimulatedInstrument
{
    /// <summary>Takes what the driver wrote in one call, and returns what the instrument sends back, terminators included.</summary>
    public virtual string Receive(string text) => "";

    /// <summary>Called before each reading, for what happens unasked. Returns what is sent, and may write files instead.</summary>
    public virtual string Advance() => "";
}

/// <summary>The physical state that simulated instruments see and act on. Readings have noise.</summary>
public abstract class SimulatedRig
{
    /// <summary>What a balance shows, buoyancy included, in g.</summary>
    public abstract double MassReading { get; }

    /// <summary>In MPa.</summary>
    public abstract double Pressure { get; }

    /// <summary>In K.</summary>
    public abstract double Temperature { get; }

    /// <summary>The sample's true mean uptake, in g/g.</summary>
    public abstract double Uptake { get; }

    /// <summary>The pressure that the rig moves to, in MPa; null holds it where it is.</summary>
    public abstract double? PressureSetPoint { get; set; }

    /// <summary>The temperature that it moves to, in K; null holds it where it is.</summary>
    public abstract double? TemperatureSetPoint { get; set; }

    /// <summary>For a valve: whether it is open.</summary>
    public virtual bool IsOpen { get; set; }

    /// <summary>What an instrument of a role reads, in the role's unit.</summary>
    public double ReadingOf(InstrumentRole role) =>
        role switch
        {
            InstrumentRole.Balance => MassReading,
            InstrumentRole.Thermostat or InstrumentRole.Thermometer => Temperature,
            InstrumentRole.Valve => IsOpen ? 1 : 0,
            _ => Pressure,
        };

    /// <summary>Does what an instrument of a role does with a set point. Null stops its control, and closes a valve.</summary>
    public void Control(InstrumentRole role, double? setPoint)
    {
        if (role == InstrumentRole.Valve)
            IsOpen = setPoint > 0.5;
        else if (role == InstrumentRole.Thermostat)
            TemperatureSetPoint = setPoint;
        else
            PressureSetPoint = setPoint;
    }
}
