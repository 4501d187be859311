using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Http;
using PolySorb.Engine;

namespace PolySorb.Workbench;

/// <summary>A file for the browser.</summary>
internal sealed record Download(string ContentType, byte[] Bytes)
{
    /// <summary>Where given, the browser saves it and does not show it.</summary>
    public string? Name { get; init; }
}

/// <summary>A request that is refused for a reason of the workbench's own.</summary>
internal sealed class RefusedException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Reads requests and writes answers, as JSON.</summary>
internal static class Exchange
{
    private const int StackBytes = 16 << 20;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(), new MissingAsNull() },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static async Task<T> Read<T>(HttpContext context) =>
        await JsonSerializer.DeserializeAsync<T>(context.Request.Body, Options, context.RequestAborted)
        ?? throw new JsonException("the request is empty");

    public static async Task Write(HttpContext context, object answer)
    {
        var response = context.Response;
        var file =
            answer as Download ?? new Download("application/json", [.. JsonSerializer.SerializeToUtf8Bytes(answer, Options), (byte)'\n']);
        if (!response.HasStarted)
            response.ContentType = file.ContentType;
        if (file.Name is not null)
            response.Headers.ContentDisposition = $"attachment; filename*=UTF-8''{Uri.EscapeDataString(file.Name)}";
        await response.Body.WriteAsync(file.Bytes, context.RequestAborted);
    }

    /// <summary>On a thread of its own, with the stack that the commands have. A plugin that hangs then holds up nothing else.</summary>
    public static Task<T> Apart<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(task.RunSynchronously, StackBytes) { IsBackground = true }.Start();
        return task;
    }

    /// <summary>The status and the answer for whatever went wrong.</summary>
    public static (int Status, object Answer) Complaint(Exception error)
    {
        var status = error switch
        {
            RefusedException refused => refused.Status,
            BadHttpRequestException bad => bad.StatusCode,
            JsonException => StatusCodes.Status400BadRequest,
            InputException or PluginException or NoSolutionException or IOException or UnauthorizedAccessException =>
                StatusCodes.Status422UnprocessableEntity,
            _ => StatusCodes.Status500InternalServerError,
        };
        var message = status switch
        {
            StatusCodes.Status413PayloadTooLarge =>
                $"the limit for a file is {StudyFolder.MostUploadBytes >> 20} MB; copy a larger one into the folder yourself",
            StatusCodes.Status500InternalServerError => $"PolySorb failed unexpectedly ({error.GetType().Name}: {error.Message})",
            _ => error.Message,
        };
        var problems = (error as InputException)?.Problems ?? [new InputProblem(default, message)];
        return (
            status,
            new
            {
                problems = problems
                    .Take(50)
                    .Select(problem => new
                    {
                        problem.Location.File,
                        problem.Location.Line,
                        problem.Location.Path,
                        problem.Cause,
                    }),
            }
        );
    }

    private sealed class MissingAsNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var value) && double.IsFinite(value)
                ? value
                : throw new JsonException("expected a number");

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
