namespace PolySorb.Data;

/// <summary>Reads the values of a quantity from the columns that hold it.</summary>
internal static class QuantityReader
{
    /// <summary>Of columns that agree, the fullest and then the most precise.</summary>
    public static Candidate Choose(List<Candidate> candidates)
    {
        // Elapsed time starts at any moment, and a date is only a part of the time, so these cannot be compared.
        if (candidates.Count > 1)
            candidates = [.. candidates.GroupBy(TimeRank).MinBy(group => group.Key)!];
        if (candidates.Count == 1)
            return candidates[0];

        var readings = candidates
            .Select(candidate => (Candidate: candidate, Values: Values(candidate), Rounding: Rounding(candidate)))
            .OrderBy(reading => reading.Values.Count(double.IsNaN))
            .ThenBy(reading => reading.Rounding.Sum())
            .ToList();
        var best = readings[0];
        foreach (var other in readings.Skip(1))
        {
            for (var i = 0; i < best.Values.Length; i++)
            {
                var allowed = best.Rounding[i] + other.Rounding[i] + 1e-9 * Math.Abs(best.Values[i]);
                if (double.IsNaN(other.Values[i]) || Math.Abs(best.Values[i] - other.Values[i]) <= allowed)
                    continue;
                throw Disagreement(best.Candidate, other.Candidate, best.Candidate.Column.Table.Rows[i]);
            }
        }

        return best.Candidate;
    }

    /// <summary>The values in the quantity's own unit.</summary>
    public static double[] Values(Candidate candidate)
    {
        var (quantity, unit) = candidate.Holds!.Value;
        if (candidate.Column.Kind == CellKind.Moment)
            return TimeReader.Read(candidate.Column);
        var values = Values(candidate.Column, unit, Unit.Parse(quantity.Unit));
        return candidate.Divisor == 1 ? values : Array.ConvertAll(values, value => value / candidate.Divisor);
    }

    public static double[] Values(SourceColumn column, Unit written, Unit wanted)
    {
        var values = new NumberReader(column, written).ReadAll();
        var scale = written.ConvertDifference(1, wanted);
        var shift = written.Convert(0, wanted);
        for (var i = 0; i < values.Length; i++)
        {
            // A full vacuum in a gauge unit must come out as 0, and not as a rounding error below it.
            values[i] = values[i] * scale + shift;
            if (Math.Abs(values[i]) < 1e-12 * Math.Abs(shift))
                values[i] = 0;
            if (double.IsInfinity(values[i]))
                throw column.Error("the number is too large", column.Table.Rows[i]);
        }

        return values;
    }

    /// <summary>Plain numbers come first, then clock times, then dates alone.</summary>
    private static int TimeRank(Candidate candidate)
    {
        if (candidate.Column.Kind != CellKind.Moment)
            return 0;
        return TimeReader.HoldsDatesOnly(candidate.Column) ? 2 : 1;
    }

    /// <summary>Half of each value's last digit, in the quantity's own unit.</summary>
    private static double[] Rounding(Candidate candidate)
    {
        var rows = candidate.Column.Table.Rows;
        if (candidate.Column.Kind == CellKind.Moment)
            return Array.ConvertAll(rows, _ => 0.5);
        var (quantity, unit) = candidate.Holds!.Value;
        var reader = new NumberReader(candidate.Column, unit);
        var half = unit.ConvertDifference(0.5, Unit.Parse(quantity.Unit)) / candidate.Divisor;
        return Array.ConvertAll(rows, row => reader.Read(row) is { } number ? half * Math.Pow(10, number.LastDigit) : 0);
    }

    private static InputException Disagreement(Candidate one, Candidate other, int row)
    {
        var (first, second) = one.Column.Index < other.Column.Index ? (one.Column, other.Column) : (other.Column, one.Column);
        var key = QuantityMatcher.Key(one.Holds!.Value.Quantity, one.Gas);
        var heading = first.Heading.Text == second.Heading.Text ? first.Place : first.Heading.Text;
        return new InputException(
            first.Table.Grid.Locate(row),
            $"{first} and {second} could both be the {key}, "
                + $"and they disagree ({CellText.Quote(first[row])} and {CellText.Quote(second[row])}); "
                + $"choose one, as in \"columns\": {{\"{key}\": \"{heading}\"}}"
        );
    }
}
