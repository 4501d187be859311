namespace PolySorb.Data.Journals;

/// <summary>The pressure (MPa) and temperature (K) that a journal last showed; NaN during a gap.</summary>
internal sealed class RigConditions
{
    private static readonly string Gauge = JournalFormat.NameOf(InstrumentRole.Gauge),
        Thermostat = JournalFormat.NameOf(InstrumentRole.Thermostat),
        Controller = JournalFormat.NameOf(InstrumentRole.PressureController);

    private bool hasGauge;

    public double Pressure { get; private set; } = double.NaN;

    public double Temperature { get; private set; } = double.NaN;

    public bool IsPressure(string subject) => subject == (hasGauge ? Gauge : Controller);

    public void Follow(JournalEntry entry)
    {
        if (entry.Kind == EntryKind.Begin)
        {
            hasGauge = entry.Text.Split(' ').Contains(Gauge);
            Pressure = Temperature = double.NaN;
        }
        else if (entry.Kind is EntryKind.Reading or EntryKind.Gap && entry.Subject == Thermostat)
            Temperature = entry.Value;
        else if (entry.Kind is EntryKind.Reading or EntryKind.Gap && IsPressure(entry.Subject))
            Pressure = entry.Value;
    }
}
