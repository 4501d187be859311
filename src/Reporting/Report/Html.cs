using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>Escaped pieces of a page. Every text that is not the report's own passes through here.</summary>
internal static class Html
{
    public static string Text(string text) => PlainText.Markup(text);

    /// <summary>Typeset text, with its raised and lowered digits as elements.</summary>
    public static string Rich(string text) =>
        string.Concat(
            Typeset
                .Runs(text)
                .Select(run =>
                    run.Level switch
                    {
                        0 => Text(run.Text),
                        1 => $"<sup>{Text(run.Text)}</sup>",
                        _ => $"<sub>{Text(run.Text)}</sub>",
                    }
                )
        );

    public static string Number(string plain) => Rich(Typeset.Number(plain));

    public static string Unit(string unit) => Rich(Typeset.Unit(unit));

    public static string Quantity(string name) => Rich(Typeset.Quantity(name));

    public static string Code(string text) => $"<code>{Text(text)}</code>";

    public static string FileLink(string name) => $"<a href=\"{Uri.EscapeDataString(name)}\">{Text(name)}</a>";
}
