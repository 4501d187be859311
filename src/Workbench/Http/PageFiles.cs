using System.Text;
using PolySorb.Reporting;

namespace PolySorb.Workbench;

/// <summary>The files that are built into this assembly.</summary>
internal static class PageFiles
{
    public static IEnumerable<string> Names => typeof(PageFiles).Assembly.GetManifestResourceNames();

    public static byte[]? Read(string name)
    {
        using var stream = typeof(PageFiles).Assembly.GetManifestResourceStream(name);
        if (stream is null)
            return null;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static Download? Find(string path, string token)
    {
        if (path is "" or "index.html")
        {
            var page = Encoding.UTF8.GetString(Read("page/index.html")!).Replace("TOKEN", token, StringComparison.Ordinal);
            return new Download("text/html; charset=utf-8", Encoding.UTF8.GetBytes(page));
        }

        var type = Path.GetExtension(path) switch
        {
            ".js" => "text/javascript",
            ".css" => "text/css",
            _ => "image/svg+xml",
        };
        var bytes = path == "report.css" ? Encoding.UTF8.GetBytes(ReportStyle.Css) : Read($"page/{path}");
        return bytes is null ? null : new Download($"{type}; charset=utf-8", bytes);
    }
}
