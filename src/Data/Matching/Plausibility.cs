using static PolySorb.DataQuantities;

namespace PolySorb.Data;

/// <summary>Refuses values that cannot be right, and warns of those that hardly can.</summary>
internal static class Plausibility
{
    private const double ColdestLikelyKelvin = 150;

    /// <summary>A vapour can be a little supersaturated, but an activity of 50 is a percentage.</summary>
    private const double HighestActivity = 1.5;

    /// <summary>A gauge in vacuum reads a little to either side of zero. Such readings become zero, and larger ones are refused.</summary>
    public static double[] WithoutGaugeNoise(SourceColumn column, DataQuantity quantity, double[] values)
    {
        var lowest = quantity == Pressure || quantity == Activity ? values.Where(double.IsFinite).DefaultIfEmpty().Min() : 0;
        var share = lowest < 0 ? -lowest / values.Where(double.IsFinite).Max() : 0;
        if (share is not (> 0 and <= 0.01))
            return values;
        var text = $"{column} goes a little below zero, as a gauge does in vacuum, so those values were taken as zero";
        column.Table.Notify(new Notice(NoticeCodes.Data, share > 0.001 ? NoticeLevel.Warning : NoticeLevel.Note, text));
        return Array.ConvertAll(values, value => Math.Max(value, 0));
    }

    public static void Check(SourceColumn column, DataColumn read)
    {
        var quantity = read.Quantity;
        if (quantity == Temperature || quantity == Tg)
        {
            Refuse(value => value <= 0, "is at or below absolute zero; check the unit");
            if (!read.Unit.HasOffset)
                Warn(value => value < ColdestLikelyKelvin, "is very cold for a temperature in K; check that it is not in °C");
        }
        else if (quantity == Pressure || quantity == PartialPressure || quantity == Fugacity || quantity == VaporPressure)
        {
            Refuse(
                value => value < 0,
                read.Unit.HasOffset
                    ? "is below a full vacuum, which is impossible; check the unit"
                    : "is a negative absolute pressure. If the gauge reads 0 in the open air, "
                        + $"say so with {ColumnMap.Example(quantity.Name, column, $"{read.Unit}(g)")}"
            );
        }
        else if (quantity == VaporFraction || quantity == LiquidFraction || quantity == Activity || quantity == MassFraction)
        {
            var highest = quantity == Activity ? HighestActivity : 1 + 1e-12;
            Refuse(value => value > highest, $"makes the {quantity.Name} more than 1; if the column is in percent, give it the unit %");
        }

        if (SorbedAmounts.All.Contains(quantity))
            Warn(value => value < 0, "is a negative amount of gas");
        else if (quantity == SpecificVolume || quantity == Density || quantity == LiquidDensity)
            Refuse(value => value <= 0, "must be above zero");
        else if (IsNeverNegative(quantity))
            Refuse(value => value < 0, $"is negative, which the {quantity.Name} cannot be");

        void Refuse(Func<double, bool> isWrong, string cause)
        {
            if (FirstRow(isWrong) is { } row)
                throw column.Error($"{CellText.Quote(column[row])} {cause}", row);
        }

        void Warn(Func<double, bool> isOdd, string cause)
        {
            if (FirstRow(isOdd) is { } row)
                column.Table.Warn(
                    $"{CellText.Quote(column[row])} in {column.Table.Grid.RowWord} {column.Table.Grid.Line(row)}, {column}, {cause}"
                );
        }

        int? FirstRow(Func<double, bool> test)
        {
            for (var i = 0; i < read.Values.Count; i++)
            {
                if (test(read.Values[i]))
                    return column.Table.Rows[i];
            }

            return null;
        }
    }

    private static bool IsNeverNegative(DataQuantity quantity) =>
        quantity == VaporFraction
        || quantity == LiquidFraction
        || quantity == Activity
        || quantity == VaporDensity
        || quantity == Permeability
        || quantity == Permeance
        || quantity == Diffusivity;
}
