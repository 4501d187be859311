using OxyPlot.Axes;

namespace PolySorb.Reporting;

/// <summary>A logarithmic axis that is labelled at round numbers, whether it spans less than one decade or dozens.</summary>
internal sealed class DecadeAxis : LogarithmicAxis
{
    private const int MostLabels = 8;

    public DecadeAxis() => LabelFormatter = Label;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        var decades = Math.Log10(Maximum) - Math.Log10(Minimum);
        var stride = (int)(decades / MostLabels) + 1;
        List<double> major = [],
            minor = [];
        for (var exponent = NumberText.Exponent(Minimum); exponent <= NumberText.Exponent(Maximum); exponent++)
        {
            for (var digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                var value = digit * Math.Pow(10, exponent);
                if (value < Minimum * (1 - 1e-9) || value > Maximum * (1 + 1e-9))
                    continue;
                var isLabelled = digit == 1 ? exponent % stride == 0 : decades < 0.75 || decades < 1.9 && digit is 2 or 5;
                (isLabelled ? major : minor).Add(value);
            }
        }

        majorLabelValues = major;
        majorTickValues = major;
        minorTickValues = minor;
    }

    private string Label(double value)
    {
        if (Minimum > 9e-4 && Maximum < 6e4)
            return NumberText.Rounded(value, 1);
        var exponent = NumberText.Exponent(value);
        var digit = NumberText.Rounded(value / Math.Pow(10, exponent), 1);
        var power = Typeset.PowerOfTen(NumberText.Count(exponent));
        return digit == "1" ? power : $"{digit}×{power}";
    }
}
