using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>The end of the report: each model's parameters with their sources, then what it takes to repeat the run.</summary>
internal static class ReportProvenance
{
    private const string Default = "default";

    // A longer source is a citation, which is given once below the table.
    private const int ShortSource = 44;

    public static void Write(Provenance provenance, TextWriter page)
    {
        if (provenance.Models.Count > 0)
        {
            page.WriteLine("<section id=\"models\">\n<h2>Models and parameters</h2>");
            foreach (var model in provenance.Models)
                WriteModel(model, page);
            page.WriteLine("</section>");
        }

        page.WriteLine("<section id=\"provenance\">\n<h2>Provenance</h2>");
        var plugins = string.Join(", ", provenance.Plugins.Select(plugin => Html.Text($"{plugin.Name} {Brief(plugin.Version)}")));
        page.Write($"<p>Computed by PolySorb {Html.Text(Brief(provenance.Version))}");
        page.Write(plugins.Length == 0 ? ". " : $" with the plugins {plugins}. ");
        page.WriteLine($"Numbers here are rounded; {Html.FileLink(ResultsFolder.ResultsName)} has them in full.</p>");
        if (provenance.Inputs.Count > 0)
        {
            page.WriteLine("<table>\n<thead><tr><th class=\"text\">Input</th><th class=\"text\">SHA-256</th></tr></thead>\n<tbody>");
            foreach (var input in provenance.Inputs)
            {
                page.WriteLine(
                    $"<tr><td class=\"text\">{Html.Text(input.Path)}</td><td class=\"text\">{Html.Code(input.Sha256)}</td></tr>"
                );
            }

            page.WriteLine("</tbody></table>");
        }

        page.WriteLine("</section>");
    }

    public static string Parts(ModelRecord model) =>
        string.Join(" · ", model.Parts.Select(part => $"{SlotWords(part.Key)} {Html.Code(part.Value)}"));

    /// <summary>A version with the hash of its commit cut to the usual seven digits.</summary>
    private static string Brief(string version) =>
        version.Split('+') is [var number, { Length: 40 } commit] ? $"{number}+{commit[..7]}" : version;

    private static string SlotWords(string slot) =>
        slot switch
        {
            "eos" => "equation of state",
            "mixing" => "mixing rule",
            "gasPhase" => "gas phase",
            _ => Html.Text(slot),
        };

    private static void WriteModel(ModelRecord model, TextWriter page)
    {
        page.WriteLine($"<div class=\"parameters\">\n<h3>{Html.Text(model.Name)}</h3>\n<p class=\"model\">{Parts(model)}</p>");
        var citations = model
            .Parameters.Select(parameter => parameter.Source)
            .Where(source => source.Length > ShortSource)
            .Distinct()
            .ToList();
        if (model.Parameters.Count > 0)
            WriteParameters(model.Parameters, citations, page);
        if (model.Parameters.Any(parameter => parameter.Source == Default))
        {
            page.WriteLine("<p class=\"note\">A <mark>default</mark> was assumed: neither the library nor the study gives that value.</p>");
        }

        if (citations.Count > 0)
        {
            page.WriteLine($"<ol class=\"sources\">{string.Concat(citations.Select(citation => $"<li>{Html.Text(citation)}</li>"))}</ol>");
        }

        page.WriteLine("</div>");
    }

    private static void WriteParameters(IReadOnlyList<UsedParameter> parameters, List<string> citations, TextWriter page)
    {
        // The steps matter only where they did not all use the same value.
        var changing = parameters
            .GroupBy(parameter => parameter.Address)
            .Where(same => same.Count() > 1)
            .Select(same => same.Key)
            .ToHashSet();
        page.Write(
            "<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr><th class=\"text\">Parameter</th><th>Value</th><th class=\"text\">Unit</th>"
        );
        page.WriteLine(
            $"<th class=\"text\">Source</th>{(changing.Count > 0 ? "<th class=\"text\">Used in</th>" : "")}</tr></thead>\n<tbody>"
        );
        foreach (var parameter in parameters)
        {
            var value = parameter.Text is { } text
                ? $"<td class=\"word\">{Html.Text(text)}</td>"
                : $"<td>{Html.Number(NumberText.WithError(parameter.Value, parameter.StdError, digitsWithout: 7))}</td>";
            var citation = citations.IndexOf(parameter.Source);
            var source =
                parameter.Source == Default ? "<mark>default</mark>"
                : citation >= 0 ? $"[{NumberText.Count(citation + 1)}]"
                : Html.Text(parameter.Source);
            page.Write($"<tr><td class=\"text\">{Html.Code(parameter.Address)}</td>{value}");
            page.Write($"<td class=\"text\">{Html.Unit(parameter.Unit)}</td><td class=\"text\">{source}</td>");
            var steps = changing.Contains(parameter.Address) ? string.Join(", ", parameter.Steps) : "";
            page.WriteLine(changing.Count > 0 ? $"<td class=\"text\">{Html.Text(steps)}</td></tr>" : "</tr>");
        }

        page.WriteLine("</tbody></table></div>");
    }
}
