namespace PolySorb.Engine.Numerics;

/// <summary>How well a standard deviation is known.</summary>
internal interface ISpread
{
    int DegreesOfDeviation { get; }

    /// <summary>How many standard errors reach the ends of a 95 % interval.</summary>
    double Factor95 { get; }
}

internal sealed class KnownSpread : ISpread
{
    public const int Degrees = 100_000;
    public const double Normal95 = 1.959964;

    public int DegreesOfDeviation => Degrees;

    public double Factor95 => Normal95;
}
