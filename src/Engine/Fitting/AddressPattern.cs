using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;

namespace PolySorb.Engine.Fitting;

/// <summary>A parameter's address as the user wrote it. The words <c>gas</c> and <c>polymer</c> stand for those of the data.</summary>
internal sealed class AddressPattern
{
    private readonly string key;
    private readonly SubstanceNames names;

    public AddressPattern(string text, SettingValue place, ModelDefinition model)
    {
        (var address, Parameter) = model.ReadAddress(text, place);
        Place = place;
        key = text[..text.LastIndexOf('.')];
        names = model.Names;
        Placeholder = new(address, new ParameterValue(Parameter, Origin.Fit, "a typical value") { Number = Parameter.Typical });
    }

    public SettingValue Place { get; }

    public Parameter Parameter { get; }

    /// <summary>With short names.</summary>
    public string Text => Placeholder.Key.ToString();

    /// <summary>The address as written, with a typical value.</summary>
    public KeyValuePair<Address, ParameterValue> Placeholder { get; }

    public Address For(IEnumerable<Observation> points)
    {
        string Sole(string role, IEnumerable<string?> found) =>
            found.OfType<string>().Distinct().ToList() is [var only]
                ? only
                : throw Place.Error(
                    $"'{role}' needs data with exactly one {role}; write its name, or add \"each\": \"{role}\" to the fit"
                );
        var members = key.Split('/')
            .Select(member =>
                member.Trim().ToUpperInvariant() switch
                {
                    "GAS" => Sole("gas", points.SelectMany(point => point.Exposure.Gas.WithoutZeros().Names)),
                    "POLYMER" => Sole("polymer", points.Select(point => point.Polymer)),
                    _ => member,
                }
            );
        return new Address(ParameterKey.Parse(string.Join('/', members), names), Parameter.Name);
    }
}
