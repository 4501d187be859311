using System.Collections.Concurrent;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Models;

/// <summary>An estimate at its address, with what the estimator read and said on the way.</summary>
internal sealed record Estimated(Address Address, Parameter Parameter, Estimate Estimate, Usage Reads)
{
    public bool IsUncertain { get; } = Estimate.Covariance(Estimate) > 0;

    /// <summary>On the scale on which it is normal.</summary>
    public double Scaled(double value) => Parameter.Positive ? Math.Log(value) : value;

    public double Unscaled(double scaled) => Parameter.Positive ? Math.Exp(scaled) : scaled;

    /// <summary>d(value)/d(scaled value).</summary>
    public double Stretch(double value) => Parameter.Positive ? value : 1;

    public KeyValuePair<Address, ParameterValue> MovedTo(double scaled) =>
        new(Address, new ParameterValue(Parameter, Origin.Fit, Estimate.Source) { Number = Unscaled(scaled), HasPrior = true });
}

/// <summary>What a model's estimator says before any fit.</summary>
/// <param name="plain">The model without estimates, and without what fits made of them.</param>
internal sealed class Prior(Model plain)
{
    private const double RoomKelvin = 298.15;

    private readonly ConcurrentDictionary<Address, Estimated?> known = new();

    public EstimatorPart Part { get; } = (EstimatorPart)plain.Definition["estimator"]!.Part;

    public Estimated? Find(Parameter parameter, Address address) =>
        Part.Supplies.Contains(address.Name) && address.Key.Scope != ParameterScope.Bond
            ? known.GetOrAdd(address, _ => Ask(parameter, address))
            : null;

    private Estimated? Ask(Parameter parameter, Address address)
    {
        var reads = new Usage();
        var members = address.Key.Members;
        var gases = members.Where(IsGas).ToList();
        var estimate = plain
            .Recording(reads)
            .Read(gases, members.Except(gases).FirstOrDefault(), RoomKelvin, context =>
                Part.Estimate(context, parameter, address.Key.Text)
            );
        if (estimate is null)
            return null;
        return
            double.IsFinite(estimate.Value)
            && estimate.Covariance(estimate) is >= 0 and < double.PositiveInfinity
            && ParameterValue.Violation(parameter, estimate.Value) is null
            ? new Estimated(address, parameter, estimate, reads)
            : throw plain.Definition.OriginOf(Part).Returned($"an impossible estimate of {address}");
    }

    private bool IsGas(string name) => plain.Read([], null, RoomKelvin, context => context.IsGiven(CommonParameters.MolarMass, name));
}
