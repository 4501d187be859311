using Newtonsoft.Json.Linq;

namespace PolySorb.Data.Json;

/// <summary>Checks what the user wrote against declared settings.</summary>
internal static class SettingsCheck
{
    public static void Check(SettingValue group, IEnumerable<Setting> declared, Problems problems)
    {
        var settings = declared.ToList();
        problems.Try(() => group.RefuseUnknownKeys([.. settings.Select(setting => setting.Name)]));
        if (!group.IsGroup)
            return;
        foreach (var setting in settings)
        {
            if (group[setting] is { } value)
                problems.Try(() => CheckValue(value, setting, problems));
            else if (setting.Required)
                problems.Try(() => group.Required(setting));
        }
    }

    public static string Choice(SettingValue value, IReadOnlyList<string> choices) =>
        choices.Contains(value.Text())
            ? value.Text()
            : throw value.Error($"'{value.Text()}' is not one of the choices; {Spelling.Hint(value.Text(), choices)}");

    private static void CheckValue(SettingValue value, Setting setting, Problems problems)
    {
        switch (setting.Kind)
        {
            case SettingKind.Text when setting.Choices.Count > 0:
                Choice(value, setting.Choices);
                break;
            case SettingKind.Text:
                value.Text();
                break;
            case SettingKind.Flag:
                value.Flag();
                break;
            case SettingKind.Count:
                CheckSign(value, setting, value.Count());
                break;
            case SettingKind.Quantity:
                CheckSign(value, setting, value.Quantity(setting.Unit));
                break;
            case SettingKind.Sweep:
                CheckSign(value, setting, value.Sweep(setting.Unit).Min());
                break;
            case SettingKind.Range:
                CheckSign(value, setting, value.Range(setting.Unit).From);
                break;
            case SettingKind.Group:
                Check(value, setting.Members, problems);
                break;
            case SettingKind.Names when value.Items.Count == 0 && setting.Required:
                throw value.Error("the list is empty");
            case SettingKind.Names:
                CheckEach(value.Items, setting with { Kind = SettingKind.Text }, problems);
                break;
            case SettingKind.List when value is JsonValue { Token: not JArray }:
                throw value.Error("expected a list in square brackets");
            case SettingKind.List:
                CheckEach(value.Items, setting.Item, problems);
                break;
            case SettingKind.Map:
                CheckEach([.. value.Members.Select(member => member.Value)], setting.Item, problems);
                break;
            default:
                break;
        }
    }

    private static void CheckEach(IEnumerable<SettingValue> values, Setting? item, Problems problems)
    {
        if (item is null)
            return;
        foreach (var value in values)
            problems.Try(() => CheckValue(value, item, problems));
    }

    private static void CheckSign(SettingValue value, Setting setting, double lowest)
    {
        if (setting.Positive && lowest <= 0)
            throw value.Error($"this value must be above 0 {setting.Unit}".TrimEnd());
    }
}
