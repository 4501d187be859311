namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Adds metadata and warnings, and keeps both short whatever the file holds.</summary>
internal static class ContentNotes
{
    private const int MostWarnings = 20, MostNotes = 200;

    public static void WarnOnce(this FileContent content, string warning)
    {
        if (content.Warnings.Count > MostWarnings || content.Warnings.Contains(warning)) return;
        content.Warnings.Add(content.Warnings.Count < MostWarnings ? warning : "there are further warnings");
    }

    /// <summary>Keeps the first value of a name, and leaves out empty ones.</summary>
    public static void Note(this FileContent content, string name, string? value)
    {
        if (string.IsNullOrWhiteSpace(value) || content.Metadata.Count >= MostNotes) return;
        content.Metadata.TryAdd(SpectrumLimits.Clipped(name), SpectrumLimits.Clipped(value.AsSpan().Trim()));
    }
}
