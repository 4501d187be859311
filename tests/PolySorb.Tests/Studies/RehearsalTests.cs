using PolySorb.Host.Commands;

namespace PolySorb.Tests.Studies;

internal sealed class RehearsalTests
{
    /// <summary>Nobody waits for the rehearsal, so a fault in it would only make every run slower.</summary>
    [Test]
    public void The_rehearsal_gets_through_its_study() => Assert.That(StudyRehearsal.Run().HasFailures, Is.False);
}
