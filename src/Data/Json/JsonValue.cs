using System.Globalization;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace PolySorb.Data.Json;

/// <summary>A value of a study, rig or library file.</summary>
internal sealed class JsonValue(JToken token, string? file, string path = "") : SettingValue
{
    public static JsonValue Empty { get; } = new(new JObject(), null);

    public JToken Token => token;

    /// <summary>For a whole file: why its text may have been misread.</summary>
    public string? Doubt { get; init; }

    public override InputLocation Location => new(file, ((IJsonLineInfo)token).LineNumber, path);

    public override bool IsGroup => token is JObject;

    public override bool IsText => token.Type == JTokenType.String;

    public override IReadOnlyList<SettingValue> Items =>
        token is JArray list ? [.. list.Select((item, i) => new JsonValue(item, file, $"{path}[{i}]"))] : [this];

    public override IReadOnlyList<KeyValuePair<string, SettingValue>> Members =>
        token is JObject group
            ? [.. group.Properties().Select(member => KeyValuePair.Create(member.Name, (SettingValue)Member(member.Name, member.Value)))]
            : throw Expected("an object in braces");

    public override SettingValue? this[string name] =>
        token is JObject group && group[name] is { Type: not JTokenType.Null } value ? Member(name, value) : null;

    public override string Text() => token.Type == JTokenType.String ? (string)token! : throw Expected("text in quotes");

    public override bool Flag() => token.Type == JTokenType.Boolean ? (bool)token : throw Expected("true or false");

    public override int Count() =>
        IsNumber && (double)token is >= 0 and <= int.MaxValue && double.IsInteger((double)token)
            ? (int)(double)token
            : throw Expected("a whole number from 0 to 2147483647");

    public override double Quantity(string unit)
    {
        var (number, written) = Written(unit);
        return Finite(written.Convert(number, Unit.Parse(unit)));
    }

    public override double Difference(string unit)
    {
        var (number, written) = Written(unit);
        return Finite(written.ConvertDifference(number, Unit.Parse(unit)));
    }

    /// <summary>The number and the unit as the user wrote them, checked against the unit that is wanted.</summary>
    public (double Number, Unit Unit) Written(string unit)
    {
        if (!IsNumber && token.Type != JTokenType.String)
            throw Expected(QuantityText.Describe(unit));
        var text = IsNumber ? ((double)token).ToString("R", CultureInfo.InvariantCulture) : Text();
        return QuantityText.TryParse(text, unit, out var quantity) is { } cause ? throw Error(cause) : quantity;
    }

    public override IReadOnlyList<double> Sweep(string unit) => SweepReader.Read(this, unit);

    public override Interval Range(string unit)
    {
        RefuseUnknownKeys(["from", "to"]);
        if (this["from"] is not { } from || this["to"] is not { } to)
            throw Error("a range needs both \"from\" and \"to\"");
        var range = new Interval(from.Quantity(unit), to.Quantity(unit));
        return range.From <= range.To ? range : throw Error("\"from\" must not be greater than \"to\"");
    }

    private bool IsNumber => token.Type is JTokenType.Integer or JTokenType.Float;

    private double Finite(double value) => double.IsFinite(value) ? value : throw Error("the number is not finite");

    private JsonValue Member(string name, JToken value) => new(value, file, path.Length == 0 ? name : $"{path}.{name}");

    private InputException Expected(string shape)
    {
        var found = token switch
        {
            JObject => "an object",
            JArray => "a list",
            _ => token.ToString(Formatting.None),
        };
        return Error($"expected {shape}, but found {(found.Length > 60 ? found[..60] + "..." : found)}");
    }
}
