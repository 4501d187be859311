namespace PolySorb.Reporting;

/// <summary>Work on files that is no reason to fail a run, nor to hide why one failed.</summary>
internal static class Litter
{
    public static void Ignore(Action work)
    {
        try
        {
            work();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // At worst a stray file remains.
        }
    }
}
