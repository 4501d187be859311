using PolySorb.Engine;

namespace PolySorb.Reporting;

/// <summary>Writes report.html: one file with no script and nothing to fetch.</summary>
internal sealed class ReportPage(StudyResult result, IReadOnlyList<StepView> steps, IReadOnlyList<Picture> pictures, TextWriter page)
{
    private int figureNumber;

    public void Write()
    {
        var title = Html.Text(string.IsNullOrWhiteSpace(result.Title) ? "PolySorb study" : result.Title);
        page.WriteLine(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>
            {ReportStyle.Css}
            </style>
            </head>
            <body>
            <header>
            <h1>{title}</h1>
            """
        );
        WriteContents();
        page.WriteLine("</header>\n<main>");
        ReportFindings.Write(result, steps, page);
        ReportNotices.Write(Remark.Of(result), page);
        for (var at = 0; at < steps.Count; at++)
            WriteStep(steps[at], NumberText.Count(at + 1));
        ReportProvenance.Write(result.Provenance, page);
        page.WriteLine("</main>\n</body>\n</html>");
    }

    private void WriteContents()
    {
        var models = result.Provenance.Models;
        foreach (var model in models)
        {
            page.WriteLine($"<p class=\"model\"><b>{Html.Text(model.Name)}</b> {ReportProvenance.Parts(model)}</p>");
        }

        page.Write("<nav>");
        for (var at = 0; at < steps.Count; at++)
        {
            var number = NumberText.Count(at + 1);
            page.Write($"<a href=\"#step-{number}\">{number}. {Html.Text(steps[at].Id)}</a> ");
        }

        if (models.Count > 0)
            page.Write("<a href=\"#models\">Models and parameters</a> ");
        page.WriteLine("<a href=\"#provenance\">Provenance</a></nav>");
    }

    private void WriteStep(StepView step, string number)
    {
        var kind = step.Run == step.Id ? "" : $" <small>{Html.Text(step.Run)}</small>";
        page.WriteLine($"<section id=\"step-{number}\">\n<h2>{number}. {Html.Text(step.Id)}{kind}</h2>");
        var shown = pictures.Where(picture => picture.StepId == step.Id).ToList();
        if (shown.Count > 0)
        {
            page.WriteLine("<div class=\"figures\">");
            shown.ForEach(WriteFigure);
            page.WriteLine("</div>");
        }

        ReportTables.Write(step, page);
        if (shown.Count == 0 && step.Scalars.Count == 0 && step.Tables.Count == 0 && step.Main.Columns.Count == 0)
        {
            page.WriteLine("<p class=\"note\">This step gave no values.</p>");
        }

        page.WriteLine("</section>");
    }

    private void WriteFigure(Picture picture)
    {
        var note = picture.Image.IsThinned
            ? " <span class=\"note\">(Only some points are drawn, including the highest and lowest.)</span>"
            : "";
        if (picture.HasBands)
            note += " <span class=\"note\">(Shaded: 95 % bands from the fitted or estimated parameters.)</span>";
        page.Write($"<figure>\n{picture.Image.Markup}<figcaption><b>Figure {NumberText.Count(++figureNumber)}.</b> ");
        page.WriteLine($"{Html.Rich(Typeset.Formulas(picture.Caption))}{note}");
        page.WriteLine($"<span class=\"file\">{Html.FileLink(picture.FileName)}</span></figcaption>\n</figure>");
    }
}
