namespace PolySorb.Instruments.FtIr.Readers;

/// <summary>Adds metadata and warnings, keeping both short whatever the file holds.</summary>
internal static class ContentNotes
{
    private const int MostWarnings = 20,
        MostNotes = 200;

    public static void WarnOnce(this FileContent content, string warning)
    {
        if (content.Warnings.Count > MostWarnings || content.Warnings.Contains(warning))
            return;
        content.Warnings.Add(content.Warnings.Count < MostWarnings ? warning : "there are more warnings, which are not shown");
    }

    /// <summary>Keeps the first value of a name, and leaves out empty ones.</summary>
    public static void Note(this FileContent content, string name, string? value)
    {
        if (string.IsNullOrWhiteSpace(value) || content.Metadata.Count >= MostNotes)
            return;
        content.Metadata.TryAdd(SpectrumLimits.Clipped(name), SpectrumLimits.Clipped(value.AsSpan().Trim()));
    }

    /// <summary>Turns infinite values into the NaN by which a spectrum says that it has no value.</summary>
    public static double[] WithoutInfinities(this FileContent content, double[] y)
    {
        if (!Array.Exists(y, double.IsInfinity))
            return y;
        content.WarnOnce("some y values are infinite, and are taken as missing");
        return Array.ConvertAll(y, value => double.IsInfinity(value) ? double.NaN : value);
    }
}
