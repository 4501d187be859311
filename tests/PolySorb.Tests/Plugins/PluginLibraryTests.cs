using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Parameters;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Plugins;

/// <summary>Installing a plugin's library changes no result in silence.</summary>
[NonParallelizable]
internal sealed class PluginLibraryTests
{
    private const string OtherPmma =
        "for: 'sanchez-lacombe', entries: [{ key: 'poly(methyl methacrylate)', values: { pStar: '400 MPa' } }]";

    private PluginWorkshop shop = null!;

    [SetUp]
    public void Enter() => shop = new PluginWorkshop();

    [TearDown]
    public void Leave() => shop.Dispose();

    [Test]
    public void Another_plugins_value_is_not_replaced_and_the_plugin_is_named()
    {
        shop.Library("Rival", OtherPmma);

        var result = Sorb();

        Assert.That(Uptake(result), Is.EqualTo(Uptake(Sorb(catalog: Lab.Catalog))));
        Assert.That(OfPlugins(result).Single(), Has.Property("Level").EqualTo(NoticeLevel.Warning).And.Property("Text").Contain("'Rival'"));
    }

    [TestCase("Rival", "PMMA: { pStar: '400 MPa' }"), TestCase("SanchezLacombe", "")]
    public void Listing_either_plugin_settles_it(string listed, string sameAs)
    {
        shop.Library("Rival", OtherPmma);

        var result = Sorb($"plugins: ['{listed}'],");

        Assert.That(Uptake(result), Is.EqualTo(Uptake(Sorb(parameters: sameAs, catalog: Lab.Catalog))));
        Assert.That(OfPlugins(result), Is.Empty);
    }

    [Test]
    public void A_default_set_needs_the_same_consent()
    {
        shop.Library(
            "Rival",
            "for: 'sanchez-lacombe', entries: [{ key: 'PMMA', set: 'mine', default: true, values: { pStar: '400 MPa' } }]"
        );
        Assert.That(Uptake(Sorb()), Is.EqualTo(Uptake(Sorb(catalog: Lab.Catalog))));
        Assert.That(Uptake(Sorb("plugins: ['Rival'],")), Is.Not.EqualTo(Uptake(Sorb())).Within(1).Percent);
    }

    [Test]
    public void A_value_in_place_of_a_default_is_warned_of()
    {
        shop.Library("Extra", "entries: [{ key: 'PMMA', values: { crystallinity: 0.2 } }]");
        Assert.That(Sorb().Warnings, Has.One.Contain("'Extra' replaces the default of PMMA.crystallinity"));
        Assert.That(OfPlugins(Sorb("plugins: ['Extra'],")), Is.Empty);
    }

    [TestCase(""), TestCase("plugins: ['Vague'],")]
    public void A_kij_for_no_model_goes_into_none(string top)
    {
        shop.Library("Vague", "entries: [{ key: 'CO2/PMMA', values: { kij: 0.3 } }]");

        var result = Sorb(top);

        Assert.That(Uptake(result), Is.EqualTo(Uptake(Sorb(catalog: Lab.Catalog))));
        Assert.That(result.Warnings, Has.One.Contain("'Vague' gives CO2/PMMA.kij without saying for which model"));
    }

    [Test]
    public void The_studys_own_library_may_do_that_but_is_warned_of_two_equations()
    {
        var library = shop.Scratch.Write("own.json", Lab.Json("source: 'a test', entries: [{ key: 'CO2/CH4', values: { kij: 0.1 } }]"));
        IReadOnlyList<string> Warnings(string second) =>
            Lab.Parse(
                $$"""
                libraries: [{{Newtonsoft.Json.JsonConvert.ToString(library)}}], gas: { CO2: 0.5, CH4: 0.5 }, temperature: '300 K',
                models: { a: { eos: 'pc-saft' }, b: { eos: '{{second}}' } }, steps: [{ run: 'fluid', pressure: '1 bar' }]
                """
            ).Warnings;

        Assert.That(Warnings("pc-saft"), Is.Empty);
        Assert.That(Warnings("peng-robinson"), Has.One.Contain("several equations of state"));
    }

    [TestCase("for: 'sanchez-lacombe', entries: [{ key: 'CO2/PMMA', values: { kIJ: 0.3 } }]", "did you mean 'kij'")]
    [TestCase("for: 'sanchez-lacomb', entries: [{ key: 'CO2/PMMA', values: { kij: 0.3 } }]", "did you mean 'sanchez-lacombe'")]
    public void A_plugins_library_is_checked_like_a_users(string library, string cause)
    {
        shop.Library("Sloppy", library);

        Assert.That(Sorb().Warnings, Has.One.Contain("'Sloppy'").And.Contain("own.library.json:2").And.Contain(cause));
        Assert.That(Lab.Command("list", "plugins", "--plugins", shop.Plugins).Errors, Does.Contain(cause));
        Assert.That(Lab.Command("plugin", "add", Path.Combine(shop.Plugins, "Sloppy")).Errors, Does.Contain("error:").And.Contain(cause));
        Assert.That(UserPlugins.Installed, Is.Empty);
    }

    [Test]
    public void A_value_in_the_wrong_unit_is_refused_where_it_would_be_used()
    {
        shop.Library("Sloppy", "for: 'sanchez-lacombe', entries: [{ key: 'CO2/PMMA', values: { ksw: '0.3 bar' } }]");
        Assert.That(() => Sorb(), Throws.TypeOf<InputException>().With.Message.Contain("Sloppy/own.library.json:2"));
    }

    [Test]
    public void No_two_of_our_own_plugins_give_one_model_the_same_parameter()
    {
        var library = new ParameterLibrary([.. Lab.Catalog.Registry.Library]);
        var equations = Lab.Catalog.Registry.OfKind(PartKind.EquationOfState).Select(part => part.Id).ToList();
        bool CanMeet(LibraryEntry one, LibraryEntry other) => one.ForParts.Union(other.ForParts).Intersect(equations).Count() <= 1;

        var clashes =
            from key in library.Keys
            from one in library.EntriesOf(key)
            from other in library.EntriesOf(key)
            where one.Owner != other.Owner && CanMeet(one, other)
            from value in one.Values.Members
            where other.Values[value.Key] is not null && (one.ForParts.Count == 0 || !one.ForParts.Except(other.ForParts).Any())
            select $"{key}.{value.Key} of {one.Owner!.Name} and {other.Owner!.Name}";

        Assert.That(clashes, Is.Empty);
    }

    private static double Uptake(StepResult result) => result.First("uptake.CO2");

    private static IEnumerable<Notice> OfPlugins(StepResult result) => result.Notices.Where(notice => notice.Code == NoticeCodes.Plugin);

    private StepResult Sorb(string top = "", string parameters = "", PartCatalog? catalog = null) =>
        Lab.Run(
                $$"""
                {{top}} polymer: 'PMMA', gas: 'CO2', temperature: '150 degC', steps: [{ run: 'sorption', pressure: '5 MPa' }],
                models: { m: { eos: 'sanchez-lacombe', sorption: 'equilibrium', parameters: { {{parameters}} } } }
                """,
                catalog ?? shop.Catalog()
            )
            .Steps[0]
            .Result;
}
