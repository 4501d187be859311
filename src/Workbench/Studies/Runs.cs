using Microsoft.AspNetCore.Http;
using PolySorb.Data.Json;
using PolySorb.Engine;
using PolySorb.Engine.Models;
using PolySorb.Engine.Parameters;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>A study's text, and the path that its file has or will have.</summary>
internal sealed record RunRequest(string Path, string Text, bool IsCheckOnly);

/// <summary>Checks and runs the studies that pages send, and keeps the latest results.</summary>
internal sealed class Runs(StudyFolder folder, PartCatalog catalog)
{
    private const int MostKept = 6;

    private readonly List<RunView> kept = [];

    /// <summary>Sends the models' parameters, then the progress now and then. It returns the result.</summary>
    public async Task<object> Run(RunRequest request, Func<object, Task> send, CancellationToken cancellation)
    {
        var path = folder.FullPath(request.Path);
        var review = new Review(folder.Enclosure);
        var problems = new Problems();
        Study Read() => Study.Parse(request.Text, Path.GetFileName(path), catalog, Path.GetDirectoryName(path)!, review);
        var study = await Exchange.Apart(() => problems.Try(Read)).WaitAsync(cancellation);
        await send(
            new { parameters = review.Consulted.ToDictionary(model => model.Key.Name, model => ParametersOf(model.Key, model.Value)) }
        );
        problems.ThrowIfAny();
        await send(new { problems = Array.Empty<object>() });
        if (request.IsCheckOnly)
            return new { };

        var progress = new LatestProgress();
        var running = Exchange.Apart(() => new RunView(study!.Run(progress, cancellation)));
        while (await Task.WhenAny(running, Task.Delay(150, cancellation)) != running)
            await send(new { progress = progress.Value });
        var view = await running;
        lock (kept)
        {
            kept.Insert(0, view);
            kept.RemoveAll(other => kept.IndexOf(other) >= MostKept);
        }

        return new { result = await Exchange.Apart(view.Describe) };
    }

    public RunView Find(string id)
    {
        lock (kept)
            return kept.Find(view => view.Id == id)
                ?? throw new RefusedException(StatusCodes.Status410Gone, "These results are no longer kept. Run the study again.");
    }

    /// <summary>Each with the value that holds before any fit, if it has one.</summary>
    private static List<object> ParametersOf(ModelDefinition definition, HashSet<Address> consulted)
    {
        var model = new Model(definition);
        var found = new List<object>();
        foreach (
            var address in consulted
                .OrderBy(each => each.Key.Scope != ParameterScope.Pair)
                .ThenBy(each => each.ToString(), StringComparer.Ordinal)
        )
        {
            if (
                definition.Parameters.Concat(definition.ParametersOfItsUsers).FirstOrDefault(each => each.Name == address.Name)
                is not { } parameter
            )
                continue;
            ParameterValue? value = null;
            new Problems().Try(() => { value = model.ValueOf(address, parameter); });
            var shown = value is null ? null : value.Text ?? $"{NumberText.Rounded(value.Number, 6)} {value.Declaration.Unit}".Trim();
            found.Add(
                new
                {
                    key = address.Key.Text,
                    declaration = CatalogView.Declaration(value?.Declaration ?? parameter),
                    value = shown,
                    value?.Source,
                }
            );
        }

        return found;
    }

    private sealed class LatestProgress : IProgress<StudyProgress>
    {
        private object latest = new StudyProgress("", "", 0);

        public object Value => Volatile.Read(ref latest);

        public void Report(StudyProgress value) => Volatile.Write(ref latest, value);
    }
}
