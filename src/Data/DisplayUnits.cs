namespace PolySorb.Data;

/// <summary>The units of the CSV files and the report: those that the study chose, or else those that the user wrote first.</summary>
internal sealed class DisplayUnits
{
    private static readonly Dictionary<string, string> Choosable = new(
        DataQuantities.All.Select(quantity => KeyValuePair.Create(quantity.Name, quantity.Unit))
    )
    {
        ["mobility"] = "cm2/s",
        ["isostericHeat"] = "J/mol",
        ["interactionEnergy"] = "J/mol",
        ["expansivity"] = "1/K",
        ["compressibility"] = "1/MPa",
        ["solubility"] = "cm3(STP)/(cm3 MPa)",
        ["flux"] = "cm3(STP)/(cm2 s)",
        ["flow"] = "mol/s",
        ["area"] = "cm2",
    };

    private readonly Dictionary<string, Unit> byQuantity = new(StringComparer.Ordinal);

    /// <summary>Takes an entry of the study's <c>units</c>.</summary>
    public void Choose(string quantity, SettingValue unitText)
    {
        var own = Choosable.GetValueOrDefault(quantity)
            ?? throw unitText.Error($"'{quantity}' is not a quantity of the results; {Spelling.Hint(quantity, Choosable.Keys)}");
        if (!Unit.TryParse(unitText.Text(), out var unit) || !unit.ConvertsTo(Unit.Parse(own)))
            throw unitText.Error($"'{unitText.Text()}' is not a unit of {quantity}; use a unit such as '{own}'");
        Offer(quantity, unit);
    }

    /// <summary>Keeps the first unit that is offered for a quantity.</summary>
    public void Offer(string quantity, Unit unit)
    {
        lock (byQuantity)
            byQuantity.TryAdd(quantity, unit);
    }

    /// <summary>The unit in which to show a column, scalar or axis, such as <c>uptake.CO2</c>.</summary>
    public Unit For(string name, string unit)
    {
        var own = Unit.Parse(unit);
        var quantity = name.Split('.').FirstOrDefault(word => word is not ("measured" or "fitted")) ?? name;
        return Chosen(quantity, own) ?? Related(quantity, own) ?? own;
    }

    /// <summary>A value with its display unit, for labels and messages.</summary>
    public string Format(string quantity, string unit, double value)
    {
        var shown = For(quantity, unit);
        var symbol = shown.Text switch
        {
            "degC" or "C" => "°C",
            "degF" or "F" => "°F",
            var text => text,
        };
        return FormattableString.Invariant($"{Math.Round(Unit.Parse(unit).Convert(value, shown), 12):G5} {symbol}").TrimEnd();
    }

    private Unit? Chosen(string quantity, Unit own)
    {
        lock (byQuantity)
            return byQuantity.GetValueOrDefault(quantity) is { } unit && own.ConvertsTo(unit) ? unit : null;
    }

    private Unit? Related(string quantity, Unit own)
    {
        if (quantity == "tg" || quantity.EndsWith("Temperature", StringComparison.Ordinal))
            return Chosen("temperature", own);
        if (quantity == "fugacity" || quantity.EndsWith("Pressure", StringComparison.Ordinal))
            return Chosen("pressure", own) is { HasOffset: false } absolute ? absolute : null;
        return quantity.EndsWith("Flow", StringComparison.Ordinal) ? Chosen("flow", own) : null;
    }
}
