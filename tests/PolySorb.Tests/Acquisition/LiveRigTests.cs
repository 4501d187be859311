using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using PolySorb.Data.Journals;
using PolySorb.Host.Commands;
using PolySorb.Tests.Support;

namespace PolySorb.Tests.Acquisition;

/// <summary>The real threads, ports and signals, against mock instruments.</summary>
internal sealed class LiveRigTests
{
    private const string Weight = "S S     50.1234 mg\r\n";
    private ScratchFolder scratch = null!;

    private List<JournalEntry> Entries => Rigs.Entries(scratch.PathTo("rig.journal"));

    [SetUp]
    public void Enter() => scratch = new ScratchFolder();

    [TearDown]
    public void Leave() => scratch.Dispose();

    [Test, Platform("Linux")]
    public void A_balance_is_read_through_a_real_serial_port()
    {
        var master = Pty.Open(2 | 0x100);
        var name = new byte[128];
        Assert.That((Pty.Grant(master), Pty.Unlock(master), Pty.Name(master, name, name.Length)), Is.EqualTo((0, 0, 0)));
        var terminal = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.ReadWrite, bufferSize: 0);
        new Thread(() => Answer(terminal)) { IsBackground = true }.Start();

        var port = Encoding.ASCII.GetString(name).TrimEnd('\0');
        RunUntil(Rig($"balance: {{ driver: 'mettler-toledo', port: '{port}', line: {{ baud: 19200, handshake: 'none' }} }}"), () =>
            Entries.Readings("balance").Count() >= 5
        );
        Assert.That(Entries.Readings("balance").Select(entry => entry.Value), Is.All.EqualTo(0.0501234).Within(1e-12));

        // Replies come in pieces, as they do on a slow line.
        static void Answer(FileStream terminal)
        {
            try
            {
                using var reader = new StreamReader(terminal, Encoding.Latin1);
                while (reader.ReadLine() is { } command)
                {
                    foreach (var piece in (command == "SI" ? Weight : "ES\r\n").Chunk(7))
                        terminal.Write(Encoding.Latin1.GetBytes(piece));
                }
            }
            catch (IOException)
            {
                // The port was closed.
            }
        }
    }

    [Test]
    public void Faults_become_gaps_and_never_numbers()
    {
        var asked = 0;
        string? Late()
        {
            // The reply comes only once the time-out is in the journal.
            var gaps = Entries.Count(entry => entry.Text.Contains("no reply", StringComparison.Ordinal));
            Rigs.WaitUntil(() => Entries.Count(entry => entry.Text.Contains("no reply", StringComparison.Ordinal)) > gaps);
            return "S S     99.9999 mg\r\n";
        }

        using var balance = new MockBridge(_ =>
            ++asked switch
            {
                3 => "S S  5#.12 mg\r\n",
                5 => "S +\r\n",
                7 => null,
                9 => Late(),
                _ => Weight,
            }
        );
        RunUntil(Rig($"balance: {{ driver: 'mettler-toledo', port: '{balance.Port}', timeout: '2 s' }}"), () => asked > 12);
        Assert.That(Entries.Readings("balance").Select(entry => entry.Value), Is.Not.Empty.And.All.EqualTo(0.0501234).Within(1e-12));
        Assert.That(
            Entries.Where(entry => entry.Kind == EntryKind.Gap).Select(entry => entry.Text),
            Has.Some.Contains("5#.12").And.Some.Contains("overload").And.Some.Contains("closed").And.Some.Contains("no reply")
        );
    }

    [Test]
    public void A_lasting_fault_puts_the_rig_in_its_safe_state()
    {
        using var controller = MockBridge.PressureController();
        using var balance = new MockBridge(_ => controller.Heard.Contains("D1") ? "S +\r\n" : Weight);
        var (status, _, errors) = Lab.Command(
            "acquire",
            Rig($"balance: {{ driver: 'mettler-toledo', port: '{balance.Port}' }}, {Rigs.ControllerAt(controller)}", "fault: '5 s'")
        );
        Assert.That(status, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("balance keeps failing").And.Contain("in its safe state"));
        Assert.That(controller.Heard, Does.Contain("C"));
    }

    [Test, Platform("Linux,MacOsX")]
    public void A_killed_run_is_resumed_and_a_terminated_one_is_made_safe()
    {
        using var controller = MockBridge.PressureController();
        var rig = Rig(Rigs.ControllerAt(controller));
        using (var first = Start("acquire", rig))
        {
            Rigs.WaitUntil(() => Entries.Readings("pressureController").Count(entry => entry.Value > 0) >= 3);
            Assert.That(Lab.Command("acquire", rig, "--resume").Errors, Does.Contain("another run"));
            first.Kill();
            first.WaitForExit();
        }

        var before = Entries;
        Assert.That(controller.Heard, Does.Not.Contain("C"));
        Assert.That(Lab.Command("acquire", rig).Errors, Does.Contain("already there"));

        using var second = Start("acquire", rig, "--resume");
        Rigs.WaitUntil(() => Entries.Count(entry => entry.Kind == EntryKind.Step) == 2);
        Signal(second, "TERM");
        second.WaitForExit();
        Assert.That(second.ExitCode, Is.EqualTo(1));
        Assert.That(controller.Heard, Does.Contain("C"));
        Assert.That(Entries.Take(before.Count), Is.EqualTo(before));
        Assert.That(Entries[^1], Has.Property("Kind").EqualTo(EntryKind.SafeState).And.Property("Text").Contains("interrupted"));
    }

    [Test, Platform("Linux,MacOsX")]
    public void No_signal_cuts_short_the_way_to_the_safe_state()
    {
        using var mayClose = new ManualResetEventSlim();
        using var controller = MockBridge.PressureController(command => mayClose.Wait(command == "C" ? 60_000 : 0));
        using var run = Start("acquire", Rig(Rigs.ControllerAt(controller)));
        Rigs.WaitUntil(() => controller.Heard.Contains("D1"));
        Signal(run, "TERM");
        Rigs.WaitUntil(() => controller.Heard.Contains("C"));
        foreach (var signal in "INT INT QUIT HUP XFSZ TSTP USR1 TERM".Split(' '))
            Signal(run, signal);
        mayClose.Set();
        Assert.That(run.StandardOutput.ReadToEnd(), Does.Contain("Making safe"));
        Assert.That(run.StandardError.ReadToEnd(), Does.Contain("The rig is in its safe state"));
    }

    [Test]
    public void A_resumed_log_follower_records_a_gap()
    {
        var rig = Rig("balance: { driver: 'cahn-log', file: 'balance.log', column: 1, unit: 'mg' }");
        RunUntil(rig, () => Entries.Count > 0);
        RunUntil(rig, () => Entries.Count(entry => entry.Kind == EntryKind.Begin) == 2, "--resume");
        Assert.That(
            Entries.Where(entry => entry.Kind == EntryKind.Gap).Select(entry => entry.Text),
            Has.One.Contains("while the run was stopped")
        );
    }

    private static void Signal(Process process, string name) => Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]).WaitForExit();

    private static Process Start(params string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [typeof(Cli).Assembly.Location, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    private static void RunUntil(string rig, Func<bool> condition, params string[] flags)
    {
        using var stop = new CancellationTokenSource();
        var run = Task.Run(() => Cli.Run(["acquire", rig, .. flags], TextWriter.Null, TextWriter.Null, stop.Token));
        Rigs.WaitUntil(() => condition() || run.IsCompleted);
        stop.Cancel();
        Assert.That(run.Result, Is.EqualTo(1));
    }

    private string Rig(string instruments, string limit = "") =>
        scratch.Write(
            "rig.json",
            Lab.Json(
                $$"""
                interval: '50 ms', instruments: { {{instruments}} }, limits: { pressure: '900 Torr', {{limit}} },
                programme: [{ do: 'hold', duration: '1 h', {{(
                    instruments.Contains("mks", StringComparison.Ordinal) ? "pressure: '250 Torr'" : ""
                )}} }]
                """
            )
        );

    private static class Pty
    {
        [DllImport("libc", EntryPoint = "posix_openpt")]
        public static extern int Open(int flags);

        [DllImport("libc", EntryPoint = "grantpt")]
        public static extern int Grant(int master);

        [DllImport("libc", EntryPoint = "unlockpt")]
        public static extern int Unlock(int master);

        [DllImport("libc", EntryPoint = "ptsname_r")]
        public static extern int Name(int master, byte[] name, nint length);
    }
}
