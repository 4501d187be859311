using PolySorb.Data.Files;

namespace PolySorb.Data;

/// <summary>Finds and reads the column that gives the uncertainty of another.</summary>
internal sealed class UncertaintyReader(SourceTable table, ColumnMap map, NameMatcher names)
{
    private static readonly string[] Marks =
    [
        "standarduncertainty",
        "standarddeviation",
        "standarderror",
        "uncertainty",
        "stderror",
        "stderr",
        "stddev",
        "stdev",
        "errorbar",
        "error",
        "sigma",
        "err",
        "unc",
        "std",
        "rsd",
        "sd",
        "σ",
        "±",
        "+/",
        "u",
    ];

    /// <summary>
    /// A column that holds an uncertainty, of what <c>Subject</c> names, or of something left unsaid where that is empty.
    /// </summary>
    private sealed record Marked(ColumnUnit Written, string Subject, bool SaysRelative)
    {
        public SourceColumn Column => Written.Column;

        public bool IsPercent => Written.Known?.Measure is { IsPlain: true, Factor: 0.01 };

        public bool IsPlusMinus => NameKey.Of(Column.Heading.Name) is "±" or "+/";
    }

    public (SourceColumn Source, DataColumn Column)? Read(SourceColumn source, string? gas, DataColumn measured)
    {
        if (Find(source, gas, measured) is not { } found)
            return null;
        var column = found.Column;
        var wanted = Unit.Parse(measured.Quantity.Unit);
        if (!Fits(found, measured))
            throw found.Written.Error(ColumnMap.Uncertainty, measured.Unit.Text);

        var bothPercent = found.IsPercent && !found.SaysRelative && measured.Unit.Text.Contains('%', StringComparison.Ordinal);
        if (bothPercent)
        {
            table.Warn(
                $"{column} was taken to have the same unit as {source}; "
                    + "if it is a percentage of each value, change its heading to 'relative uncertainty [%]'"
            );
        }

        var isRelative = found.SaysRelative || (found.IsPercent && !bothPercent);
        var unit = found.Written.Known ?? (isRelative ? Unit.Parse("") : measured.Unit);
        if (found.Written.Text is null && !isRelative && !found.IsPlusMinus)
            table.Warn($"{column} has no unit, so it was taken to have the same unit as {source}");

        var values = new NumberReader(column, unit).ReadAll();
        var scale = isRelative ? unit.Measure.Factor : unit.ConvertDifference(1, wanted);
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i] < 0 || (values[i] == 0 && Math.Abs(measured.Values[i]) > 0))
            {
                throw column.Error(
                    $"{CellText.Quote(column[table.Rows[i]])} cannot be an uncertainty, because it is not above zero; "
                        + "to ignore this column, state \"columns\": {\"uncertainty\": null}",
                    table.Rows[i]
                );
            }

            values[i] *= isRelative ? scale * Math.Abs(measured.Values[i]) : scale;
        }

        return (column, new DataColumn(measured.Quantity, column.Heading.Text, isRelative ? measured.Unit : unit, values));
    }

    private Marked? Find(SourceColumn source, string? gas, DataColumn measured)
    {
        var entries = map.For(ColumnMap.Uncertainty).ToList();
        if ((entries.Find(entry => names.SameGas(entry.Gas, gas)) ?? entries.Find(entry => entry.Gas is null)) is { } stated)
        {
            if (stated.Column is not { } column)
                return null;
            var marked = new Marked(ColumnUnit.Of(column, stated.UnitText), "", Mark(column)?.SaysRelative ?? false);
            var suitsAnother =
                marked.Written.Known is { } unit
                && table.Columns.Any(other => other != column && other.Heading.Unit?.ConvertsTo(unit) == true);
            return Fits(marked, measured) || !suitsAnother ? marked : null;
        }

        var all = table.Columns.Where(column => column != source && !map.Claims(column)).Select(Mark).OfType<Marked>().ToList();
        var found = all.FindAll(marked => Names(marked, source, gas, measured));
        if (found.Count == 0)
        {
            found = all.FindAll(marked =>
                marked.Subject.Length == 0
                && marked.Column.Index == source.Index + 1
                && (marked.Written.Known is null || Fits(marked, measured))
            );
        }

        if (found.Count == 0)
        {
            found = all.FindAll(marked => marked.Subject.Length == 0 && Fits(marked, measured) && !BelongsToNeighbour(marked, source));
            if (found is [{ } only] && only.Written.Known?.Measure.IsPlain != false)
                table.Warn($"{only.Column} was taken as the uncertainty of {source}");
        }

        if (found.Count < 2)
            return found.FirstOrDefault();
        var (first, second) = (found[0].Column, found[1].Column);
        throw second.Error(
            $"this column and {first} could both be the uncertainty of {source}; choose one, "
                + $"as in \"columns\": {{\"uncertainty\": \"{first.Heading.Text}\"}}"
        );
    }

    private bool Names(Marked marked, SourceColumn source, string? gas, DataColumn measured)
    {
        if (marked.Subject.Length == 0)
            return false;
        if (NameKey.Of(marked.Subject) == NameKey.Of(source.Heading.Name))
            return marked.Written.Known is null || Fits(marked, measured);
        var ofIt = names.Match(marked.Subject, measured.Quantity) is { } match
            ? names.SameGas(match.Gas, gas)
            : gas is not null && names.SameGas(marked.Subject, gas);
        return ofIt && Fits(marked, measured) && table.Named(marked.Subject).Count == 0;
    }

    /// <summary>An uncertainty that names nothing belongs to the column on its left, if it can.</summary>
    private bool BelongsToNeighbour(Marked marked, SourceColumn source)
    {
        if (marked.Column.Index == 0 || table.Columns[marked.Column.Index - 1] is not { Kind: CellKind.Number } left)
            return false;
        if (marked.Written.Known is { Measure.IsPlain: false } unit)
            return left.Heading.Unit?.ConvertsTo(unit) == true;

        // In "uptake, temperature, error" the error is hardly that of the temperature.
        var leftIsCondition = left.Heading.Unit is null || left.Heading.Unit.MeasuresCondition();
        return !leftIsCondition || marked.Column.Index < source.Index || marked.IsPlusMinus;
    }

    private static bool Fits(Marked marked, DataColumn measured)
    {
        if (marked.Written.Text is null)
            return true;
        if (marked.Written.Known is not { } unit)
            return false;
        return marked.SaysRelative ? unit.Measure.IsPlain : marked.IsPercent || unit.Measures(measured.Quantity);
    }

    private static Marked? Mark(SourceColumn column)
    {
        // In "u(P)" and "sd (uptake)" the brackets hold no unit.
        var heading = column.Heading;
        var subjectInBrackets = heading is { UnitText: not null, Unit: null } && heading.Text.EndsWith(')');
        var name = subjectInBrackets ? heading.Text : heading.Name;
        if (name.Length > DataLimits.HeadingLength)
            return null;
        var words = name.Replace("±", " ± ", StringComparison.Ordinal)
            .Replace("σ", " σ ", StringComparison.Ordinal)
            .Split([' ', '_', '.', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries)
            .ToList();
        var percent = words.Remove("%");
        var relative = words.RemoveAll(word => NameKey.Of(word) is "relative" or "rel") > 0;
        words.RemoveAll(word => NameKey.Of(word) is "of" or "in" or "absolute" or "abs");

        for (var length = Math.Min(2, words.Count); length > 0; length--)
        {
            foreach (var start in new[] { 0, words.Count - length })
            {
                var mark = NameKey.Of(string.Concat(words.GetRange(start, length)));
                if (!Marks.Contains(mark) || (mark == "u" && (start > 0 || words.Count == 1)) || column.Kind != CellKind.Number)
                    continue;
                words.RemoveRange(start, length);
                var written = subjectInBrackets ? new ColumnUnit(column, null, false) : ColumnUnit.Of(column, null);
                if (written.Text is null && (percent || mark == "rsd"))
                    written = written with { Text = "%" };
                return new Marked(written, string.Join(' ', words), relative || mark == "rsd");
            }
        }

        return null;
    }
}
