using PolySorb.Data.Journals;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

/// <summary>Small rigs, and ways to look into their journals.</summary>
internal static class Rigs
{
    public const string Balance = "balance: { driver: 'mettler-toledo', port: 'unused' }";
    public const string Controller = "pressureController: { driver: 'mks-651c', port: 'unused', fullScale: '1000 Torr', safe: '0 Torr' }";
    public const string Thermostat = "thermostat: { driver: 'julabo', port: 'unused', safe: 'stop' }";
    public const string Limits = "limits: { pressure: '900 Torr', temperature: { from: '10 degC', to: '60 degC' } }";
    public const string Film = "dryMass: '50 mg', thickness: '20 um', diffusivity: '5e-9 cm2/s'";

    public static string ControllerAt(MockBridge bridge) =>
        $"pressureController: {{ driver: 'mks-651c', port: '{bridge.Port}', fullScale: '1000 Torr', safe: 'close' }}";

    public static string Simulated(string programme, string simulation = Film, string gas = "CO2", string limits = Limits) =>
        Lab.Json(
            $$"""
            polymer: 'PEI', gas: '{{gas}}', model: { eos: 'nrhb', sorption: 'netgp' }, instruments: { {{Balance}}, {{Controller}}, {{Thermostat}} }, {{limits}},
            programme: [{{programme}}], simulation: { {{simulation}} }
            """
        );

    public static List<JournalEntry> Entries(string path)
    {
        var entries = new List<JournalEntry>();
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return entries;
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        JournalFormat.Read(stream, path, entries.Add);
        return entries;
    }

    public static IEnumerable<JournalEntry> Readings(this IEnumerable<JournalEntry> entries, string role) =>
        entries.Where(entry => entry.Kind == EntryKind.Reading && entry.Subject == role);

    /// <summary>Waits for something that another thread or process does. The patience only keeps a broken test from hanging.</summary>
    public static void WaitUntil(Func<bool> condition) =>
        Assert.That(SpinWait.SpinUntil(() => condition() || Pause(), TimeSpan.FromMinutes(1)), "it never happened");

    private static bool Pause()
    {
        Thread.Sleep(20);
        return false;
    }
}
