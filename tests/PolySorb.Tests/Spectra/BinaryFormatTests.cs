using PolySorb.Data.Files;
using static PolySorb.Tests.Spectra.MadeFiles;
using static PolySorb.Tests.Spectra.SpectrumFiles;

namespace PolySorb.Tests.Spectra;

internal sealed class BinaryFormatTests
{
    private static readonly double[] Grid = [4000, 3500, 3000];
    private static readonly DateTimeOffset SpcTime = new(2024, 2, 29, 13, 45, 0, TimeSpan.Zero);

    [Test]
    public void Omnic_spectrum()
    {
        var spectrum = Only(Omnic(86_400 + 61, OmnicHeader(3, 4000, 3000), (27, Latin("history", 8)), (3, Raw(0.5f, float.NaN, 6f))));
        AssertPoints(spectrum, Grid, [0.5, double.NaN, 6]);
        Assert.That((spectrum.XUnit, spectrum.YUnit, spectrum.Title), Is.EqualTo(("1/cm", "absorbance", "film 5 µm")));
        Assert.That(spectrum.RecordedAt, Is.EqualTo(new DateTimeOffset(1900, 1, 1, 0, 1, 1, TimeSpan.Zero)));
    }

    [Test]
    public void Omnic_group_has_an_axis_a_title_and_a_time_for_each_spectrum()
    {
        var spectra = Read(
            Omnic(
                0,
                OmnicHeader(3, 4000, 3000),
                OmnicTitle("late", 900),
                (3, Raw(1f, 2f, 3f)),
                OmnicHeader(2, 800, 900, xUnit: 3, yUnit: 16),
                OmnicTitle("early", 300),
                (3, Raw(1.5f, 0.5f))
            )
        ).Spectra;
        AssertPoints(spectra[0], Grid, [1, 2, 3]);
        AssertPoints(spectra[1], [800, 900], [1.5, 0.5]);
        Assert.That((spectra[1].XUnit, spectra[1].YUnit, spectra[1].Title), Is.EqualTo(("nm", "% transmittance", "early")));
        Assert.That(spectra[0].RecordedAt - spectra[1].RecordedAt, Is.EqualTo(TimeSpan.FromMinutes(10)));
    }

    [Test]
    public void Omnic_refuses_counts_that_disagree_and_blocks_that_overlap()
    {
        Assert.That(Refusal(Omnic(0, OmnicHeader(2, 1, 2), (3, Raw(1f, 2f, 3f)))), Does.Contain("states 2 points"));
        Assert.That(Refusal(Omnic(0, OmnicHeader(2, 1, 2), (3, Raw(1f, 2f))).With(322, Raw(340))), Does.Contain("overlaps"));
        Assert.That(Refusal(Latin("Spectral Exte File", 400).With(30, 65)), Does.Contain(".srs"));
    }

    [Test]
    public void Opus_gives_the_latest_result_first()
    {
        const uint earlier = OpusAbsorbance | 0x40000000;
        var spectra = Read(
            Opus(
                (OpusBackground, Raw(7f, 7f, 7f)),
                OpusAxis(OpusBackground),
                (earlier, Raw(9f, 9f, 9f)),
                OpusAxis(earlier),
                (OpusAbsorbance, Raw(1f, 2f, 3f, 99f)),
                OpusAxis(OpusAbsorbance, 0.5, ("DAT", "06/02/2020"), ("TIM", "13:09:58.095 (GMT+1)")),
                (OpusSample, Raw(5f, 5f, 5f)),
                OpusAxis(OpusSample),
                (0xA0, OpusParameters(("SNM", "film")))
            )
        ).Spectra;
        AssertPoints(spectra[0], Grid, [0.5, 1, 1.5]);
        Assert.That((spectra[0].XUnit, spectra[0].YUnit, spectra[0].Title), Is.EqualTo(("1/cm", "absorbance", "film (absorbance)")));
        Assert.That(spectra[0].RecordedAt, Is.EqualTo(new DateTimeOffset(2020, 2, 6, 13, 9, 58, 95, TimeSpan.FromHours(1))));
        Assert.That(spectra.Skip(1).Select(spectrum => spectrum.Y[0]), Is.EqualTo(new double[] { 9, 5, 7 }));
    }

    [Test]
    public void A_step_is_given_the_result_of_an_Opus_file_and_not_its_single_beams()
    {
        using var folder = new Support.ScratchFolder();
        var file = folder.Write(
            "film.0",
            Opus((OpusSample, Raw(5f, 5f, 5f)), OpusAxis(OpusSample), (OpusAbsorbance, Raw(1f, 2f, 3f)), OpusAxis(OpusAbsorbance))
        );
        var spectra = Support.Lab.Readers.Spectra(new DiskFile(file, "film.0"));
        AssertPoints(spectra.Single(), Grid, [1, 2, 3]);
    }

    [Test]
    public void Opus_pairs_blocks_of_one_type_by_their_range()
    {
        var spectra = Read(
            Opus(
                (OpusAbsorbance, Raw(1f, 2f, 3f)),
                (OpusAbsorbance, Raw(4f, 5f, 6f)),
                OpusAxis(OpusAbsorbance, 10, ("MNY", 40.0), ("MXY", 60.0)),
                OpusAxis(OpusAbsorbance, 2, ("MNY", 2.0), ("MXY", 6.0))
            )
        ).Spectra;
        AssertPoints(spectra[0], Grid, [40, 50, 60]);
        AssertPoints(spectra[1], Grid, [2, 4, 6]);
    }

    [Test]
    public void Opus_integers_compact_blocks_and_series()
    {
        const uint compact = OpusAbsorbance | 4 << 19,
            series = OpusAbsorbance | 2 << 19;
        var integers = Only(Opus((OpusTransmittance, Raw(1, 2, -1)), OpusAxis(OpusTransmittance, 0.25, ("DPF", 2))));
        AssertPoints(integers, Grid, [0.25, 0.5, -0.25]);
        Assert.That(integers.YUnit, Is.EqualTo("transmittance"));
        AssertPoints(Only(Opus((compact, Raw(99f, 1f, 2f, 3f)), OpusAxis(compact))), Grid, [1, 2, 3]);

        var content = Read(Opus((series, [.. Raw(0, 3, 24, 12, 4, 0), .. Raw(1f, 2f, 3f, 99f, 4f, 5f, 6f, 99f)]), OpusAxis(series)));
        AssertPoints(content.Spectra[1], Grid, [4, 5, 6]);
        Assert.That(content.Warnings.Single(), Does.Contain("2 of the 3"));
    }

    [Test]
    public void Opus_says_when_the_result_is_missing_short_or_altered()
    {
        Assert.That(
            Read(Opus((OpusBackground, Raw(7f, 7f, 7f)), OpusAxis(OpusBackground))).Warnings.Single(),
            Does.Contain("no absorbance")
        );
        Assert.That(Refusal(Opus((OpusAbsorbance, Raw(1f, 2f)), OpusAxis(OpusAbsorbance))), Does.Contain("needs 12 bytes"));
        var altered = Opus((OpusAbsorbance, Raw(1f, 2f, 9f)), OpusAxis(OpusAbsorbance, 1, ("MNY", 1.0), ("MXY", 3.0)));
        Assert.That(Read(altered).Warnings.Single(), Does.Contain("may be corrupt"));
    }

    [Test]
    public void Spc_floats_and_integers_of_both_widths()
    {
        var spectrum = Only(Spc(0, -128, 3, 1, SpcSubheader(), Raw(0.5f, -1f, 2f)));
        AssertPoints(spectrum, Grid, [0.5, -1, 2]);
        Assert.That((spectrum.XUnit, spectrum.YUnit, spectrum.Title), Is.EqualTo(("1/cm", "absorbance", "film")));
        Assert.That(spectrum.RecordedAt, Is.EqualTo(SpcTime));
        AssertPoints(Only(Spc(0, 3, 3, 1, SpcSubheader(exponent: 9), Raw(1 << 28, -1 << 29, 1 << 30))), Grid, [0.5, -1, 2]);
        AssertPoints(Only(Spc(0x01, 3, 3, 1, SpcSubheader(), Raw<short>(1 << 12, -1 << 13, 1 << 14))), Grid, [0.5, -1, 2]);
    }

    [Test]
    public void Spc_subfiles_have_their_own_exponent_and_time()
    {
        var spectra = Read(
            Spc(0x84, 7, 2, 2, Raw(10f, 30f), SpcSubheader(-1, z: 1, endZ: 3), Raw(1 << 30, 1 << 29), SpcSubheader(0), Raw(1 << 30, 0))
        ).Spectra;
        AssertPoints(spectra[0], [10, 30], [0.125, 0.0625]);
        AssertPoints(spectra[1], [10, 30], [0.25, 0]);
        Assert.That(spectra[1].RecordedAt, Is.EqualTo(SpcTime.AddMinutes(3)));
    }

    [Test]
    public void Spc_with_an_x_for_each_subfile_follows_its_directory()
    {
        byte[] one = [.. SpcSubheader(-128, points: 1), .. Raw(5f, 50f)],
            two = [.. SpcSubheader(-128, points: 2), .. Raw(6f, 7f, 60f, 70f)];
        AssertPoints(Read(Spc(0xC4, -128, 0, 2, one, two)).Spectra[1], [6, 7], [60, 70]);
        AssertPoints(Read(Spc(0xC4, -128, 600, 2, one, two, Raw(552, 48, 0, 512, 40, 0))).Spectra[1], [5], [50]);
        Assert.That(Refusal(Spc(0xC4, -128, 600, 2, one, two, Raw(512, 40, 0, 512, 40, 0))), Does.Contain("overlaps"));
    }

    [Test]
    public void Spc_labels_and_log()
    {
        byte[] log = [.. new byte[64].With(0, Raw(80, 4096, 64)), .. Latin("SCANS = 32\r\n", 16)];
        var content = Read(Spc(0x20, -128, 3, 1, SpcSubheader(), Raw(1f, 2f, 3f), log).With(218, Latin("\0%T", 3)).With(248, Raw(556)));
        Assert.That(
            (content.Spectra[0].XUnit, content.Spectra[0].YUnit, content.Metadata["SCANS"]),
            Is.EqualTo(("1/cm", "% transmittance", "32"))
        );
    }

    [Test]
    public void Old_spc_has_the_halves_of_its_integers_swapped()
    {
        byte[] values = [0x01, 0x00, 0x03, 0x02, 0xFF, 0xFF, 0xFE, 0xFF];
        AssertPoints(Only(OldSpc(0, 32, SpcSubheader(), values)), [100, 200], [0x00010203, -2]);
        AssertPoints(Read(OldSpc(0x04, 0, SpcSubheader(32), values, SpcSubheader(33), values)).Spectra[1], [100, 200], [0x00020406, -4]);
    }

    [Test]
    public void Spc_says_when_its_counts_do_not_fit_the_file()
    {
        Assert.That(Refusal(Spc(0, -128, int.MaxValue, 1, SpcSubheader(), Raw(1f))), Does.Contain("cut off or corrupt"));
        Assert.That(Read(Spc(0, -128, 2, 1, SpcSubheader(), Raw(1f, 2f, 3f))).Warnings.Single(), Does.Contain("does not account"));
        Assert.That(Refusal(Spc(0, 0, 1, 1).With(1, 0x4C)), Does.Contain("big-endian"));
    }

    [Test]
    public void PerkinElmer_spectrum_is_dated_by_the_start_of_its_history()
    {
        var spectrum = Only(PerkinElmer());
        AssertPoints(spectrum, Grid, [99.5, 1.25, 80]);
        Assert.That((spectrum.XUnit, spectrum.YUnit, spectrum.Title), Is.EqualTo(("1/cm", "% transmittance", "film")));
        Assert.That(spectrum.RecordedAt, Is.EqualTo(new DateTimeOffset(2006, 3, 9, 9, 17, 56, TimeSpan.FromHours(1))));
    }

    [Test]
    public void PerkinElmer_refuses_an_axis_that_does_not_fit()
    {
        Assert.That(Refusal(PerkinElmer(step: -1)), Does.Contain("does not fit the step"));
        Assert.That(Refusal(PerkinElmer(points: 2)), Does.Contain("24 bytes for 2 points"));
    }

    private static void AssertPoints(Spectrum spectrum, double[] x, double[] y)
    {
        Assert.That(spectrum.X, Is.EqualTo(x));
        Assert.That(spectrum.Y, Is.EqualTo(y));
    }
}
