namespace PolySorb;

/// <summary>Something that a data column can hold. A step of a plugin may declare its own.</summary>
/// <param name="Name">Its key in a data set's <c>columns</c>.</param>
/// <param name="Unit">The unit that its values are converted to.</param>
public sealed record DataQuantity(string Name, string Unit)
{
    /// <summary>Other names and symbols that a heading may use for it.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Vaguer names, and those of set points. They count only where no other column holds the quantity.</summary>
    public IReadOnlyList<string> StandIns { get; init; } = [];
}
