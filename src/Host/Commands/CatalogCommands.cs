using System.CommandLine;
using PolySorb.Authoring;

namespace PolySorb.Host.Commands;

/// <summary>The commands that tell what the plugins offer.</summary>
internal static class CatalogCommands
{
    public static Verb List()
    {
        var what = new Argument<string?>("what")
        {
            Description = "plugins, models, steps, observables, substances or instruments; every part if left out",
            Arity = ArgumentArity.ZeroOrOne,
        };
        return new Verb(new Command("list", "List what the plugins offer, and check them") { what }, Run);

        int Run(ParseResult parsed, Session session)
        {
            session.Catalog.CheckPlugins();
            new CatalogText(session.Catalog).List(parsed.GetValue(what), session.Output);
            return ExitStatus.Done;
        }
    }

    public static Verb Describe()
    {
        var name = new Argument<string>("name") { Description = "A part's id, a substance, a pair (CO2/PMMA) or a bond (OH>O)" };
        return new Verb(new Command("describe", "Show a part's parameters, or a substance's values and sources") { name }, Run);

        int Run(ParseResult parsed, Session session)
        {
            new CatalogText(session.Catalog).Describe(parsed.GetRequiredValue(name), session.Output);
            return ExitStatus.Done;
        }
    }

    public static Verb Schema() =>
        new(new Command("schema", "Print a JSON Schema of studies, for the plugins that are loaded"), PrintSchema);

    public static Verb Reference() => new(new Command("reference", "Print a reference of all loaded parts, as Markdown"), PrintReference);

    private static int PrintSchema(ParseResult parsed, Session session)
    {
        session.Output.WriteLine(new CatalogText(session.Catalog).Schema());
        return ExitStatus.Done;
    }

    private static int PrintReference(ParseResult parsed, Session session)
    {
        session.Output.Write(new CatalogText(session.Catalog).Reference());
        return ExitStatus.Done;
    }
}
