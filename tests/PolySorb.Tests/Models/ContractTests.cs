using PolySorb.Engine.Numerics;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Models;

/// <summary>The public model contract, used as a C# program would use it.</summary>
internal sealed class ContractTests
{
    private const double Kelvin = 308.15;

    private static readonly IModel Glass = Lab.Catalog.Model(eos: "nrhb", sorption: "netgp", diffusion: "exponential-mobility");
    private static readonly GasMixture Mixed = new(["CO2", "CH4"], [0.4, 0.6]);

    [Test]
    public void A_sorbed_phase_has_the_fugacities_of_its_gas()
    {
        var state = Glass.Polymer("PSf").Sorb(Mixed, Kelvin, 2);
        var outside = Glass.Fluid(Mixed).At(Kelvin, 2);
        var fugacities = new double[2];

        Glass.Phase(Mixed.Names, "PSf").Fugacities(Kelvin, Concentrations(state), fugacities);

        Assert.That(
            fugacities,
            Is.EqualTo(outside.FugacityCoefficients.Zip(Mixed.Fractions, (phi, y) => phi * y * 2)).Within(1e-7).Percent
        );
    }

    [Test]
    public void A_rubber_is_at_the_pressure_of_its_gas_and_obeys_Gibbs_and_Duhem()
    {
        const double Hot = 450;
        var model = Lab.Catalog.Model(eos: "sanchez-lacombe", sorption: "equilibrium");
        var phase = model.Phase(Mixed.Names, "PS");
        var c = Concentrations(model.Polymer("PS").Sorb(Mixed, Hot, 5));
        Assert.That(phase.Pressure(Hot, c), Is.EqualTo(5).Within(1e-7));

        // When only the polymer's concentration changes, dP is the sum of c d(mu).
        double[] above = [c[0], c[1], c[2] + 1e-6],
            below = [c[0], c[1], c[2] - 1e-6];
        var (high, low) = (new double[3], new double[3]);
        phase.ResidualChemicalPotentials(Hot, above, high);
        phase.ResidualChemicalPotentials(Hot, below, low);
        var expected = Enumerable.Range(0, 3).Sum(i => c[i] * (high[i] - low[i]));
        Assert.That(phase.Pressure(Hot, above) - phase.Pressure(Hot, below), Is.EqualTo(expected).Within(1e-4).Percent);
    }

    [Test]
    public void With_constant_coefficients_permeability_is_solubility_times_mobility()
    {
        var model = Lab
            .Catalog.ParseModel("{ sorption: 'henry', diffusion: 'exponential-mobility', parameters: { P: { dryDensity: '1 g/cm3' } } }")
            .With("CO2/P.kD", 10)
            .With("CO2/P.mobility", 2e-8);
        var kD = model.Polymer("P").Sorb("CO2", Kelvin, 1).Concentration("CO2");

        var flow = model.Polymer("P").Permeate("CO2", Kelvin, 1, new Downstream(0.25));

        Assert.That(flow.FluxTimesThickness("CO2"), Is.EqualTo(kD * 2e-8 * 0.75).Within(1e-7).Percent);
        Assert.That(flow.Concentrations("CO2"), Is.EqualTo(flow.Positions.Select(x => kD * (1 - 0.75 * x))).Within(1e-6).Percent);
    }

    [Test]
    public void A_dry_polymer_softens_at_the_tg_that_it_was_given()
    {
        var model = Lab.Catalog.Model(eos: "nrhb").With("PMMA.tg", 380);
        var found = model
            .Polymer("PMMA")
            .GlassTransition(GasMixture.None)
            .Find(PhysicalConstants.AtmosphereMPa, PressureScale.Pressure, new(300, 450));
        Assert.That(found.Transitions.Single().At, Is.EqualTo(380).Within(1e-6));
    }

    [Test]
    public void Peng_and_Robinsons_critical_point_is_the_librarys()
    {
        var model = Lab.Catalog.Model(eos: "peng-robinson");
        var stated = model.Value(new Parameter("criticalTemperature", ParameterScope.Gas, "K", ""), "carbon dioxide", Kelvin);

        Assert.That(stated, Is.EqualTo(304.13).Within(0.1));
        Assert.That(model.Fluid("CO2").Critical!.Value.Temperature, Is.EqualTo(stated).Within(0.02));
        Assert.That(model.Component("CO2").MolarMass, Is.EqualTo(44.01).Within(0.01));
    }

    [Test]
    public void A_program_is_told_what_was_assumed()
    {
        var model = Lab.Catalog.Model(eos: "sanchez-lacombe", sorption: "equilibrium");
        model.Polymer("PS").Sorb("CH4", 450, 1);

        Assert.That(model.Guessed, Does.Contain("CH4/PS.kij"));
        Assert.That(model.NoticesAt(450, 1).Select(notice => notice.Code), Does.Contain(NoticeCodes.Assumed));
    }

    [Test]
    public void A_wrong_question_gets_no_number()
    {
        var polymer = Glass.Polymer("PSf");
        Assert.That(() => polymer.Sorb("CO2", Kelvin, 1).Uptake("C02"), Throws.ArgumentException);
        Assert.That(() => polymer.Permeate("CO2", Kelvin, 1).Permeability("CH4"), Throws.ArgumentException);
        Assert.That(() => polymer.Sorb("CO2", -20, 1), Throws.TypeOf<NoSolutionException>());
        Assert.That(() => new GasMixture(["CO2", "CH4"], [40, 60]), Throws.ArgumentException);
        Assert.That(() => Glass.With("CO2/PSf.kji", 0), Throws.TypeOf<InputException>().With.Message.Contain("'kij'"));
        Assert.That(() => Glass.Phase(["CO2"], "PSf").Pressure(Kelvin, [0, 5]), Throws.TypeOf<NoSolutionException>());

        var perVolume = Lab.Catalog.Model(sorption: "henry").With("CO2/P.kD", 10).Polymer("P");
        Assert.That(perVolume.Sorb("CO2", Kelvin, 1).Uptake("CO2"), Is.NaN);
    }

    [Test]
    public void The_fitter_gives_a_lines_closed_form_whatever_the_variables_size()
    {
        double[] x = [1e8, 2e8, 3e8, 4e8, 5e8],
            y = [3.1, 4.9, 7.2, 8.8, 11.1];
        var line = StraightLine.Fit(x, y);

        var fit = new LeastSquaresFitter().Minimize(p => [.. x.Zip(y, (at, measured) => p[0] + p[1] * at - measured)], [new(0), new(1e-8)]);

        Assert.That(fit.HasConverged, Is.True);
        Assert.That(fit.Values, Is.EqualTo(new[] { line.Intercept, line.Slope }).Within(1e-5).Percent);
        Assert.That(
            new[] { fit.StdError(1), fit.StdErrorOf([1, 7e8]) },
            Is.EqualTo(new[] { line.SlopeError, line.ErrorAt(7e8) }).Within(1e-4).Percent
        );
    }

    [Test]
    public void A_step_hands_a_value_on_to_later_steps_as_a_fit_does()
    {
        var result = Lab.Run(
            """
            polymer: 'P', gas: 'CO2', temperature: '35 degC', models: { m: { sorption: 'henry' } },
            steps: [{ run: 'decree' }, { run: 'sorption', pressure: '1 MPa' }]
            """,
            Lab.NewCatalog().Add(new DecreeStep())
        );

        var used = result.Provenance.Models[0].Parameters.Single(parameter => parameter.Address == "CO2/P.kD");
        Assert.That((used.Value, used.Source), Is.EqualTo((7.0, "the step 'decree'")));
    }

    private static double[] Concentrations(ISorbedState state)
    {
        var polymer = state.Phase.PolymerConcentration;
        return [.. Mixed.Names.Select(gas => state.Uptake(gas) * polymer), polymer];
    }

    private sealed class DecreeStep : StepPart
    {
        public override string Id => "decree";

        public override string Summary => "";

        public override Func<StepResult> Plan(StepContext context)
        {
            context.CarryOn("CO2/P.kD", 7);
            return () => new StepResult();
        }
    }
}
