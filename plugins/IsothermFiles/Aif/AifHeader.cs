using System.Globalization;

namespace PolySorb.IsothermFiles.Aif;

/// <summary>What the step's settings say about the experiment and the sample.</summary>
internal sealed class AifHeader
{
    private static readonly Setting Material = new(
        "material",
        SettingKind.Text,
        "the material's name; needed unless the step or the data has a polymer"
    );
    private static readonly Setting Date = new(
        "date",
        SettingKind.Text,
        "the date of the measurement, such as 2024-05-31 or 2024-05-31T14:30:00"
    );
    private static readonly Setting SampleMass = new("sampleMass", SettingKind.Quantity, "the sample's dry mass")
    {
        Unit = "g",
        Positive = true,
    };

    private static readonly (string Key, Setting Setting)[] Texts =
    [
        ("_exptl_operator", new("operator", SettingKind.Text, "the person who made the measurement")),
        ("_exptl_date", Date),
        ("_exptl_instrument", new("instrument", SettingKind.Text, "the instrument's name")),
        ("_exptl_method", new("method", SettingKind.Text, "how the amounts were found, such as gravimetric, volumetric or a model's name")),
        (
            "_exptl_isotherm_type",
            new("isothermType", SettingKind.Text, "the kind of the amounts") { Choices = ["absolute", "excess", "net"] }
        ),
        ("_adsnt_sample_id", new("sample", SettingKind.Text, "the sample's code")),
        ("_citation_doi", new("doi", SettingKind.Text, "the publication that the data is from")),
    ];

    private readonly SettingValue settings;

    public AifHeader(SettingValue settings)
    {
        this.settings = settings;
        string[] forms = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];
        if (
            settings[Date] is { } date
            && !DateTimeOffset.TryParseExact(date.Text(), forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out _)
        )
            throw date.Error("AIF takes a date as 2024-05-31 or 2024-05-31T14:30:00");
        Stated = [.. Texts.Where(text => settings[text.Setting] is not null).Select(text => (text.Key, settings[text.Setting]!.Text()))];
        Grams = settings[SampleMass]?.Quantity("g");
    }

    public static IReadOnlyList<Setting> Settings => [Material, .. Texts.Select(text => text.Setting), SampleMass];

    public IReadOnlyList<(string Key, string Text)> Stated { get; }

    public double? Grams { get; }

    public string MaterialOf(MeasuredIsotherm isotherm) =>
        new[] { settings[Material]?.Text(), isotherm.Material }.FirstOrDefault(name => !string.IsNullOrWhiteSpace(name))
        ?? throw settings.Error("AIF needs the material's name; give this step a \"material\"");
}
