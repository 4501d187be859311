namespace PolySorb;

/// <summary>The ways to state how much gas a polymer holds.</summary>
public static class Amounts
{
    /// <summary>A data set that has several is fitted in the first.</summary>
    public static IReadOnlyList<DataQuantity> All { get; } =
    [DataQuantities.Uptake, DataQuantities.MassFraction, DataQuantities.Concentration, DataQuantities.MolarUptake];

    /// <summary>A gas's amount as one of <see cref="All"/>.</summary>
    public static double Amount(this ISorbedState state, DataQuantity quantity, string gas)
    {
        if (quantity == DataQuantities.Uptake)
            return state.Uptake(gas);
        if (quantity == DataQuantities.MassFraction)
            return state.MassFraction(gas);
        if (quantity == DataQuantities.Concentration)
            return state.Concentration(gas);
        return quantity == DataQuantities.MolarUptake
            ? state.MolarUptake(gas)
            : throw new ArgumentException($"The {quantity.Name} is no amount of sorbed gas.", nameof(quantity));
    }

    /// <summary>Refuses a model that cannot give this amount under an exposure.</summary>
    public static void Prepare(IModel model, DataQuantity quantity, string polymer, Exposure exposure)
    {
        var sorption = model.Polymer(polymer).PrepareSorption(exposure.Gas.WithoutZeros().Names, exposure.Temperature, exposure.Scale);
        var unknownOn = quantity == DataQuantities.Concentration ? SorptionBasis.Mass : SorptionBasis.Volume;
        if (sorption.Basis == unknownOn)
            throw model.Error($"to give the {quantity.Name}, this model needs {polymer}'s dryDensity; give it under \"parameters\"");
    }
}
