using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using PolySorb.Data.Files;

namespace PolySorb.Data.Json;

/// <summary>Reads the JSON files that users write: comments and trailing commas are fine, a key given twice is not.</summary>
internal static class JsonFile
{
    private const string OtherCodePage =
        "The file is not in UTF-8 but in a code page such as Shift-JIS, GBK or Windows-1251, so its letters are misread; save it as UTF-8.";

    public static JsonValue Read(string path, string shownName)
    {
        var bytes = UserFile.ReadAllBytes(path, shownName, Limits.JsonBytes);
        if (!TextDecoder.IsOtherCodePage(bytes))
            return Parse(TextDecoder.Decode(bytes), shownName);
        try
        {
            return new JsonValue(Parse(TextDecoder.Decode(bytes), shownName).Token, shownName) { Doubt = OtherCodePage };
        }
        catch (InputException error)
        {
            throw new InputException([new InputProblem(new InputLocation(shownName), OtherCodePage), .. error.Problems]);
        }
    }

    public static JsonValue Parse(string text, string file)
    {
        using var reader = new JsonTextReader(new StringReader(text))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = Limits.JsonDepth,
        };
        try
        {
            var token = JToken.ReadFrom(
                reader,
                new JsonLoadSettings
                {
                    CommentHandling = CommentHandling.Ignore,
                    DuplicatePropertyNameHandling = DuplicatePropertyNameHandling.Error,
                }
            );
            while (reader.Read())
            {
                if (reader.TokenType != JsonToken.Comment)
                    throw new JsonReaderException("There is more after the closing brace.");
            }

            return new JsonValue(token, file);
        }
        catch (JsonReaderException error)
        {
            // The reader appends the place to its message, and the place is given apart here.
            var place = FormattableString.Invariant($" Path '{error.Path}', line {error.LineNumber}, position {error.LinePosition}.");
            var cause = error.Message.Replace(place, "", StringComparison.Ordinal);
            if (string.IsNullOrWhiteSpace(text))
                cause = "the file is empty";
            else if (reader.Depth >= Limits.JsonDepth)
                cause = $"it is nested deeper than the limit of {Limits.JsonDepth} levels";
            if (text.AsSpan().ContainsAny('“', '”'))
                cause += " The file has typographic quotes; JSON needs straight ones (\").";
            throw new InputException(new InputLocation(file, reader.LineNumber, error.Path), $"this is not valid JSON: {cause}");
        }
    }

    /// <summary>Refuses a file of a format that this version does not know.</summary>
    public static void RequireFormat(SettingValue root, int newest)
    {
        if (!root.IsGroup)
            throw root.Error("expected an object in braces");
        var format = root["format"] ?? throw root.Error($"'format' is missing; start the file with \"format\": {newest}");
        if (format.Count() < 1 || format.Count() > newest)
            throw format.Error($"this version of PolySorb reads format {newest}, not format {format.Count()}; a newer version may read it");
    }
}
