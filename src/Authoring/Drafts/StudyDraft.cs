using PolySorb.Engine;

namespace PolySorb.Authoring;

/// <summary>A study for a user's file: of several drafts, the first that describes the data, or else the one that comes nearest.</summary>
/// <param name="Text">The study's JSON.</param>
/// <param name="Notes">What the user must know about it.</param>
public sealed record StudyDraft(string Text, IReadOnlyList<string> Notes)
{
    /// <summary>Drafts the study. Nothing is written to disk.</summary>
    /// <param name="path">The data file.</param>
    /// <param name="folder">Where the study is to lie, which its path to the data starts from.</param>
    /// <param name="hints">What the user says about the file.</param>
    /// <param name="catalog">The models to try.</param>
    /// <param name="cancellation">Stops the trials.</param>
    /// <exception cref="InputException">No study can be drafted for it.</exception>
    public static StudyDraft For(
        string path,
        string folder,
        DraftHints hints,
        PartCatalog catalog,
        CancellationToken cancellation = default
    )
    {
        var drafting = new Drafting(path, hints, catalog, cancellation);
        return drafting.Write(drafting.Best(), folder);
    }
}
