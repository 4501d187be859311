using System.Text;
using static PolySorb.Tests.Spectra.MadeFiles;
using static PolySorb.Tests.Spectra.SpectrumFiles;

namespace PolySorb.Tests.Spectra;

internal sealed class JcampTests
{
    private const string Plain = "1 20 24 28 32 32 32 -6";

    [TestCase(Plain)]
    [TestCase("1 2.0E+01 24. .28e+2\n4, 32, 32 $$ a comment\n\n6\t32 -60e-1")]
    [TestCase("1+20+24+28+32+32+32-6")]
    [TestCase("1B0B4B8C2C2C2f")]
    [TestCase("1B0B4B8C2Uf")]
    [TestCase("1B0MMM%%l8\n7f")]
    [TestCase("1B0MU%Tl8")]
    [TestCase("1B0MSMT\n4C2U\n7f")]
    [TestCase("1 20M+28M\n4C2%\n5C2 32-6")]
    public void Every_compression_gives_the_same_points(string table)
    {
        var spectrum = Only(Jcamp(table));
        Assert.That(spectrum.X, Is.EqualTo(new double[] { 1, 2, 3, 4, 5, 6, 7 }));
        Assert.That(spectrum.Y, Is.EqualTo(new double[] { 10, 12, 14, 16, 16, 16, -3 }));
        Assert.That((spectrum.XUnit, spectrum.YUnit, spectrum.Title), Is.EqualTo(("1/cm", "absorbance", "film")));
    }

    [Test]
    public void An_E_without_a_sign_is_a_digit_and_a_question_mark_is_no_value() =>
        Assert.That(Only(Jcamp("1E610e2?\n4@V")).Y, Is.EqualTo(new[] { 2805, -26, double.NaN, 0, 0, 0, 0 }));

    [TestCase("XYPOINTS=(XY..XY)")]
    [TestCase("Peak_Table= (XY..XY)")]
    [TestCase("XYDATA=(XY..XY)")]
    public void Pairs_take_both_factors(string form)
    {
        var spectrum = Only(Jcamp("1,2; 3, 4\n9 -6", form, "##XFACTOR=10\n", points: 3));
        Assert.That(spectrum.X, Is.EqualTo(new double[] { 10, 30, 90 }));
        Assert.That(spectrum.Y, Is.EqualTo(new double[] { 1, 2, -3 }));
    }

    [Test]
    public void Blocks_keep_their_order_and_their_own_headers()
    {
        var content = Read(
            JcampLink(Jcamp(Plain), "##TITLE=structure\n##END=\n", Jcamp("1HY").Replace("0.5", "10", StringComparison.Ordinal))
        );
        Assert.That(content.Spectra.Select(spectrum => spectrum.Y[0]), Is.EqualTo(new double[] { 10, 80 }));
        Assert.That(content.Warnings, Is.Empty);
    }

    [Test]
    public void Any_encoding_and_line_end_is_read() =>
        Assert.That(Only(Encoding.Unicode.GetBytes($"\uFEFF\n{Jcamp(Plain)}\u001A".Replace('\n', '\r'))).Y[^1], Is.EqualTo(-3));

    [TestCase("1 2 2 2 1 2 3 2", "transmittance")]
    [TestCase("1 190 180 20 1 100 190 200", "% transmittance")]
    public void The_values_decide_whether_transmittance_is_a_percentage(string table, string unit) =>
        Assert.That(Only(Jcamp(table).Replace("ABSORBANCE", "TRANSMITTANCE", StringComparison.Ordinal)).YUnit, Is.EqualTo(unit));

    [TestCase("##LONGDATE=2024/02/29 13:45:10.5 +0130\n", "2024-02-29T13:45:10.5000000+01:30")]
    [TestCase("##LONG DATE=2024/02/29\n##TIME=13:45:10\n", "2024-02-29T13:45:10.0000000+00:00")]
    [TestCase("##DATE=01/02/03\n##TIME=13:45:10\n", null)]
    [TestCase("##LONGDATE=2024/02/29 01:45:10 PM\n", null)]
    public void Only_a_certain_time_is_taken(string records, string? time) =>
        Assert.That(Only(Jcamp(Plain, more: records)).RecordedAt?.ToString("O"), Is.EqualTo(time));

    [TestCase("1B0MM\n3B9M%%l8", "file:11: the Y check fails")]
    [TestCase("1 1 2 3", "file:9: the table has 3 points, but ##NPOINTS= is 7")]
    [TestCase("1 1 2 3 4 5 6 7 8", "file:10: the table has more points")]
    [TestCase("1As99999999999999999999", "more points")]
    [TestCase("1ATTT", "repeat count")]
    [TestCase("1JJJJJJJ", "the first y")]
    [TestCase("1?JJJJJJ", "follows a missing value")]
    [TestCase("1 1 2 x 4 5 6 7", "the character 'x'")]
    [TestCase("1 1 2.3.4 4 5 6 7", "not a number")]
    public void A_corrupt_table_is_refused(string table, string message) => Assert.That(Refusal(Jcamp(table)), Does.Contain(message));

    [TestCase("1B0MU%Tl8\n7@", "", "Y check")]
    [TestCase("1 1 2 3\n40 4 5 6 7", "", "starts at x = 40")]
    [TestCase(Plain, "##FIRSTY=1000\n", "##FIRSTY= is 1000")]
    public void A_failed_weak_check_is_a_warning(string table, string more, string warning) =>
        Assert.That(Read(Jcamp(table, more: more)).Warnings.Single(), Does.Contain(warning));

    [Test]
    public void A_doubtful_header_is_refused()
    {
        Assert.That(Refusal(Jcamp(Plain, more: "##YFACTOR=2\n")), Does.Contain("contradicts line 7"));
        Assert.That(Refusal(Jcamp(Plain, more: "##XFACTOR=one\n")), Does.Contain("not a number"));
        Assert.That(Refusal(Jcamp("1 2 3", "XYPOINTS=(XY..XY)")), Does.Contain("odd count"));
        Assert.That(Refusal(Jcamp("", "NTUPLES=NMR")), Does.Contain("NTUPLES"));
    }

    [Test]
    public void Repeat_counts_cannot_expand_a_small_file_without_bound()
    {
        Assert.That(Refusal(Jcamp("1AT000000000", points: 2_000_000_000)), Does.Contain("the limit is"));
        Assert.That(
            Refusal(JcampLink([.. Enumerable.Repeat(Jcamp("1AW00000", points: 500_000), 20)])),
            Does.Contain("the limit for a file of")
        );
    }
}
