using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class FittedLibraryTests
{
    /// <summary>The boiling points are those of the reference equations, from the ancillaries in CoolProp's fluid files.</summary>
    [TestCase("nrhb", "N2", 77.355), TestCase("nrhb", "O2", 90.188), TestCase("nrhb", "Ar", 87.302)]
    [TestCase("nrhb", "C2H6", 184.57), TestCase("nrhb", "C3H8", 231.03), TestCase("pc-saft", "O2", 90.188), TestCase("pc-saft", "C2H4", 169.38)]
    public void A_gas_boils_within_a_third_of_a_kelvin_of_its_normal_boiling_point(string eos, string gas, double boilingPoint)
    {
        var pressures = Lab.Step($"eos: '{eos}'", $"run: 'saturation', gas: '{gas}', temperature: ['{boilingPoint - 0.33} K', '{boilingPoint + 0.33} K']")["pressure"].Values;
        Assert.That(0.101325, Is.InRange(pressures[0], pressures[1]));
    }
}
