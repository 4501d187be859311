using static PolySorb.Tests.IsothermFiles.Isotherms;

namespace PolySorb.Tests.IsothermFiles;

internal sealed class IsodbTests
{
    private const string Mixture = """
        { "adsorbates": [{ "InChIKey": "A", "name": "Carbon Dioxide" }, { "InChIKey": "B", "name": "Methane" }],
          "adsorbent": { "name": "film" }, "adsorptionUnits": "mmol/g", "compositionType": "molefraction",
          "isotherm_data": [
            { "pressure": 2, "total_adsorption": 0.6,
              "species_data": [{ "InChIKey": "B", "composition": 0.7, "adsorption": 0.1 },
                               { "InChIKey": "A", "composition": 0.3, "adsorption": 0.5 }] }],
          "pressureUnits": "bar", "temperature": 308 }
        """;

    private const string Pure = """
        { "adsorbates": [{ "name": "Carbon Dioxide" }], "adsorptionUnits": "cm3(STP)/cm3", "pressureUnits": "bar", "temperature": 308,
          "isotherm_data": [{ "pressure": 1, "total_adsorption": 2 }, { "pressure": 3, "total_adsorption": 6 },
                            { "pressure": 2, "total_adsorption": 5, "branch": "desorption" }] }
        """;

    [Test]
    public void A_pure_gas_is_fitted_without_its_desorption() => Assert.That(Henry(Bytes(Pure), "CO2"), Is.EqualTo(20).Within(1e-6));

    [Test]
    public void The_gases_of_a_mixture_are_matched_by_their_keys()
    {
        var content = Read(Mixture);
        content.Holds("sorption", "molarUptake.Carbon Dioxide", "mmol/g", 0.5);
        content.Holds("sorption", "vaporFraction.Methane", "mol/mol", 0.7);
        content.Holds("sorption", "temperature", "K", 308);
    }

    [TestCase("mmol/g", "molecules/unitcell", "adsorptionUnits"), TestCase("molefraction", "massfraction", "compositionType")]
    [TestCase("308 }", "30", "cut short"), TestCase("\"bar\"", "7", "pressureUnits")]
    public void What_cannot_be_read_is_named(string old, string replacement, string cause) =>
        Assert.That(Refusal(Mixture.With(old, replacement)), Does.Contain(cause));
}
