using System.Buffers;
using PolySorb.Data.Journals;

namespace PolySorb.Acquisition;

/// <summary>
/// Appends to a journal. A thread of its own takes the lines to the disk twice a second, so a slow disk delays no reading.
/// </summary>
internal sealed class JournalWriter : IDisposable
{
    private const int MostBytesHeld = 1 << 20;
    private static readonly TimeSpan FlushInterval = TimeSpan.FromMilliseconds(500);

    private readonly Stream stream;
    private readonly Lock adding = new(),
        writing = new();
    private readonly ManualResetEventSlim closing = new();
    private readonly Thread flusher;
    private ArrayBufferWriter<byte> filling = new(),
        emptying = new();

    /// <summary>A journal that is resumed gets a line end first, which closes a torn line without touching it.</summary>
    public JournalWriter(Stream stream, bool isNew)
    {
        this.stream = stream;
        filling.Write(isNew ? JournalFormat.Header : "\n"u8);
        Flush(toDisk: true);
        flusher = new Thread(() =>
        {
            while (!closing.Wait(FlushInterval))
                Flush(toDisk: true);
        })
        {
            IsBackground = true,
            Name = "journal",
        };
        flusher.Start();
    }

    /// <summary>Why the journal can take no more, or null.</summary>
    public string? Failure { get; private set; }

    public void Add(in JournalEntry entry)
    {
        lock (adding)
            JournalFormat.Write(entry, filling);
        if (filling.WrittenCount > MostBytesHeld)
            Flush(toDisk: false);
    }

    public void Dispose()
    {
        if (closing.IsSet)
            return;
        closing.Set();
        flusher.Join();
        Flush(toDisk: true);
        stream.Dispose();
    }

    private void Flush(bool toDisk)
    {
        lock (writing)
        {
            lock (adding)
                (filling, emptying) = (emptying, filling);
            try
            {
                if (Failure is null)
                    stream.Write(emptying.WrittenSpan);
                if (toDisk && Failure is null)
                    (stream as FileStream)?.Flush(flushToDisk: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
            {
                // The last is how a file that has reached the system's size limit shows.
                Failure = $"the journal cannot be written ({error.Message})";
            }

            emptying.ResetWrittenCount();
        }
    }
}
