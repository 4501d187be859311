namespace PolySorb;

/// <summary>
/// A part for a model's <c>estimator</c> slot. It supplies the values that the user has not given, with their uncertainty.
/// </summary>
/// <remarks>
/// Its values beat those of the plugins' libraries, since they belong together. The engine takes them as jointly normal, a positive
/// parameter by its logarithm. That gives the bands of every step, and the prior of every fit.
/// </remarks>
public abstract class EstimatorPart : Part
{
    /// <summary>The names of the parameters that it may estimate.</summary>
    public abstract IReadOnlyList<string> Supplies { get; }

    /// <summary>The relative error that its model leaves in a measurement, even with the best values.</summary>
    public virtual double Scatter => 0.05;

    /// <summary>Null leaves the value to the libraries and the default.</summary>
    /// <param name="context">Its components are the substances of the key. It gives no estimates, nor what fits made of them.</param>
    /// <param name="parameter">One that it supplies, and that the user has not stated.</param>
    /// <param name="key">A substance or a pair.</param>
    public abstract Estimate? Estimate(ModelContext context, Parameter parameter, string key);
}

/// <summary>An estimated value. One that is uncertain overrides <see cref="Covariance"/>.</summary>
/// <param name="value">In the parameter's unit.</param>
/// <param name="source">Where it comes from, for the results.</param>
public class Estimate(double value, string source)
{
    /// <summary>In the parameter's unit.</summary>
    public double Value => value;

    /// <summary>Where it comes from.</summary>
    public string Source => source;

    /// <summary>With an estimate of the same part, in the product of their units. With itself, that is its variance.</summary>
    public virtual double Covariance(Estimate other) => 0;
}
