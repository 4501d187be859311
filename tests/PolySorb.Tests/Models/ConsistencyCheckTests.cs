using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

internal sealed class ConsistencyCheckTests
{
    public static IEnumerable<string> BuiltIn() => ["nrhb", "lfhb", "sanchez-lacombe", "simha-somcynsky", "pc-saft", "peng-robinson"];

    [TestCaseSource(nameof(BuiltIn))]
    public void A_built_in_model_passes(string eos)
    {
        var (status, output, errors) = Lab.Command("check", eos);
        Assert.That(status, Is.Zero, errors);
        Assert.That(output, Does.Contain("automatic against numerical").And.Contain("checks pass"));
    }

    [Test]
    public void NRHB_is_also_checked_for_its_contacts_and_bonds() =>
        Assert.That(Lab.Command("check", "nrhb").Output, Does.Contain("Boltzmann").And.Contain("no site is bonded"));

    [Test]
    public void PC_SAFT_is_checked_on_a_mixture_with_water() =>
        Assert.That(Lab.Command("check", "pc-saft").Output, Does.Contain("pure limit of H2O"));

    [Test]
    public void PC_SAFT_passes_with_cross_and_induced_association_in_a_polymer_with_sites() =>
        Assert.That(
            Lab.Step(
                "eos: 'pc-saft', parameters: { CO2: { acceptorSites: 2, associationEnergy: '0 K' } }",
                "run: 'check', polymer: 'PH', gas: { H2O: 0.3, '2-butanol': 0.3, CO2: 0.4 }"
            )["verdict"].Texts,
            Is.Not.Empty.And.All.EqualTo("pass")
        );

    [Test]
    public void A_rule_is_given_as_JSON_and_its_failure_is_the_exit_status()
    {
        var (status, _, errors) = Lab.Command(
            "check",
            "sanchez-lacombe",
            "--mixing",
            """{"use": "linear-volume", "idealTerm": "lattice"}"""
        );
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("ln(fugacity coefficient) of CO2 is off by -0.0367"));
    }

    [
        TestCase("drops a derivative", "da/dc"),
        TestCase("is not ideal when dilute", "ideal-gas limit"),
        TestCase("counts components", "pure limit")
    ]
    public void A_wrong_model_fails(string fault, string check)
    {
        var result = Lab.Run("models: { m: { eos: 'wrong' } }, steps: [{ run: 'check' }]", Lab.NewCatalog().Add(new Wrong(fault)))
            .Steps[0]
            .Result;
        Assert.That(result.Failures.Select(failure => failure.Reason), Has.Some.Contains(check));
    }

    private sealed class Wrong(string fault) : EquationOfStatePart, IEquationOfState
    {
        public override string Id => "wrong";

        public override string Summary => fault;

        public override IEquationOfState Bind(ModelContext context) => this;

        public double Packing(double temperature, ReadOnlySpan<double> concentrations) => concentrations.ToArray().Sum();

        public T ResidualHelmholtz<T>(T temperature, ReadOnlySpan<T> concentrations)
            where T : unmanaged, IScalar<T>
        {
            var density = concentrations.ToArray().Aggregate((sum, c) => sum + c);
            return fault switch
            {
                "drops a derivative" => density * density.Value / temperature,
                "counts components" => concentrations.Length * density * density / temperature,
                _ => density / temperature,
            };
        }
    }
}
