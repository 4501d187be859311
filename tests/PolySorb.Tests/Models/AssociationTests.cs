using PolySorb.Engine.Thermodynamics;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>Association in PC-SAFT, against the test values of feos and Clapeyron.jl and against closed forms.</summary>
internal sealed class AssociationTests
{
    private const string Methanol = "molarMass: '32.042 g/mol', segments: 1.5255, sigma: '3.23 Å', epsilonK: '188.9 K'",
        Ethanol = "molarMass: '46.069 g/mol', segments: 2.3827, sigma: '3.1771 Å', epsilonK: '198.24 K'",
        Butane = "molarMass: '58.123 g/mol', segments: 2.3316, sigma: '3.7086 Å', epsilonK: '222.88 K'",
        Water = "molarMass: '18.015 g/mol', segments: 1.065587, sigma: '3.000683 Å', epsilonK: '366.5121 K'";

    private static readonly string MethanolSites = Sites(1, 1, 0.035176, 2899.5),
        EthanolSites = Sites(1, 1, 0.032384, 2653.4);

    [Test]
    public void Water_has_the_energy_of_feos() =>
        Assert.That(
            AssociationEnergy(350, 41.248289328513216 * 0.602214076 / 1.23, (Water, Sites(1, 1, 0.034867983, 2500.6706))),
            Is.EqualTo(-4.229878997054543).Within(1e-10)
        );

    [Test]
    public void Butane_with_ethanol_has_the_published_energies()
    {
        const double HardChain = 3.1148229872928654,
            Dispersion = -6.090736508783152,
            Association = -1.6216064387201956;
        var mixture = $"A: {{ {Butane} }}, B: {{ {Ethanol}, {EthanolSites} }}, 'A/B': {{ kij: 0.028 }}";
        Assert.That(Energy(mixture, 298.15, 100, 2), Is.EqualTo(HardChain + Dispersion + Association).Within(1e-7));
        Assert.That(AssociationEnergy(298.15, 100, (Butane, ""), (Ethanol, EthanolSites)), Is.EqualTo(Association).Within(1e-9));
    }

    [Test]
    public void Methanol_with_ethanol_has_the_published_energy() =>
        Assert.That(
            AssociationEnergy(298.15, 50, (Methanol, MethanolSites), (Ethanol, EthanolSites)),
            Is.EqualTo(-5.323420343872591).Within(1e-9)
        );

    /// <summary>The 3B and 4C sets of doi:10.1021/acs.jced.0c00684. The pressures are from an independent solution.</summary>
    [TestCase(2, 1, 1.6330279759286626, 2.4570046159550527, 238.31794591948915, 0.037807044304069184, 2749.004567423258, 96390.30)]
    [TestCase(1, 2, 1.6330279759286626, 2.4570046159550527, 238.31794591948915, 0.037807044304069184, 2749.004567423258, 96390.30)]
    [TestCase(2, 2, 1.8668282082622842, 2.395032022200541, 169.7751872692369, 0.13373757842938191, 1772.0393059972052, 99142.83)]
    public void Water_boils(int donors, int acceptors, double m, double sigma, double epsilon, double kappa, double energy, double pascal)
    {
        var chain = FormattableString.Invariant($"segments: {m}, sigma: '{sigma} Å', epsilonK: '{epsilon} K'");
        var model = Model($"H2O: {{ {chain}, {Sites(donors, acceptors, kappa, energy)} }}");
        Lab.Step(model, "run: 'saturation', gas: 'H2O', temperature: '373.15 K'").AssertColumn("pressure", 1e-7, pascal * 1e-6);
    }

    [Test]
    public void Liquid_ethanol_has_the_density_of_Clapeyron() =>
        Lab.Step(Model($"A: {{ {Ethanol}, {EthanolSites} }}"), "run: 'fluid', gas: 'A', temperature: '298.15 K', pressure: '0.1 MPa'")
            .AssertColumn("density", 1e-6, 0.779785235);

    /// <summary>Methanol's fugacity falls with its share here, so the state is inside the spinodal.</summary>
    [Test]
    public void Methanol_with_cyclohexane_has_the_root_of_Clapeyron_and_is_called_unstable()
    {
        const string Cyclohexane = "molarMass: '84.147 g/mol', segments: 2.5303, sigma: '3.8499 Å', epsilonK: '278.11 K'";
        var model = Model($"A: {{ {Methanol}, {MethanolSites} }}, B: {{ {Cyclohexane} }}, 'A/B': {{ kij: 0.051 }}");
        var result = Lab.Step(model, "run: 'fluid', gas: { A: 0.5, B: 0.5 }, temperature: '313.15 K', pressure: '0.1 MPa'");
        result.AssertColumn("density", 1e-6, 0.746745262);
        result.AssertColumn("fugacityCoefficient.A", 1e-6, 0.55829313);
        Assert.That(result["phase"].Texts, Is.EqualTo(new[] { "unstable" }));
        Assert.That(result.Warned(), Does.Contain(NoticeCodes.Condenses));
        Assert.Throws<NoSolutionException>(() => Lab.Model(model).Fluid(new GasMixture(["A", "B"], [0.5, 0.5])).At(313.15, 0.1));
    }

    /// <summary>Where each kind has n sites and bonds only to the other, X = 2/(1 + sqrt(1 + 4 n K)).</summary>
    [TestCase("associationVolume: 0.03, associationEnergy: '3000 K'", "associationEnergy: '0 K'", "", 0.03, 1500)]
    [TestCase("associationVolume: 0.4, associationEnergy: '3000 K'", "associationVolume: 0.1, associationEnergy: '800 K'", "", 0.2, 1900)]
    [TestCase("", "", "associationVolume: 0.05, associationEnergy: '1200 K'", 0.05, 1200)]
    [TestCase("associationVolume: 0.03, associationEnergy: '3000 K'", "associationEnergy: '0 K'", "associationEnergy: '900 K'", 0.03, 900)]
    [TestCase("associationEnergy: '3000 K'", "associationEnergy: '0 K'", "associationVolume: 0.07", 0.07, 1500)]
    [TestCase("associationEnergy: '0 K'", "associationEnergy: '0 K'", "", 1, 0)]
    public void A_cross_bond_is_combined_induced_or_stated(string donor, string acceptor, string pair, double kappa, double energy)
    {
        const double Temperature = 300,
            MolarVolume = 45,
            PerCubicAngstrom = 0.602214076 / MolarVolume;
        var eta = Math.PI / 6 * PerCubicAngstrom * 1.5255 * Math.Pow(3.23 * (1 - 0.12 * Math.Exp(-3 * 188.9 / Temperature)), 3);
        var strength = (1 - eta / 2) / Math.Pow(1 - eta, 3) * kappa * Math.Pow(3.23, 3) * (Math.Exp(energy / Temperature) - 1);
        var x = 2 / (1 + Math.Sqrt(1 + 2 * PerCubicAngstrom * strength));

        var bonding =
            $"A: {{ {Methanol}, donorSites: 1, {donor} }}, B: {{ {Methanol}, acceptorSites: 1, {acceptor} }}, 'B/A': {{ {pair} }}";
        Assert.That(
            Energy(bonding, Temperature, MolarVolume, 2) - Energy($"A: {{ {Methanol} }}", Temperature, MolarVolume, 1),
            Is.EqualTo(Math.Log(x) - x / 2 + 0.5).Within(1e-12)
        );
    }

    [Test]
    public void A_polymer_with_sites_is_the_limit_of_a_long_molecule()
    {
        const string Sizes = "sigma: '3.3 Å', epsilonK: '300 K'";
        var polymer = $"X: {{ segmentsPerMass: '0.03 mol/g', {Sizes}, repeatUnitMass: '250 g/mol', {Sites(1, 3, 0.02, 2200)} }}";
        var molecule = $"X: {{ segments: 3e8, molarMass: '1e10 g/mol', {Sizes}, {Sites(4e7, 12e7, 0.02, 2200)} }}";
        var water = $"A: {{ {Water}, {Sites(1, 1, 0.034867983, 2500.6706)} }}";
        double Helmholtz(string x, string[] gases, string? name) =>
            Derivatives.Value(Lab.Model(Model($"{water}, {x}")).Mixture(gases, name).Equation.At(400), 400, [0.02, 1.1]);
        Assert.That(Helmholtz(polymer, ["A"], "X"), Is.EqualTo(Helmholtz(molecule, ["A", "X"], null)).Within(1e-5).Percent);
    }

    [Test]
    public void Sites_given_as_zero_switch_association_off() =>
        Assert.That(AssociationEnergy(300, 45, (Methanol, Sites(0, 0, 0.03, 2000))), Is.Zero);

    [TestCase("donorSites: 1, acceptorSites: 1", "", "A has no associationEnergy [K], associationVolume")]
    [TestCase("donorSites: 1, acceptorSites: 1, associationEnergy: '2000 K'", "", "A has no associationVolume")]
    [TestCase("associationVolume: 0.03, associationEnergy: '2000 K'", "", "give its donorSites and acceptorSites")]
    [TestCase("donorSites: 1", "associationEnergy: '2000 K'", "give one donorSites and the other acceptorSites")]
    [TestCase("donorSites: -1", "", "donorSites"), TestCase("donorSites: 1, associationEnergy: '-2000 K'", "", "associationEnergy")]
    public void Incomplete_or_impossible_values_are_refused(string sites, string pair, string message) =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ {Model($"A: {{ {Methanol}, {sites} }}, 'A/CH4': {{ {pair} }}")} }} }}, "
                    + "steps: [{ run: 'fluid', gas: { A: 0.5, CH4: 0.5 }, temperature: '400 K', pressure: '1 bar' }]"
            ),
            Does.Contain(message)
        );

    [Test]
    public void A_polymer_with_sites_needs_its_repeat_unit() =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ {Model($"PS: {{ {EthanolSites} }}")} }} }}, "
                    + "steps: [{ run: 'pvt', polymer: 'PS', temperature: '400 K', pressure: '1 bar' }]"
            ),
            Does.Contain("PS has no repeatUnitMass")
        );

    [Test]
    public void A_pair_energy_is_recovered_by_a_fit()
    {
        const string Parameters = "CO2: { acceptorSites: 2, associationEnergy: '0 K' }",
            Gas = "gas: { A: 0.2, CO2: 0.8 }";
        var substances = $"A: {{ {Methanol}, {MethanolSites} }}, {Parameters}";
        var table = Lab.Step(
                Model($"{substances}, 'A/CO2': {{ associationEnergy: '1100 K' }}"),
                $"run: 'fluid', {Gas}, temperature: '450 K', pressure: ['2 MPa', '5 MPa', '10 MPa']"
            )
            .AsTable("temperature", "pressure", "density");
        var fit = Lab.Last(
            $"data: {{ d: {{ {Gas}, table: {table} }} }}, models: {{ m: {{ {Model(substances)} }} }}, "
                + "steps: [{ run: 'fit', data: 'd', vary: ['A/CO2.associationEnergy'] }]"
        );
        Assert.That(fit.Scalar("A/CO2.associationEnergy").Value, Is.EqualTo(1100).Within(0.01));
    }

    [Test]
    public void Nothing_is_allocated()
    {
        var eos = Equation($"A: {{ {Methanol}, {MethanolSites} }}, B: {{ {Ethanol}, {EthanolSites} }}", ["A", "B"], 300);
        double[] c = [0.3, 0.45],
            gradient = new double[2],
            hessian = new double[4];
        Derivatives.Hessian(eos, 300, c, gradient, hessian);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Derivatives.Hessian(eos, 300, c, gradient, hessian);
        Assert.That(GC.GetAllocatedBytesForCurrentThread(), Is.EqualTo(before));
    }

    private static string Model(string parameters) => $"eos: 'pc-saft', parameters: {{ {parameters} }}";

    private static string Sites(double donors, double acceptors, double kappa, double energy) =>
        FormattableString.Invariant(
            $"donorSites: {donors}, acceptorSites: {acceptors}, associationVolume: {kappa}, associationEnergy: '{energy} K'"
        );

    private static IEquationOfState Equation(string parameters, string[] gases, double temperature) =>
        Lab.Model(Model(parameters)).Mixture(gases, null).Equation.At(temperature);

    /// <summary>The residual A/(N k T) of A, or of equimolar A and B, at a molar volume in cm3/mol.</summary>
    private static double Energy(string parameters, double temperature, double molarVolume, int count)
    {
        var mixture = Lab.Model(Model(parameters)).Mixture(count == 1 ? ["A"] : ["A", "B"], null);
        double[] c = [.. mixture.MolarMasses.Select(mass => mass / count / molarVolume)];
        return Derivatives.Value(mixture.Equation.At(temperature), temperature, c) * molarVolume;
    }

    private static double AssociationEnergy(double temperature, double molarVolume, params (string Chain, string Sites)[] substances)
    {
        double Total(bool withSites) =>
            Energy(
                string.Join(", ", substances.Select((one, i) => $"{"AB"[i]}: {{ {one.Chain}, {(withSites ? one.Sites : "")} }}")),
                temperature,
                molarVolume,
                substances.Length
            );
        return Total(withSites: true) - Total(withSites: false);
    }
}
