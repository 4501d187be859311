using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>A varied parameter. The search sees it scaled to order one, and a positive one through its logarithm.</summary>
internal sealed class FitVariable
{
    private readonly double typical;

    public FitVariable(Model model, AddressPattern pattern, IReadOnlyList<Observation> points, Interval? bounds)
    {
        Name = pattern.Text;
        Parameter = pattern.Parameter;
        Address = pattern.For(points);
        var isPolymer = Address.Key.Scope == ParameterScope.Substance && points.Any(point => point.Polymer == Address.Key.Text);
        typical = (isPolymer ? Parameter.PolymerTypical : null) ?? Parameter.Typical;
        var current = model.ValueOf(Address, Parameter)?.At(points.Average(point => point.Exposure.Temperature))
            ?? (isPolymer ? Parameter.PolymerDefault : null)
            ?? Parameter.Default;
        Bounds = new Interval(
            Math.Max(
                Math.Max(Parameter.Minimum, bounds?.From ?? double.NegativeInfinity),
                Parameter.Positive ? 1e-100 * typical : double.NegativeInfinity
            ),
            Math.Min(Parameter.Maximum, bounds?.To ?? double.PositiveInfinity)
        );
        if (Bounds.From >= Bounds.To)
            throw pattern.Place.Error($"the bounds of {Name} allow no range of values; the lower bound must be below the upper one");
        HasValue = current is not null;
        Start = Math.Clamp(current ?? typical, Bounds.From, Bounds.To);
    }

    /// <summary>As the results name it.</summary>
    public string Name { get; }

    public Address Address { get; }

    public Parameter Parameter { get; }

    public Interval Bounds { get; }

    /// <summary>What was estimated of it, where the fit takes that as its prior.</summary>
    public Estimated? Prior { get; init; }

    /// <summary>False where the start is only the part's typical value.</summary>
    public bool HasValue { get; }

    public double Start { get; }

    public double Scaled(double value) => Parameter.Positive ? Math.Log(value / typical) : value / Math.Abs(typical);

    public double Unscaled(double x) =>
        Math.Clamp(Parameter.Positive ? typical * Math.Exp(x) : x * Math.Abs(typical), Bounds.From, Bounds.To);

    /// <summary>d(value)/d(scaled value).</summary>
    public double Stretch(double value) => Parameter.Positive ? value : Math.Abs(typical);

    /// <summary>A scaled value among the plausible ones, for a share from 0 to 1.</summary>
    public double Plausible(double share)
    {
        var reach = Parameter.Positive ? Math.Log(4) : 3;
        var (low, high) = (Math.Max(-reach, Scaled(Bounds.From)), Math.Min(reach, Scaled(Bounds.To)));
        if (low >= high)
            (low, high) = (Math.Max(Scaled(Start) - reach, Scaled(Bounds.From)), Math.Min(Scaled(Start) + reach, Scaled(Bounds.To)));
        return low + share * (high - low);
    }

    public KeyValuePair<Address, ParameterValue> Holding(double value, string source = "a trial of a fit") =>
        KeyValuePair.Create(Address, new ParameterValue(Parameter, Origin.Fit, source) { Number = value, HasPrior = Prior is not null });
}
