namespace PolySorb;

/// <summary>How far a model is from something that it must satisfy.</summary>
/// <param name="Name">What is checked.</param>
/// <param name="Deviation">Zero for a perfect model.</param>
/// <param name="Tolerance">The largest size of deviation that passes.</param>
public sealed record ConsistencyCheck(string Name, double Deviation, double Tolerance)
{
    /// <summary>Whether the deviation is small enough.</summary>
    public bool Passes => Math.Abs(Deviation) <= Tolerance;
}
