using PolySorb.Engine.Catalog;

namespace PolySorb.Engine.Data;

/// <summary>Finds the reader that recognises a file.</summary>
internal static class FileReaders
{
    /// <summary>Null where none does.</summary>
    public static (FileReaderPart Reader, FileContent Content)? TryRead(PartCatalog catalog, SourceFile file, bool wantsSpectra)
    {
        try
        {
            var reader = catalog
                .OfKind(PartKind.Reader)
                .Cast<FileReaderPart>()
                .Where(part => wantsSpectra || !part.IsFallback)
                .OrderBy(part => part.IsFallback)
                .FirstOrDefault(part => part.Recognizes(file));
            return reader is null ? null : (reader, reader.Read(file));
        }
        catch (Exception error) when (error is not (InputException or OperationCanceledException) && catalog.Blame(error) is not null)
        {
            throw catalog.Blame(error)!;
        }
    }

    public static IReadOnlyList<Spectrum> Spectra(PartCatalog catalog, SourceFile file, Action<string> warn)
    {
        if (TryRead(catalog, file, wantsSpectra: true)?.Content is not { Spectra.Count: > 0 } content)
            throw file.Error("no loaded reader finds a spectrum in this file");
        foreach (var warning in content.Warnings)
            warn($"{file.Name}: {warning}");
        var results = content.Spectra.Where(spectrum => !spectrum.IsAuxiliary).ToList();
        if (results.Count == 0)
            throw file.Error("it holds only single beams or interferograms; save the absorbance with it");
        return results.ConvertAll(spectrum => spectrum with { File = file.Name });
    }
}
