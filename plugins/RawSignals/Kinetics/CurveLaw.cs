namespace PolySorb.RawSignals;

/// <summary>What is assumed when a curve is fitted.</summary>
/// <param name="Specimen">The sample.</param>
/// <param name="Relaxations">How many first-order terms are added to Fick's law.</param>
/// <param name="Start">When the step was made, in s; it is fitted within this range.</param>
/// <param name="EndValue">The signal at equilibrium, where that is known.</param>
internal sealed record CurveLaw(Specimen Specimen, int Relaxations, Interval Start, double? EndValue = null)
{
    /// <summary>Whether it is the surface that relaxes, so that the gas must still diffuse inwards.</summary>
    public bool RelaxesAtSurface { get; init; }

    /// <summary>How far a relaxation has added its share, from 0 to 1.</summary>
    public double Relaxed(double diffusivity, double rate, double time) =>
        RelaxesAtSurface ? Specimen.FractionUnderRelaxingSurface(diffusivity, rate, time) : 1 - Math.Exp(-rate * time);
}
