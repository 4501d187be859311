using PolySorb.Engine;
using PolySorb.Tests.Support;
using static PolySorb.Tests.Support.PluginWorkshop;

namespace PolySorb.Tests.Plugins;

/// <summary>Models that iterate inside their energy keep their derivatives, and those that lose them are caught in a run.</summary>
internal sealed class InnerIterationTests
{
    private const string Solved = "Implicit.Solve<T>(Equation, [n * strength], low: 0, high: 1)";

    private PluginWorkshop shop = null!;

    [SetUp]
    public void Enter() => shop = new PluginWorkshop();

    [TearDown]
    public void Leave() => shop.Dispose();

    [TestCase(1e-9), TestCase(0.3), TestCase(40), TestCase(1e12)]
    public void Both_solvers_give_the_closed_form_of_two_sites_with_its_derivatives(double pull)
    {
        var s = new SecondOrderDual(pull, pull, 0);
        var exact = 2 / (1 + ScalarMath.Sqrt(1 + 4 * s));
        Span<SecondOrderDual> free = stackalloc SecondOrderDual[2];
        MassAction.Solve<SecondOrderDual>([0, 1, 1, 0], [s, s], free);

        AssertSame(Implicit.Solve<SecondOrderDual>(new TwoSites(), [s], 0, 1), exact, 1e-11);
        AssertSame(free[1], exact, 1e-6);
        if (pull > 1e-3)
            AssertSame(
                MassAction.Helmholtz<SecondOrderDual>([0, 1, 1, 0], [s, s]),
                2 * s * (ScalarMath.Log(exact) - exact / 2 + 0.5),
                1e-7
            );
    }

    [Test]
    public void An_equation_with_no_root_in_its_bracket_has_no_solution() =>
        Assert.That(() => Implicit.Solve<Real>(new TwoSites(), [1], 0.9, 1), Throws.TypeOf<NoSolutionException>());

    [Test]
    public void The_worked_example_has_the_critical_point_of_its_closed_form_and_no_warning()
    {
        var (example, exact) = (Saturation("Example", Solved), Saturation("Exact", "2 / (1 + Sqrt(1 + 4 * n * strength))"));

        Assert.That(example.Scalar("criticalTemperature").Value, Is.EqualTo(exact.Scalar("criticalTemperature").Value).Within(1e-6));
        Assert.That(example.Notices, Is.Empty);
    }

    [TestCase("(T)(2 / (1 + Math.Sqrt(1 + 4 * n.Value * strength.Value)))", "slope by concentration")]
    [TestCase("2 / (1 + Sqrt(1 + 4 * n * strength.Value))", "slope by temperature")]
    [TestCase("(T)double.NaN", "not a number")]
    public void A_run_says_which_derivative_an_outside_equation_loses(string freeFraction, string finding)
    {
        var notice = Saturation("Lossy", freeFraction).Notices.Single(notice => notice.Code == NoticeCodes.Derivatives);
        Assert.That(notice.Text, Does.Contain("'my-plugin' of the plugin 'Lossy'").And.Contain(finding));
    }

    [TestCase("eos"), TestCase("mixing"), TestCase("sorption"), TestCase("observable"), TestCase("step"), TestCase("association")]
    public void A_templates_study_raises_no_alarm_about_its_plugin(string kind)
    {
        var library = Repository.PathTo($"templates/{kind}-plugin/MyPlugin.library.json");
        shop.Compile("MyPlugin", "MyPlugin", Template(kind), File.Exists(library) ? File.ReadAllText(library) : null, [Contract]);

        var result = Study.Load(Repository.PathTo($"templates/{kind}-plugin/study.json"), shop.Catalog()).Run();

        Assert.That(result.HasFailures, Is.False);
        var codes = result.Steps.SelectMany(step => step.Result.Notices).Select(notice => notice.Code);
        Assert.That(codes, Has.None.AnyOf(NoticeCodes.Derivatives, NoticeCodes.Plugin));
    }

    private static void AssertSame(SecondOrderDual found, SecondOrderDual exact, double tolerance)
    {
        double[] Parts(SecondOrderDual number) => [number.Value, number.First, number.Second];
        Assert.That(Parts(found), Is.EqualTo(Parts(exact)).Within(100 * tolerance).Percent);
    }

    private StepResult Saturation(string name, string freeFraction)
    {
        var source = Template("association").Replace(Solved, freeFraction, StringComparison.Ordinal);
        shop.Compile($"{name}/{name}", name, source, null, [Contract]);
        var catalog = Lab.NewCatalog().AddFolder(Path.Combine(shop.Plugins, name));
        var study = File.ReadAllText(Repository.PathTo("templates/association-plugin/study.json"))
            .Replace("MyPlugin", name, StringComparison.Ordinal);
        return Study.Parse(study, catalog).Run()["saturation", "mine"];
    }

    private sealed class TwoSites : IImplicitEquation
    {
        public T Residual<T>(T x, ReadOnlySpan<T> inputs)
            where T : unmanaged, IScalar<T> => x * (1 + inputs[0] * x) - 1;
    }
}
