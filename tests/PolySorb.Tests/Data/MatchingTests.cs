using PolySorb.Data;
using static PolySorb.DataQuantities;
using static PolySorb.Tests.Data.Reading;

namespace PolySorb.Tests.Data;

internal sealed class MatchingTests
{
    [TestCase(
        "P [bar]|p (bar)|P/bar|P / bar|Pressure, bar|PRESSURE IN BAR|pressure_bar|P bar|Pressure (abs) [bar]|Pressure, " + "P [bar]|P(bar)",
        "pressure",
        0.05
    )]
    [TestCase("P (barg)|P bar(g)|P [bar (g)]|gauge pressure [bar]|Pressure (gauge) (bar)|P (g) [bar]|P_bar_g", "pressure", 0.151325)]
    [TestCase("T [C]|Temp. (°C)|T/°C|T°C|temperature_degC|t [℃]", "temperature", 273.65)]
    [TestCase("Tg [°C]|T_g (°C)|glass transition temperature, °C", "tg", 273.65)]
    [TestCase("t [min]|Elapsed time (min)|time_min", "time", 30)]
    [TestCase("P [Barrer]|permeability (barrer)", "permeability", 0.5)]
    [TestCase("Solubility [mg/g]|C (mg/g)|uptake_mg_g|loading mg/g|mass fraction [mg/g polymer]", "uptake", 0.0005)]
    [TestCase("w|w [-]|Weight fraction|mass_fraction [g/g]|uptake [g/g mixture]", "massFraction", 0.5)]
    [TestCase("Mass fraction (wt%)|mass fraction, %", "massFraction", 0.005)]
    [TestCase("Uptake [cc(STP)/cc]|C (cm3(STP)/cm3)|C / cm3(STP) cm-3|C/(cm3(STP)/cm3)", "concentration", 0.5)]
    [TestCase("q [mmol/g]|Concentration (mol/kg)", "molarUptake", 0.0005)]
    [TestCase("dilation dV/V0 [%]|Swelling (vol%)|ΔV/V₀ (%)", "dilation", 0.005)]
    [TestCase("a|P/P0|Relative pressure (p/p0)", "activity", 0.5)]
    [TestCase("D [1e-8 cm2/s]|D (10^-12 m2/s)", "diffusivity", 5e-9)]
    [TestCase("ρ [kg/m3]|Density (g/L)", "density", 0.0005)]
    [TestCase("Vapour pressure [bar]|p_sat (bar)", "vaporPressure", 0.05)]
    public void A_heading_is_one_quantity_and_no_other(string headings, string quantity, double expected)
    {
        foreach (var heading in headings.Split('|'))
        {
            var data = Read($"no.;{heading}\n1;0.5");
            Assert.That(
                All.Where(other => data.Find(other) is not null).Select(other => other.Name),
                Is.EqualTo(new[] { quantity }),
                heading
            );
            Assert.That(data.Values(Quantity(quantity)), Near(expected), heading);
        }
    }

    [Test]
    public void Other_columns_are_ignored()
    {
        var data = Read(
            "dry Tg [K],listed density [g/cm3],dry density,C,a,A,D,CO2 [ppm],1000/T [1/K],P* [MPa]\n378,1.2,1.2,ok,new,0.3,4,5,3.2,400"
        );
        Assert.That(All.Select(quantity => data.Find(quantity)), Is.All.Null);
        Assert.That(All.SelectMany(data.GasesOf), Is.Empty);
    }

    [TestCase("uptake.CO2 [g/g]|CO2 uptake (g/g)|q_CO2 [g/g]|Uptake of carbon dioxide [g/g]|Uptake (CO₂) [g/g]", "uptake")]
    [TestCase("y CO2|yCO2|y (CO2)|y_co2 [-]", "vaporFraction")]
    [TestCase("p_CO2 [MPa]|CO2 partial pressure [MPa]|pCO2/MPa", "partialPressure")]
    public void A_heading_may_name_its_gas(string headings, string name)
    {
        foreach (var heading in headings.Split('|'))
        {
            var (data, quantity) = (Read($"no.;{heading}\n1;0.5"), Quantity(name));
            Assert.That(data.Find(quantity, "carbon dioxide")?.Values, Near(0.5), heading);
            Assert.That(data.GasesOf(quantity).Select(Gas), Is.EqualTo(new[] { "CO2" }), heading);
            Assert.That(new[] { data.Find(quantity), data.Find(quantity, "CH4") }, Is.All.Null, heading);
        }
    }

    [TestCase("pressure", "1", "pressure", "gives no unit")]
    [TestCase("temperature", "ambient", "temperature", "gives no unit")]
    [TestCase("T", "35", "temperature", "gives no unit")]
    [TestCase("uptake", "1", "uptake", "gives no unit")]
    [TestCase("P [mpa]", "1", "pressure", "did you mean 'MPa'")]
    [TestCase("temperature [bar]", "1", "temperature", "not a unit of temperature")]
    [TestCase("C [cc/cc]", "1", "concentration", "cm3(STP)/cm3")]
    [TestCase("C [cm3/cm3]", "1", "uptake", "\"columns\"")]
    [TestCase("P [bar]", "-0.2", "pressure", "bar(g)")]
    [TestCase("P [barg]", "-1.2", "pressure", "vacuum")]
    [TestCase("T [K]", "0", "temperature", "absolute zero")]
    [TestCase("mass fraction", "2.5", "massFraction", "run.csv:2: column 2 'mass fraction': '2.5'")]
    public void A_wrong_unit_or_value_is_refused_when_asked_for(string heading, string cell, string quantity, string message)
    {
        var data = Read($"m [g];{heading}\n1;{cell}");
        Assert.That(data.Values(Mass), Near(1));
        Assert.That(Refusal(() => data.Find(Quantity(quantity))), Does.Contain(message));
    }

    [Test]
    public void A_gas_is_not_taken_for_a_unit() =>
        Assert.That(Read("y N2,y (H2)\n0.4,0.6").GasesOf(VaporFraction), Is.EqualTo(new[] { "N2", "H2" }));

    [Test]
    public void A_temperature_under_another_name_is_pointed_out()
    {
        var data = Read("T bath [C],P [bar]\n35,1");
        Assert.That(data.Find(Temperature), Is.Null);
        Assert.That(data.Warnings, Has.One.Contains("T bath"));
    }

    [Test]
    public void A_full_vacuum_is_a_pressure() =>
        Assert.That(Read("P [barg],m [g]\n-1.01325,1").Values(Pressure), Is.EqualTo(new[] { 0.0 }));

    [TestCase("uptake [wt%]", "uptake", "per mass of dry polymer")]
    [TestCase("T [K]", "temperature", "°C")]
    public void A_doubtful_reading_is_stated(string heading, string quantity, string warning)
    {
        var data = Read($"no.,{heading}\n1,35");
        data.Require(Quantity(quantity));
        Assert.That(data.Warnings, Has.One.Contains(warning));
    }

    [Test]
    public void Columns_that_agree_give_the_more_precise() =>
        Assert.That(Read("P [bar],pressure [kPa]\n1.0,101.3\n2.5,253.3").Values(Pressure), Near(0.1013, 0.2533));

    [Test]
    public void Columns_that_disagree_ask_for_the_map()
    {
        const string Text = "P [bar],pressure [atm]\n10.0,10.0";
        Assert.That(Refusal(() => Read(Text).Find(Pressure)), Does.Contain("\"columns\": {\"pressure\": \"P [bar]\"}"));
        Assert.That(Read(Text, "'columns': {'pressure': 'pressure [atm]'}").Values(Pressure), Near(1.01325));
    }

    [Test]
    public void The_rounding_of_an_amount_in_the_whole_sample_is_divided_by_its_mass_too()
    {
        // 1.2 mg in 0.05 g is 23 to 25 mg/g, which 24.60 agrees with. 120 mg in 10 g is 11.95 to 12.05 mg/g, which 12.30 does not.
        var small = Read("uptake [mg],q [mg/g]\n1.2,24.60", "'sampleMass': '0.05 g'");
        Assert.That(small.Values(Uptake), Near(0.0246));
        var large = Read("uptake [mg],q [mg/g]\n120,12.30", "'sampleMass': '10 g'");
        Assert.That(Refusal(() => large.Find(Uptake)), Does.Contain("disagree"));
    }

    [Test]
    public void An_entry_wins_over_its_whole_family()
    {
        var data = Read("w,S,T\n0.1,2,3", "'columns': {'uptake': {'heading': 'S', 'unit': 'mmol/g'}, 'temperature': null}");
        Assert.That(data.Values(MolarUptake), Near(0.002));
        Assert.That(new[] { data.Find(MassFraction), data.Find(Uptake), data.Find(Temperature) }, Is.All.Null);
    }

    [Test]
    public void A_factor_in_the_name_needs_a_stated_unit()
    {
        const string Text = "D x 10^8 [cm2/s],P [bar]\n2,1";
        Assert.That(Refusal(() => Read(Text, "'columns': {'diffusivity': 'column 1'}").Find(Diffusivity)), Does.Contain("factor"));
        Assert.That(
            Read(Text, "'columns': {'diffusivity': {'heading': 'column 1', 'unit': '1e-8 cm2/s'}}").Values(Diffusivity),
            Near(2e-8)
        );
    }

    [TestCase("'presure': 'P1'", "did you mean 'pressure'")]
    [TestCase("'pressure': 'P2 [bar]'", "did you mean 'P1 [bar]'")]
    [TestCase("'pressure': {'heading': 'P1', 'unit': 'barr'}", "columns.pressure.unit")]
    [TestCase("'uptake.C02': 'q'", "'C02' is not a substance")]
    public void A_slip_in_the_map_is_named(string entry, string message) =>
        Assert.That(Refusal(() => Read("P1 [bar],q [g/g]\n1,2", $"'columns': {{{entry}}}")), Does.Contain(message));

    [Test]
    public void A_plugin_may_bring_its_own_quantity()
    {
        var data = Read("h [um],P [bar]\n50,1", "'columns': {'thickness': 'h'}");
        Assert.That(data.Warnings, Has.One.Contains("thickness"));
        Assert.That(data.Values(new DataQuantity("thickness", "cm")), Near(0.005));
        Assert.That(data.Warnings, Is.Empty);
    }

    [TestCase("'state': 'MELT'", 2, 3)]
    [TestCase("'gas': 'carbon dioxide'", 1, 3)]
    [TestCase("'T': 50", 2)]
    [TestCase("'temperature': '308.15 K'", 1)]
    [TestCase("'temperature': ['308 K', '122 degF']", 1, 2)]
    [TestCase("'temperature': {'from': '323.15 K', 'to': '80 degC'}", 2, 3)]
    [TestCase("'state': ['melt', 'glass'], 'gas': 'CH4'", 2)]
    public void Where_keeps_matching_rows(string conditions, params int[] kept) =>
        Assert.That(
            Read("m [g],T [C],state,gas\n1,35,glass,CO2\n2,50.0,melt,CH4\n3,80,Melt,co2", $"'where': {{{conditions}}}").Values(Mass),
            Is.EqualTo(kept)
        );

    [TestCase("'state': 'liquid'", "'glass', 'melt'")]
    [TestCase("'stat': 'melt'", "did you mean 'state'")]
    [TestCase("'pressure': '12 bar'", "'1', '2'")]
    [TestCase("'pressure': '35 degC'", "cannot be compared")]
    public void Where_says_what_is_there(string conditions, string message) =>
        Assert.That(Refusal(() => Read("P [MPa],state\n1,glass\n2,melt", $"'where': {{{conditions}}}")), Does.Contain(message));

    [Test]
    public void Rows_that_where_drops_cannot_fail_and_errors_keep_their_line()
    {
        var data = Read("P [MPa],m [g],state\n-1,1,bad\n2,1,good", "'where': {'state': 'good'}");
        Assert.That(data.Error("why", 0, data.Require(Pressure)).Message, Is.EqualTo("run.csv:3: column 1 'P [MPa]': why"));
    }

    [TestCase("uncertainty [mg/g]|sigma (mg/g)|sd|±|+/- [mg/g]|uptake error [mg/g]|u(q) [mg/g]|σ_q|Std. dev. of uptake", 0.002)]
    [TestCase("error [%]|relative uncertainty (%)|% error|RSD", 0.001)]
    public void Uncertainties_are_found(string headings, double expected)
    {
        foreach (var heading in headings.Split('|'))
        {
            var data = Read($"P [bar];q [mg/g];{heading}\n1;50;2");
            Assert.That(data.FindUncertainty(data.Require(Uptake))?.Values, Near(expected), heading);
            Assert.That(data.FindUncertainty(data.Require(Pressure)), Is.Null, heading);
        }
    }

    [Test]
    public void An_uncertainty_belongs_to_its_neighbour_and_is_a_difference()
    {
        var data = Read("Tg [degF],±,P [barg],± [kPa],q [g/g]\n212,9,1,20,0.1");
        Assert.That(data.FindUncertainty(data.Require(Tg))?.Values, Near(5));
        Assert.That(data.FindUncertainty(data.Require(Pressure))?.Values, Near(0.02));
        Assert.That(data.FindUncertainty(data.Require(Uptake)), Is.Null);
    }

    [Test]
    public void Any_column_can_be_read_as_numbers()
    {
        var data = Read("dry density [kg/m3],signal [a.u.],crystallinity\n1200,7,0.3");
        Assert.That(data.FindNumbers("dry density", "g/cm3")?.Values, Near(1.2));
        Assert.That(data.FindNumbers("crystallinity", "g/g")?.Values, Near(0.3));
        Assert.That(data.FindNumbers("signal", null)?.Values, Near(7));
        Assert.That(data.FindNumbers("absent", null), Is.Null);
        Assert.That(Refusal(() => data.FindNumbers("crystallinity", "K")), Does.Contain("no unit"));
    }

    [Test]
    public void A_result_is_a_data_set()
    {
        Column[] columns =
        [
            new("pressure", "MPa", [1.234, 2, 3]),
            new("uptake.CO2", "g/g", [1 / 3.0, double.NaN, 0.5]),
            new("massFraction.CO2", "g/g", [0.25, 0.3, 0.4]),
        ];
        var data = DataSetReader.FromColumns("predict", columns, Definition("'where': {'pressure': {'to': '20 bar'}}"), Names());
        Assert.That(data.Values(Pressure), Is.EqualTo(new[] { 1.234, 2 }));
        Assert.That(data.Find(Uptake, "CO2")?.Values, Is.EqualTo(new[] { 1 / 3.0, double.NaN }));
    }

    [Test]
    public void The_users_unit_is_offered_for_display()
    {
        var units = new DisplayUnits();
        Read("P [psia],m [g]\n1,2"u8.ToArray(), units: units).Require(Pressure);
        Assert.That(units.For("pressure", "MPa").Text, Is.EqualTo("psia"));
    }
}
