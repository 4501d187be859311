using PolySorb.Engine.Parameters;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>The library's PC-SAFT values against the real fluids and melts.</summary>
internal sealed class PcSaftLibraryTests
{
    /// <summary>Normal boiling points in K, as compiled by Gromov in Shorku/rhnet, of gases that have no reference line.</summary>
    private static readonly Dictionary<string, double> BoilingPoints = new()
    {
        ["C3F8"] = 234,
        ["2-butanol"] = 372,
        ["DMMP"] = 454,
    };

    public static IEnumerable<string> GasesWithAReference()
    {
        var names = new SubstanceNames([.. Lab.Catalog.Registry.Library]);
        var withValues = Lab.Catalog.Registry.Library.Where(entry => entry.ForParts.Contains("pc-saft")).Select(entry => entry.Key);
        return names.Gases.Intersect(withValues).Except([.. BoilingPoints.Keys, "H2"]);
    }

    /// <summary>On average within the 5 % beyond which the engine warns of a vapour pressure.</summary>
    [TestCaseSource(nameof(GasesWithAReference))]
    public void A_gas_has_its_real_vapour_pressure_and_liquid_density(string gas)
    {
        var (real, model) = (Lab.Catalog.Model().MeasuredFluid(gas), Lab.Model("eos: 'pc-saft'").Mixture([gas], null).PureFluid(""));
        var states = Spaced
            .Evenly(0.72, 0.88, 3)
            .Select(reduced => reduced * real.Critical!.Value.Temperature)
            .Select(temperature => (Real: real.SaturationAt(temperature), Model: model.SaturationAt(temperature)))
            .ToList();
        Assert.That(states.Average(at => Math.Abs(at.Model.Pressure / at.Real.Pressure - 1)), Is.LessThan(0.05));
        Assert.That(states.Average(at => Math.Abs(at.Model.LiquidDensity / at.Real.LiquidDensity - 1)), Is.LessThan(0.05));
    }

    /// <summary>Its set describes the compressed gas, and not the quantum liquid.</summary>
    [Test]
    public void Hydrogen_has_its_real_density_within_the_range_of_its_entry()
    {
        const string Step = "run: 'fluid', gas: 'H2', temperature: ['273.15 K', '473.15 K'], pressure: ['1 MPa', '10 MPa']";
        Lab.Step("eos: 'pc-saft'", Step).AssertColumn("density", 0.02, [.. Lab.Step("eos: 'reference'", Step)["density"].Values]);
    }

    /// <summary>The table has whole kelvins, and the model may be off by a few per cent in pressure.</summary>
    [TestCase("C3F8"), TestCase("2-butanol"), TestCase("DMMP")]
    public void A_gas_with_no_reference_boils_within_three_kelvin_of_its_boiling_point(string gas)
    {
        var model = Lab.Model("eos: 'pc-saft'").Mixture([gas], null).PureFluid("");
        Assert.That(model.SaturationAt(BoilingPoints[gas] - 3).Pressure, Is.LessThan(0.101325));
        Assert.That(model.SaturationAt(BoilingPoints[gas] + 3).Pressure, Is.GreaterThan(0.101325));
    }

    /// <summary>Tait's coefficients in cm3/g, MPa and °C, from Danner and High's handbook as compiled in polykin (MIT licence).</summary>
    [TestCase("PE", 1.1567, 6.2888e-4, 1.1268e-6, 178.67, 4.7254e-3, 415, 472)]
    [TestCase("i-PP", 1.2033, 4.8182e-4, 7.7589e-7, 142.36, 4.0184e-3, 447, 571)]
    [TestCase("PC", 0.79165, 4.4201e-4, 2.8583e-7, 312.68, 3.9728e-3, 430, 610)]
    [TestCase("PDMS", 1.0122, 7.7266e-4, 1.9944e-6, 87.746, 6.2560e-3, 298, 343)]
    [TestCase("PH", 0.83796, 3.6449e-4, 5.2933e-7, 354.34, 4.3649e-3, 349, 574)]
    [TestCase("PVAc", 0.82832, 4.7205e-4, 1.1364e-6, 188.25, 3.8774e-3, 337, 393)]
    public void A_melt_has_its_Tait_volume(string polymer, double a0, double a1, double a2, double b0, double b1, double cold, double hot)
    {
        var melt = Lab.Catalog.ParseModel("{ eos: 'pc-saft' }").Polymer(polymer);
        double Tait(double t, double p) => (a0 + a1 * t + a2 * t * t) * (1 - 0.0894 * Math.Log(1 + p / (b0 * Math.Exp(-b1 * t))));
        var errors =
            from temperature in Spaced.Evenly(cold, hot, 5)
            from pressure in Spaced.Evenly(0.1, 100, 4)
            select Math.Abs(melt.SpecificVolume(temperature, pressure) / Tait(temperature - 273.15, pressure) - 1);
        Assert.That(errors.Average(), Is.LessThan(0.005));
    }

    [Test]
    public void A_users_own_plain_chain_for_water_gets_no_sites()
    {
        const string Chain = "molarMass: '18.015 g/mol', segments: 1.2, sigma: '2.9 Å', epsilonK: '400 K'";
        double Density(string gas) =>
            Lab.Step(
                    $"eos: 'pc-saft', parameters: {{ {gas}: {{ {Chain} }} }}",
                    $"run: 'fluid', gas: '{gas}', temperature: '500 K', pressure: '1 bar'"
                )
                .First("density");
        Assert.That(Density("H2O"), Is.EqualTo(Density("Unknown")));
    }
}
