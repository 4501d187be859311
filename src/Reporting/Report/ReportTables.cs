using PolySorb.Data;

namespace PolySorb.Reporting;

/// <summary>A step's scalars and tables in the report.</summary>
internal static class ReportTables
{
    private const int WholeTable = 60,
        RowsAtEachEnd = 12,
        RowsKeptOnAPage = 16,
        RowsUnfolded = 12,
        ColumnsOnAPage = 9,
        CellLength = 120;

    /// <summary>Columns that say how sure another is. They are shown in its cells.</summary>
    private static readonly string[] Companions = [".low95", ".high95", ".stdError"];

    public static void Write(StepView step, TextWriter page)
    {
        if (step.Scalars.Count > 0)
            WriteScalars(step, page);
        foreach (var table in step.Tables.Prepend(step.Main))
            WriteTable(table, page);
    }

    private static void WriteScalars(StepView step, TextWriter page)
    {
        page.Write("<div class=\"scroll short\" tabindex=\"0\"><table class=\"scalars\">\n");
        page.Write("<thead><tr><th class=\"text\">Result</th><th class=\"text\">Unit</th>");
        foreach (var outcome in step.Outcomes)
            page.Write($"<th>{(outcome.Model == "data" ? "Value" : Html.Text(outcome.Model))}</th>");
        page.WriteLine("</tr></thead>\n<tbody>");
        foreach (var row in step.ScalarsSideBySide())
        {
            var first = row.First(scalar => scalar is not null)!;
            var name = Html.Quantity(first.Name);
            page.Write($"<tr><td class=\"text\">{name}</td><td class=\"text\">{Html.Unit(first.Unit)}</td>");
            page.WriteLine($"{string.Concat(row.Select(Cell))}</tr>");
        }

        page.WriteLine("</tbody></table></div>");
        string?[] notes =
        [
            step.Scalars.Any(scalar => scalar.StdError is not null) ? "± is one standard error." : null,
            step.Scalars.Any(scalar => scalar.StdError is { } error && !double.IsFinite(error))
                ? "A ? means that the data cannot give one."
                : null,
            step.Scalars.Any(HasInterval) ? "Below a value is its 95 % confidence interval." : null,
            step.Scalars.Any(scalar => scalar.Name == "aard") ? "The mean error is the average of |model/measured − 1|." : null,
            step.Scalars.Any(scalar => scalar.Name == "deltaAicc")
                ? "The lowest AICc ranks first; a difference below 2 is not significant."
                : null,
        ];
        if (string.Join(' ', notes.OfType<string>()) is { Length: > 0 } note)
            page.WriteLine($"<p class=\"note\">{note}</p>");
    }

    private static void WriteTable(TableView table, TextWriter page)
    {
        var models = table.Models.Where(model => model.Columns.Count > 0 && model.Count > 0).ToList();
        if (models.Count == 0)
            return;
        var name = table.Name.Length > 0 ? Html.Quantity(table.Name) : "Table";
        var rows = models.Sum(model => model.Count);
        if (rows > RowsUnfolded)
            page.WriteLine($"<details class=\"table\"><summary>{name} <span class=\"note\">{NumberText.Count(rows)} rows</span></summary>");
        else if (table.Name.Length > 0)
            page.WriteLine($"<h3>{name}</h3>");
        page.WriteLine("<div class=\"tables\">");
        models.ForEach(model => WriteModel(model, page));
        page.WriteLine("</div>");
        if (models.Exists(model => model.Columns.Any(column => column.Name.EndsWith(Companions[0], StringComparison.Ordinal))))
            page.WriteLine("<p class=\"note\">Beside a value is its 95 % band.</p>");
        if (rows > RowsUnfolded)
            page.WriteLine("</details>");
    }

    private static string Cell(ScalarView? scalar)
    {
        if (scalar is null)
            return "<td></td>";
        if (scalar.Word is { } word)
            return $"<td class=\"word\">{Html.Text(word)}</td>";
        var interval = HasInterval(scalar) ? $"<small>{Html.Number(NumberText.Range(scalar.Interval95!.Value))}</small>" : "";
        return $"<td>{Html.Number(NumberText.WithError(scalar.Value, scalar.StdError))}{interval}</td>";
    }

    private static bool HasInterval(ScalarView scalar) => scalar.Interval95 is { } interval && double.IsFinite(interval.To - interval.From);

    private static void WriteModel(ModelRows model, TextWriter page)
    {
        // Conditions and words that never change, such as an isotherm's temperature, are said once in the caption.
        var constant = model
            .Columns.Where(column => (column.IsText || IsCondition(column)) && IsConstant(column, model.Count))
            .Take(model.Columns.Count - 1)
            .ToList();
        string[] name = model.Model == "data" ? [] : [$"<b>{Html.Text(model.Model)}</b>"];
        var caption = string.Join(" · ", name.Concat(constant.Select(Constant)));
        var companions = model.Columns.SelectMany(column => CompanionsOf(model, column)).OfType<ColumnView>();
        var columns = model.Columns.Except(constant).Except(companions).ToList();
        var rows = TableView.Excerpt(model.Count, WholeTable, RowsAtEachEnd).ToList();

        // A table too wide for paper is cut into even parts, each led by the conditions.
        var conditions = columns.TakeWhile(IsCondition).Take(3).ToList();
        var rest = columns.Skip(conditions.Count).ToList();
        var width = rest.Sum(column => CompanionsOf(model, column)[0] is null ? 1 : 2);
        var parts = Math.Max(1, (int)Math.Ceiling(width / (double)(ColumnsOnAPage - conditions.Count)));
        for (var part = 0; part < parts; part++)
        {
            var own = rest[(part * rest.Count / parts)..((part + 1) * rest.Count / parts)];
            WritePart(model, part == 0 ? caption : caption + " (continued)", [.. conditions, .. own], rows, page);
        }
    }

    private static void WritePart(ModelRows model, string caption, List<ColumnView> columns, List<int?> rows, TextWriter page)
    {
        page.WriteLine(
            $"<div class=\"scroll{(rows.Count <= RowsKeptOnAPage ? " short" : "")}\" tabindex=\"0\"><table>\n<caption>{caption}</caption>"
        );
        page.Write("<thead><tr><th class=\"row\">Row<small></small></th>");
        foreach (var column in columns)
        {
            page.Write(column.IsText ? "<th class=\"text\">" : "<th>");
            page.Write($"{Html.Quantity(column.Name)}<small>{Html.Unit(column.Unit)}</small></th>");
        }

        page.WriteLine("</tr></thead>\n<tbody>");
        var formats = columns.ConvertAll(column => Format(column, [.. rows.OfType<int>().Select(column.Number)]));
        var sureness = columns.ConvertAll(column => CompanionsOf(model, column));
        foreach (var entry in rows)
        {
            if (entry is not { } row)
            {
                var left = NumberText.Count(model.Count - 2 * RowsAtEachEnd);
                page.Write($"<tr class=\"gap\"><td colspan=\"{NumberText.Count(columns.Count + 1)}\">");
                page.WriteLine($"{left} more rows are in the CSV file</td></tr>");
                continue;
            }

            var warning = model.Notices.FirstOrDefault(notice => notice.Rows.Contains(row))?.Text;
            var remark = model.Reason(row) ?? warning;
            page.Write(
                remark is null
                    ? "<tr>"
                    : $"<tr class=\"{(model.Reason(row) is null ? "warned" : "failed")}\" title=\"{Html.Text(remark)}\">"
            );
            page.Write($"<td class=\"row\">{(remark is null ? "" : "! ")}{NumberText.Count(row + 1)}</td>");
            for (var at = 0; at < columns.Count; at++)
            {
                page.Write(
                    columns[at].IsText
                        ? $"<td class=\"text\">{Words(columns[at], row)}</td>"
                        : $"<td>{NumberCell(columns[at], sureness[at], formats[at], row)}</td>"
                );
            }

            page.WriteLine("</tr>");
        }

        page.WriteLine("</tbody></table></div>");
    }

    private static ColumnView?[] CompanionsOf(ModelRows model, ColumnView column) =>
        Array.ConvertAll(Companions, ending => model.Columns.FirstOrDefault(other => !column.IsText && other.Name == column.Name + ending));

    private static string NumberCell(ColumnView column, ColumnView?[] companions, Func<double, string> format, int row)
    {
        var value = column.Number(row);
        var text = companions[2] is { } error ? NumberText.WithError(value, error.Number(row)) : format(value);
        var band = new Interval(companions[0]?.Number(row) ?? double.NaN, companions[1]?.Number(row) ?? double.NaN);
        return Html.Number(text) + (band.To > band.From ? $" <span class=\"band\">({Html.Number(NumberText.Range(band))})</span>" : "");
    }

    /// <summary>A residual that happens to be tiny says no more than that it is about zero.</summary>
    private static Func<double, string> Format(ColumnView column, double[] shown) =>
        column.Name.StartsWith("residual", StringComparison.Ordinal)
            ? NumberText.ForColumn(shown, digitsOfLargest: 3, digitsOfSmallest: null)
            : NumberText.ForColumn(shown, digitsOfLargest: 5, digitsOfSmallest: 3);

    private static string Words(ColumnView column, int row)
    {
        var text = PlainText.Shortened(column.Text(row) ?? "", CellLength);
        return column.Name == "quantity" ? Html.Quantity(text) : Html.Text(text);
    }

    private static bool IsCondition(ColumnView column) => column.Name is "data" or "temperature" or "pressure" or "time";

    private static bool IsConstant(ColumnView column, int rows)
    {
        if (rows < 2 || column.IsText && column.Text(0) is null)
            return false;
        for (var row = 1; row < rows; row++)
        {
            if (column.IsText ? column.Text(row) != column.Text(0) : column.Number(row) != column.Number(0))
                return false;
        }

        return true;
    }

    private static string Constant(ColumnView column) =>
        column.IsText
            ? $"{Html.Quantity(column.Name)}: {Words(column, 0)}"
            : $"{Html.Quantity(column.Name)}: {Html.Number(NumberText.Rounded(column.Number(0), 6))} {Html.Unit(column.Unit)}".TrimEnd();
}
