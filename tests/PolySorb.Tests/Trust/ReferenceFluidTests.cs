using System.Globalization;
using PolySorb.Engine.Thermodynamics;
using PolySorb.Tests.Support;
using static PolySorb.PhysicalConstants;

namespace PolySorb.Tests.Trust;

internal sealed class ReferenceFluidTests
{
    private static readonly IModel Reference = Lab.Catalog.Model(eos: "reference");

    private static IEnumerable<string> Fluids =>
        Directory
            .GetFiles(Repository.PathTo("plugins/ReferenceFluids/coefficients"))
            .Select(Path.GetFileNameWithoutExtension)
            .Except(["gerg-2008", "vapours"])!;

    /// <summary>The state "hs_anchor" of each of CoolProp's fluid files, in K, mol/m3 and Pa.</summary>
    [TestCase("CO2", 8.31451, 334.54102, 9562.41567, 12034846.936049871)]
    [TestCase("CH4", 8.31451, 209.62040000000002, 9125.2152, 7085356.490582595)]
    [TestCase("N2", 8.31451, 138.8112, 10065.511318122559, 5255537.623499568)]
    [TestCase("O2", 8.31434, 170.0391, 12267.0, 7781961.270045931)]
    [TestCase("H2", 8.314472, 36.459500000000006, 13957.2, 1860910.8658656464)]
    [TestCase("He", 8.3144598, 5.714830014999547, 15646.430614532706, 312597.16083228646)]
    [TestCase("Ar", 8.31451, 165.75570000000002, 12066.686692700509, 7442485.613080789)]
    [TestCase("C2H6", 8.314472, 335.85420000000005, 6171.1980165, 7713793.49633431)]
    [TestCase("C2H4", 8.31451, 310.58500000000004, 6873.089382670986, 7935253.189623128)]
    [TestCase("C3H8", 8.314472, 406.879, 4500.000000000001, 6838746.441106367)]
    [TestCase("H2O", 8.314371357587, 711.8056, 16086.355196048155, 38398578.56983617)]
    [TestCase("C3H6", 8.314472, 400.63210000000004, 4911.3, 7310423.5406166725)]
    [TestCase("butane", 8.314472, 467.63750000000005, 3530.492651689028, 6189994.483731955)]
    [TestCase("H2S", 8.314472, 410.4100000000001, 9171.0, 14150339.756136104)]
    [TestCase("ethanol", 8.314472, 566.181, 5337.0, 11475786.665305058)]
    [TestCase("acetone", 8.314472, 558.9100000000001, 4229.999999999999, 8008123.255009775)]
    [TestCase("benzene", 8.314472, 618.222, 3511.8, 8048971.0850073155)]
    [TestCase("cyclohexane", 8.3144621, 608.96, 2901.6, 6629244.268467321)]
    [TestCase("toluene", 8.314472, 650.9250000000001, 2852.1, 6835695.766761496)]
    [TestCase("C2F6", 8.314472, 322.33299999999997, 3999.6, 5010710.372419715)]
    [TestCase("pentane", 8.3144598, 516.6700000000002, 2894.019829579932, 5566066.591457179)]
    [TestCase("hexane", 8.3144598, 558.6020000000001, 2435.4, 5120339.66818283)]
    [TestCase("heptane", 8.31451, 594.143, 2083.7907426997467, 4612700.409439424)]
    [TestCase("octane", 8.3144598, 625.614, 1827.9, 4298103.181027469)]
    [TestCase("nonane", 8.314472, 654.005, 1629.0, 3972067.642196921)]
    public void Each_fluid_has_the_pressure_that_CoolProp_gives(
        string gas,
        double gasConstant,
        double temperature,
        double density,
        double pascals
    ) => Assert.That(Pressure([gas], temperature, [1e-6 * density * gasConstant / R]), Is.EqualTo(1e-6 * pascals).Within(1e-6).Percent);

    /// <summary>Table 7 of the IAPWS-95 release, in K, kg/m3 and MPa. The last state is next to the critical point.</summary>
    [TestCase(500, 838.025, 10.0003858), TestCase(500, 0.435, 0.0999679423), TestCase(647, 358, 22.0384756)]
    public void Water_is_that_of_IAPWS_95(double temperature, double density, double pressure)
    {
        var moles = 1e-3 * density * 0.46151805 / R;
        Assert.That(Pressure(["H2O"], temperature, [moles]), Is.EqualTo(pressure).Within(1e-5).Percent);
    }

    [Test]
    public void Mixtures_have_the_pressures_of_the_check_states_of_GERG_2008()
    {
        var lines = File.ReadAllLines(Repository.Sample("parameters/gerg2008-checks.csv"));
        string[] names = [.. lines[0].Split(',')[4..].Select(heading => heading.Split('_')[0])];
        foreach (
            var row in lines
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
        )
        {
            double[] moles = [.. row[4..].Select(percent => percent / row[4..].Sum() * 1e-3 * row[2] * 8.314472 / R)];
            Assert.That(Pressure(names, row[1], moles), Is.EqualTo(row[3]).Within(1e-8).Percent, $"gas {row[0]}");
        }
    }

    [Test]
    public void Densities_and_vapour_pressures_are_those_of_the_published_tables()
    {
        var carbonDioxide = Lab.Step(
            "eos: 'reference'",
            "run: 'fluid', gas: 'CO2', temperature: '308.15 K', pressure: ['5 MPa', '8 MPa', '20 MPa']"
        );
        carbonDioxide.AssertColumn("density", 2e-5, 0.118080309, 0.419087725, 0.865722246);
        carbonDioxide.AssertColumn("fugacityCoefficient.CO2", 1e-8, 0.78376138, 0.648598952, 0.339025747);
        var water = Lab.Step("eos: 'reference'", "run: 'saturation', gas: 'H2O', temperature: ['275 K', '450 K', '625 K']");
        water.AssertColumn("pressure", 1e-7, 0.698451167e-3, 0.932203564, 16.9082693);
        Assert.That(water.Scalar("criticalTemperature").Value, Is.EqualTo(647.096).Within(1e-3));
        Assert.That(carbonDioxide.Warned().Concat(water.Warned()), Is.Empty);
    }

    /// <summary>Normal boiling points in K, and densities in g/cm3 at 20 °C, which any table of solvents has.</summary>
    [TestCase("methanol", 337.7, 0.791), TestCase("1-propanol", 370.3, 0.804), TestCase("1-butanol", 390.8, 0.810)]
    [TestCase("acetonitrile", 354.8, 0.783), TestCase("toluene", 383.8, 0.867), TestCase("acetone", 329.2, 0.790)]
    public void Vapours_boil_where_they_should(string gas, double boilingPoint, double density)
    {
        var real = Lab.Catalog.Model().MeasuredFluid(gas);
        Assert.That(real.SaturationAt(boilingPoint).Pressure, Is.EqualTo(AtmosphereMPa).Within(1.5).Percent);
        Assert.That(real.SaturationAt(293.15).LiquidDensity, Is.EqualTo(density).Within(0.5).Percent);
    }

    [Test]
    public void Only_the_documented_gases_have_no_saturation_line() =>
        Assert.That(
            new Engine.Parameters.SubstanceNames([.. Lab.Catalog.Registry.Library]).Gases.Where(gas =>
                Lab.Catalog.Model().MeasuredFluid(gas).Critical is null
            ),
            Is.EquivalentTo("R142b,R134a,R125,vinylidene fluoride,C3F8,2-butanol,dimethyl carbonate,DMMP,ClO2".Split(','))
        );

    /// <summary>
    /// Boiling points as Gromov's compilation lists them. The first three are by Perry's forms, and the rest by the VDI's.
    /// </summary>
    [TestCase("dichloromethane", 313), TestCase("SO2", 263), TestCase("ethyl acetate", 350.2)]
    [TestCase("Xe", 165.02), TestCase("isobutanol", 380.8), TestCase("nitrobenzene", 484)]
    public void A_handbooks_vapour_boils_where_it_should(string gas, double kelvin) =>
        Assert.That(Lab.Catalog.Model().MeasuredFluid(gas).SaturationAt(kelvin).Pressure, Is.EqualTo(0.101325).Within(2).Percent);

    /// <summary>A false root would show as a density that falls with pressure, or lies between those of the saturated phases.</summary>
    [TestCaseSource(nameof(Fluids))]
    public void No_state_is_a_false_root(string gas)
    {
        var fluid = Reference.Fluid(gas);
        var critical = fluid.Critical!.Value;
        var triple = Lab.Catalog.Parts.OfType<ReferenceGasPart>().Single().EquationOf([Reference.Component(gas)])!.Temperatures.From;
        var lastPressure = 0.0;
        foreach (var temperature in Spaced.Evenly(0.89 * triple, 0.999 * critical.Temperature, 120))
        {
            var (saturated, liquid, vapor) = fluid.SaturationAt(temperature);
            Assert.That(saturated, Is.InRange(lastPressure, critical.Pressure), $"{temperature} K");
            lastPressure = saturated;
            double[] pressures =
            [
                1e-3 * saturated,
                0.999 * saturated,
                1.001 * saturated,
                .. Spaced.Logarithmically(1.1 * saturated, 30, 12),
            ];
            var densities = Array.ConvertAll(pressures, pressure => fluid.At(temperature, pressure).Density);
            Assert.That(densities[..2], Is.All.LessThan(vapor), $"{temperature} K");
            Assert.That(densities[2..], Is.All.InRange(liquid * (1 - 1e-9), 4 * critical.Density), $"{temperature} K");
        }

        foreach (var temperature in Spaced.Evenly(1.001 * critical.Temperature, 1.5 * critical.Temperature, 20))
            Assert.That(Spaced.Logarithmically(1e-3, 30, 60).Select(pressure => fluid.At(temperature, pressure).Density), Is.Ordered);
    }

    /// <summary>GERG-2008 has shorter equations of the pure fluids, so only the pure limits cannot be exact.</summary>
    [Test]
    public void The_reference_is_consistent_and_its_mixtures_end_near_its_pure_fluids()
    {
        var check = Lab.StepWithFailures("eos: 'reference'", "run: 'check'");
        Assert.That(check.Failures.Select(failure => check["check"].Texts![failure.Row!.Value]), Is.All.StartsWith("pure limit"));
        var nearlyPure = Reference.Fluid(new GasMixture(["CO2", "CH4"], [1 - 1e-9, 1e-9]));
        Assert.That(nearlyPure.At(308.15, 5).Density, Is.EqualTo(Reference.Fluid("CO2").At(308.15, 5).Density).Within(0.1).Percent);
    }

    [TestCase("CH4", 0.5), TestCase("N2", 0.9), TestCase("H2O", 0.9995), TestCase("H2", 0.3)]
    public void A_mixtures_density_rises_with_pressure(string other, double carbonDioxide)
    {
        var gas = Reference.Fluid(new GasMixture(["CO2", other], [carbonDioxide, 1 - carbonDioxide]));
        foreach (var temperature in Spaced.Evenly(310, 500, 12))
            Assert.That(Spaced.Logarithmically(1e-3, 60, 80).Select(pressure => gas.At(temperature, pressure).Density), Is.Ordered);
    }

    [TestCase("gas: { CO2: 0.5, C2H4: 0.5 }", "GERG-2008 mixes only"), TestCase("gas: 'methanol'", "no reference equation of methanol")]
    public void A_gas_that_it_lacks_is_refused(string gas, string says) =>
        Assert.That(
            Lab.Refusal(
                $"models: {{ m: {{ eos: 'reference' }} }}, steps: [{{ run: 'fluid', {gas}, temperature: '300 K', pressure: '1 bar' }}]"
            ),
            Does.Contain(says)
        );

    [Test]
    public void A_fugacity_allocates_nothing()
    {
        var gas = ((Engine.Models.Model)Reference).Mixture(["CO2"], null).GasPhase;
        Span<double> lnCoefficient = [0];
        gas.Solve(308.15, 5, [1], lnCoefficient);

        var before = GC.GetAllocatedBytesForCurrentThread();
        gas.Solve(308.15, 6, [1], lnCoefficient);

        Assert.That(GC.GetAllocatedBytesForCurrentThread(), Is.EqualTo(before));
    }

    /// <summary>In MPa, from amounts in mol/cm3.</summary>
    private static double Pressure(string[] gases, double temperature, double[] moles)
    {
        var model = (Engine.Models.Model)Reference;
        var mixture = model.Mixture(Array.ConvertAll(gases, model.Definition.Names.ShortName), null);
        double[] c = [.. moles.Zip(mixture.MolarMasses, (amount, mass) => amount * mass)];
        var along = Derivatives.AlongRay(mixture.Equation.At(temperature), temperature, c, 1);
        return R * temperature * (moles.Sum() + along.First - along.Value);
    }
}
