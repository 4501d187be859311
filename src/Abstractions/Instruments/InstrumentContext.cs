namespace PolySorb;

/// <summary>
/// What a driver is given: its settings, its line and the time. Text on the line is one character to a byte (Latin-1).
/// Use no other clock and no other way of waiting, so that the driver also runs in simulated time.
/// </summary>
public abstract class InstrumentContext
{
    private protected InstrumentContext() { }

    /// <summary>The instrument's entry in the rig, already checked against the part's declared settings.</summary>
    public abstract SettingValue Settings { get; }

    /// <summary>The role that the rig gave it.</summary>
    public abstract InstrumentRole Role { get; }

    /// <summary>The time since the run began.</summary>
    public abstract TimeSpan Now { get; }

    /// <summary>Lets time pass.</summary>
    public abstract void Wait(TimeSpan duration);

    /// <summary>Sends text as it is, with no terminator added.</summary>
    /// <exception cref="InstrumentFaultException">The port is gone.</exception>
    public abstract void Write(string text);

    /// <summary>The next line, without its terminator and without XON and XOFF. CR LF stands for CR, LF or both.</summary>
    /// <exception cref="InstrumentFaultException">No whole line came within the rig's time-out, or the port is gone.</exception>
    public abstract string ReadLine(string terminator = "\r\n");

    /// <summary>The next bytes just as they came, for a binary protocol.</summary>
    /// <exception cref="InstrumentFaultException">Fewer came within the rig's time-out, or the port is gone.</exception>
    public virtual byte[] ReadBytes(int count) => throw new NotSupportedException("this line carries only text");

    /// <summary>Sends bytes as they are.</summary>
    /// <exception cref="InstrumentFaultException">The port is gone.</exception>
    public void WriteBytes(ReadOnlySpan<byte> bytes) => Write(System.Text.Encoding.Latin1.GetString(bytes));

    /// <summary>Drops whatever has arrived unasked or late.</summary>
    public abstract void DiscardInput();

    /// <summary>The full path of a file or folder that a setting names. In a simulation it lies in a scratch folder.</summary>
    public abstract string PathOf(SettingValue path);

    /// <summary>Drops old input, sends a command (with its own terminator) and reads the reply.</summary>
    public string Query(string command, string replyTerminator = "\r\n")
    {
        DiscardInput();
        Write(command);
        return ReadLine(replyTerminator);
    }
}
