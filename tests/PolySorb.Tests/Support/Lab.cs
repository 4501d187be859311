using PolySorb.Engine;
using PolySorb.Engine.Catalog;
using PolySorb.Engine.Models;
using PolySorb.Host.Commands;

namespace PolySorb.Tests.Support;

/// <summary>Runs studies through the real plugins. A study is written without its braces and format, in relaxed JSON.</summary>
internal static class Lab
{
    public static PartCatalog Catalog { get; } = NewCatalog();

    public static PartCatalog NewCatalog()
    {
        var catalog = new PartCatalog();
        catalog.Warned += warning => throw new InvalidOperationException(warning);
        return catalog.AddFolder(PartCatalog.ProgramFolder);
    }

    /// <summary>The readers, of which none may fail to look at a file.</summary>
    public static FileReaders Readers => new(Catalog.Registry, notice => Assert.Fail(notice.Text));

    public static string Json(string body) => $"{{ format: 1,\n{body} }}";

    /// <summary>Paths are relative to examples/.</summary>
    public static Study Parse(string body, PartCatalog? catalog = null) =>
        Study.Parse(Json(body), catalog ?? Catalog, Repository.PathTo("examples"));

    public static StudyResult Run(string body, PartCatalog? catalog = null) => Parse(body, catalog).Run();

    /// <summary>The result of a study's last step and model, which must have no unsolved point.</summary>
    public static StepResult Last(string body)
    {
        var result = Run(body);
        Assert.That(result.Steps.SelectMany(step => step.Result.Failures), Is.Empty);
        return result.Steps[^1].Result;
    }

    public static StepResult Step(string model, string step) => Last($"models: {{ m: {{ {model} }} }}, steps: [{{ {step} }}]");

    public static StepResult StepWithFailures(string model, string step) =>
        Run($"models: {{ m: {{ {model} }} }}, steps: [{{ {step} }}]").Steps[0].Result;

    public static StudyResult Example(string name) => Study.Load(Repository.PathTo($"examples/{name}/study.json"), Catalog).Run();

    public static string Refusal(string body) => Assert.Throws<InputException>(() => Run(body))!.Message;

    public static Model Model(string model) => (Model)Catalog.ParseModel($"{{ {model} }}");

    public static (int Status, string Output, string Errors) Command(params string[] arguments)
    {
        using StringWriter output = new(),
            errors = new();
        return (Cli.Run(arguments, output, errors, CancellationToken.None), output.ToString(), errors.ToString());
    }
}
