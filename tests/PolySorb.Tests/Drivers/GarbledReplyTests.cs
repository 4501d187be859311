using System.Globalization;
using System.Text.RegularExpressions;

namespace PolySorb.Tests.Drivers;

/// <summary>
/// One damaged reply among good ones. With no checksum, only a character that turns into another valid one may get through.
/// </summary>
internal sealed partial class GarbledReplyTests
{
    private const string Likely = "0123456789+-., eEgmkSDN\r\n\0";

    public static IEnumerable<TestCaseData> Protocols() =>
        [
            new("mettler-toledo", "", "SI\r\n", "S D   -50.1234 mg", 1e-3, 0),
            new("sartorius", "", "\eP\r\n", "N     -  50.1234 mg ", 1e-3, 0),
            new("sartorius", "", "\eP\r\n", "+   123.56 g  ", 1, 0),
            new("mks-651c", "fullScale: '1 MPa'", "R5\r\n", "P+25.37", 0.01, 0),
            new("julabo", "", "IN_PV_00\r", "29.45", 1, 273.15),
            new("cahn-serial", "poll: '?', pattern: '{value} mg', unit: 'mg'", "?", "-50.1234 mg", 1e-3, 0),
            new("lauda", "", "IN_PV_00\r\n", "-29.45", 1, 273.15),
            new("scpi-gauge", "unit: 'bar'", ":SENS:PRES?\r\n", ":SENS:PRES 12.3456", 0.1, 0),
        ];

    [TestCaseSource(nameof(Protocols))]
    public void A_cut_or_doubled_reply_never_changes_the_value(
        string id,
        string settings,
        string poll,
        string good,
        double factor,
        double offset
    )
    {
        var damaged = Enumerable
            .Range(0, good.Length)
            .SelectMany(at =>
                new[]
                {
                    good[..at],
                    good[at..],
                    good.Remove(at, 1),
                    good.Insert(at, good[at..(at + 1)]),
                    good[..at] + good,
                    good + good[at..],
                }
            );
        foreach (var reply in damaged)
        {
            if (ValueOf(id, settings, poll, good, reply) is { } value)
                Assert.That(value, Is.EqualTo(Shown(good) * factor + offset).Within(1e-9), reply);
        }
    }

    [TestCaseSource(nameof(Protocols))]
    public void A_corrupted_reply_is_a_fault_or_the_number_that_it_shows(
        string id,
        string settings,
        string poll,
        string good,
        double factor,
        double offset
    )
    {
        var (random, faults) = (new Random(651), 0);
        for (var trial = 0; trial < 1000; trial++)
        {
            var characters = good.ToCharArray();
            for (var left = random.Next(1, 3); left > 0; left--)
                characters[random.Next(good.Length)] = random.Next(2) == 0 ? (char)random.Next(256) : Likely[random.Next(Likely.Length)];
            var reply = new string(characters);
            if (ValueOf(id, settings, poll, good, reply) is not { } value)
                faults++;
            else
                Assert.That(
                    (value - offset) / factor,
                    Is.EqualTo(Shown(good)).Within(1e-6).Or.EqualTo(Shown(reply)).Within(1e-7).Percent,
                    reply
                );
        }

        Assert.That(faults, Is.GreaterThan(600));
    }

    [TestCase("mks-651c", "fullScale: '1 MPa'", "R5\r\n", "P+0.37", "P+0037"), TestCase("julabo", "", "IN_PV_00\r", "29.45", "29445")]
    [TestCase("cahn-serial", "poll: '?', pattern: '{value}', unit: 'mg'", "?", "50.1234", "5001234")]
    [TestCase("cahn-serial", "poll: '?', pattern: '{value}', unit: 'mg'", "?", "50.1234", "50.12e4")]
    public void A_digit_in_place_of_the_point_or_an_exponent_in_place_of_a_digit_is_caught(
        string id,
        string settings,
        string poll,
        string good,
        string bad
    ) => Assert.That(ValueOf(id, settings, poll, good, bad), Is.Null.Or.EqualTo(ValueOf(id, settings, poll, good, good)));

    private static double? ValueOf(string id, string settings, string poll, string good, string damaged)
    {
        var bench = new Bench(id, settings).Simulated().On(poll, good).Started();
        bench.Value();
        try
        {
            return bench.On(poll, damaged, good).Value();
        }
        catch (InstrumentFaultException)
        {
            return null;
        }
    }

    /// <summary>NaN unless the reply holds exactly one number.</summary>
    private static double Shown(string reply) =>
        Number().Matches(reply) is [var only]
            ? double.Parse(only.Value.Replace(" ", "", StringComparison.Ordinal), CultureInfo.InvariantCulture)
            : double.NaN;

    [GeneratedRegex(@"[-+]? *[0-9]*\.?[0-9]+")]
    private static partial Regex Number();
}
