using System.Text;
using static PolySorb.Tests.Spectra.SpectrumFiles;

namespace PolySorb.Tests.Spectra;

internal sealed class TwoColumnTests
{
    [TestCase("4000.5,0.25\n3999,-1.5e-003\n")]
    [TestCase("4000.5, 0.25,\r\n3999, -0.0015,\r\n,,\r\n")]
    [TestCase("4000,5;0,25\r3999;-0,0015")]
    [TestCase("4000,5\t0,25\n\n3999\t\u22121,5E-3\n# end\n; end")]
    [TestCase("  4000,5   0,25\n  3999  -0,0015\n")]
    [TestCase("\"4000,5\",\"0,25\"\n\"3999\",\"-0,0015\"\n")]
    [TestCase("A film\nResolution,4\n\nx,y\n4000.5,.25\n3999,-.0015\n")]
    public void Any_separator_and_decimal_mark_gives_the_same_points(string text)
    {
        var spectrum = Only(text);
        Assert.That(spectrum.X, Is.EqualTo(new[] { 4000.5, 3999 }));
        Assert.That(spectrum.Y, Is.EqualTo(new[] { 0.25, -0.0015 }));
        Assert.That((spectrum.XUnit, spectrum.YUnit), Is.EqualTo(("", "")));
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    [TestCase("utf-16BE")]
    [TestCase("latin1")]
    public void Any_encoding_is_read(string encoding) =>
        Assert.That(Only(Encoding.GetEncoding(encoding).GetBytes("µm;%T\n2,5;90\n2,6;80\n")).XUnit, Is.EqualTo("um"));

    [TestCase("cm-1,A", ',', "1/cm", "absorbance")]
    [TestCase("Wavenumber [cm⁻¹];Transmittance (%)", ';', "1/cm", "% transmittance")]
    [TestCase("Wavelength (nm) Abs", ' ', "nm", "absorbance")]
    [TestCase("Wavenumber,Transmittance\n1/cm,%", ',', "1/cm", "% transmittance")]
    [TestCase("Wavelength,Intensity", ',', "", "")]
    [TestCase("time,T", ',', "", "")]
    [TestCase("XUNITS\t1/CM\nYUNITS\tABSORBANCE\nNPOINTS\t2\nXYDATA", '\t', "1/cm", "absorbance")]
    public void Units_are_taken_only_where_stated(string heading, char separator, string xUnit, string yUnit)
    {
        var spectrum = Only($"{heading}\n1{separator}0.5\n2{separator}0.7\n");
        Assert.That((spectrum.XUnit, spectrum.YUnit), Is.EqualTo((xUnit, yUnit)));
    }

    [Test]
    public void A_marked_gap_has_no_value() => Assert.That(Only("1,#NaN\n2,3\n").Y, Is.EqualTo(new[] { double.NaN, 3 }));

    [TestCase("4000,5,0,25\n3999,5,0,35\n", "file:1: '4000,5,0,25' has 4 columns")]
    [TestCase("4.000;0,25\n3.999;0,35\n", "one decimal mark")]
    [TestCase("1,2\n2,oops\n3,4\n", "file:2:")]
    [TestCase("1,oops\n2,3\n3,4\n", "file:1:")]
    [TestCase("1,2\n2,3\noops,4\n", "file:3:")]
    [TestCase("1,2\n#DIV/0!,3\n3,4\n", "file:2:")]
    [TestCase("x;y\n4.000,5;1\n3.999,5;2\n", "file:2: '4.000,5;1' is not two numbers")]
    [TestCase("1,2\n2,3\n3,", "cut off")]
    [TestCase("1,2\n2,3\nsecond scan\n1,2\n", "file:3: 'second scan' is text between")]
    [TestCase("Absorbance,Wavenumber\n1,2\n2,3\n", "swap the columns")]
    [TestCase("NPOINTS,3\n1,2\n2,3\n", "NPOINTS is 3")]
    [TestCase("TITLE=film\n##YFACTOR=2\n##XYPOINTS=(XY..XY)\n1,2\n2,3\n##END=\n", "JCAMP-DX")]
    public void What_could_be_misread_is_refused(string text, string message) => Assert.That(Refusal(text), Does.Contain(message));

    [Test]
    public void A_cut_inside_the_last_number_is_refused() =>
        Assert.That(Refusal(string.Concat(Enumerable.Range(1, 60).Select(x => $"{x},1.25e-003\n"))[..^2]), Does.Contain("cut off"));

    [TestCase("1,2\n2,3\n1,2\n", "turns back")]
    [TestCase("n/a,1\n1,2\n2,3\n", "taken as a heading")]
    [TestCase("1,2\n2,3\nEnd of data\n", "left out")]
    [TestCase("4,000\t12\n3,999\t13\n", "decimal comma")]
    public void A_doubt_is_a_warning(string text, string warning) => Assert.That(Read(text).Warnings.Single(), Does.Contain(warning));
}
