using System.Buffers;
using PolySorb.Data.Journals;
using PolySorb.Tests.IsothermFiles;

namespace PolySorb.Tests.Acquisition;

internal sealed class JournalSpectraTests
{
    [Test]
    public void A_spectrum_that_is_entered_in_the_next_step_keeps_the_conditions_of_its_own_time()
    {
        JournalEntry[] entries =
        [
            new(EntryKind.Begin, 0, "2024-01-01T00:00:00Z", "gauge spectrometer measured"),
            new(EntryKind.Step, 0, "1", "hold"),
            new(EntryKind.Reading, 95, "gauge", Value: 1),
            new(EntryKind.EndOfStep, 100, "1", "time"),
            new(EntryKind.Step, 100, "2", "hold"),
            new(EntryKind.Reading, 101, "gauge", Value: 2),
            new(EntryKind.File, 98, "spectrometer", "a.spa"),
            new(EntryKind.File, 102, "spectrometer", "b.spa"),
            new(EntryKind.Reading, 108, "gauge", Value: 3),
        ];
        var journal = new ArrayBufferWriter<byte>();
        journal.Write(JournalFormat.Header);
        foreach (var entry in entries)
            JournalFormat.Write(entry, journal);

        var content = Isotherms.Read(journal.WrittenSpan.ToArray());

        content.Holds("spectra", "pressure", "MPa", 1, 2);
        content.Holds("spectra", "step", "", 1, 2);
    }
}
