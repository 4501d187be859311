namespace PolySorb.Authoring;

/// <summary>An error in what was asked for, which has no place in a file.</summary>
internal static class Refusal
{
    public static InputException Of(string cause) => new(default, cause);
}
