namespace PolySorb.IsothermFiles;

/// <summary>The points of one run up or down in pressure, in the file's own units.</summary>
internal sealed record Branch(bool IsDesorption, IReadOnlyList<Column> Columns)
{
    public const string Sorption = "sorption",
        Desorption = "desorption";

    public string? Gas { get; init; }

    public string? Material { get; init; }

    public string Kind => IsDesorption ? Desorption : Sorption;

    public int Length => Columns[0].Length;
}
