namespace PolySorb.Engine.Catalog;

/// <summary>Finds the reader that recognises a file. One that fails to answer is warned of, and the others are still asked.</summary>
internal sealed class FileReaders(PartRegistry parts, Action<Notice> notify)
{
    /// <summary>Null where none does.</summary>
    public (FileReaderPart Reader, FileContent Content)? TryRead(SourceFile file, bool wantsSpectra)
    {
        var reader = parts
            .OfKind(PartKind.Reader)
            .Cast<FileReaderPart>()
            .Where(part => wantsSpectra || !part.IsFallback)
            .OrderBy(part => part.IsFallback)
            .FirstOrDefault(part => Recognizes(part, file));
        if (reader is null)
            return null;
        var content = parts.Guarded(() => reader.Read(file));
        return ResultShape.FaultOf(content) is { } fault ? throw parts.OriginOf(reader).Returned(fault) : (reader, content);
    }

    public IReadOnlyList<Spectrum> Spectra(SourceFile file)
    {
        if (TryRead(file, wantsSpectra: true)?.Content is not { Spectra.Count: > 0 } content)
            throw file.Error("no loaded reader finds a spectrum in this file");
        foreach (var warning in content.Warnings)
            notify(Notice.Warning(NoticeCodes.Data, $"{file.Name}: {warning}"));
        var results = content.Spectra.Where(spectrum => !spectrum.IsAuxiliary).ToList();
        if (results.Count == 0)
            throw file.Error("it holds only single beams or interferograms; save the file again with the absorbance spectrum in it");
        return results.ConvertAll(spectrum => spectrum with { File = file.Name });
    }

    private bool Recognizes(FileReaderPart reader, SourceFile file)
    {
        try
        {
            return reader.Recognizes(file);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var cause = $"{error.GetType().Name}: {error.Message.Trim()}";
            notify(
                Notice.Warning(NoticeCodes.Plugin, $"The {parts.OriginOf(reader)} failed on a file, so it was skipped ({cause}).")
            );
            return false;
        }
    }
}
