using System.ComponentModel;
using System.Diagnostics;
using PolySorb.Data;

namespace PolySorb.Acquisition;

/// <summary>
/// A laboratory's own program that is told of a stop or a warning. It is started directly, so no text is ever interpreted.
/// </summary>
internal sealed class StopCommand
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly string[] words;
    private readonly string folder;

    public StopCommand(SettingValue json, Rig rig)
    {
        words = [.. json.Items.Select(word => word.Text())];
        folder = rig.PathOf(".");
        if (words is [] || string.IsNullOrWhiteSpace(words[0]))
            throw json.Error("this must be a program and its first arguments, such as [\"python3\", \"mail.py\"]");

        // Windows hands these to its shell, whatever is asked.
        if (Path.GetExtension(words[0].TrimEnd(' ', '.')).ToUpperInvariant() is ".BAT" or ".CMD")
            throw json.Error(
                "a batch file is not allowed, because it would run the text of a message as commands; "
                    + "name a program, such as python with a script"
            );
        if (words[0].AsSpan().ContainsAny('/', '\\'))
            words[0] = rig.PathOf(words[0]);
    }

    public static Setting Setting { get; } =
        new("onStop", SettingKind.List, "a program and its arguments, run when the rig stops or warns")
        {
            Item = new("word", SettingKind.Text, ""),
        };

    /// <summary>Returns what went wrong, or null.</summary>
    public string? Run(string happening, string message, string journal)
    {
        var start = new ProcessStartInfo(words[0], [.. words[1..], happening, PlainText.From(message), journal])
        {
            UseShellExecute = false,
            WorkingDirectory = folder,
            RedirectStandardInput = true,
        };
        try
        {
            using var process = Process.Start(start)!;
            process.StandardInput.Close();
            if (process.WaitForExit(Patience))
                return process.ExitCode == 0 ? null : $"the command 'onStop' ended with the status {process.ExitCode}";
            process.Kill(entireProcessTree: true);
            return "the command 'onStop' took over a minute, and was ended";
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException or IOException)
        {
            return $"the command 'onStop' could not be run: {error.Message}";
        }
    }
}
