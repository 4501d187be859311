namespace PolySorb;

/// <summary>The sizes beyond which input is refused. docs/studies.md states them.</summary>
internal static class Limits
{
    public const int RowsOfAStep = 2_000_000;
    public const int JsonBytes = 32 << 20;
    public const int JsonDepth = 32;

    /// <summary>Solvers keep their matrices on the stack.</summary>
    public const int Gases = 16;
}
