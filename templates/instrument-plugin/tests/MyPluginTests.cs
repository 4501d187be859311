using NUnit.Framework;
using PolySorb;

namespace MyPlugin.Tests;

public sealed class MyPluginTests
{
    [TestCase("W+00050.1234mg", 0.0501234), TestCase("W-00000.5000mg", -0.0005)]
    public void A_reply_gives_grams(string reply, double grams) => Assert.That(Balance.Grams(reply), Is.EqualTo(grams).Within(1e-12));

    [TestCase("OVER"), TestCase("W+00050.12"), TestCase("W+0000.1234mg"), TestCase("W+00050.1234mgW+00050.1234mg")]
    public void Anything_else_is_a_fault(string reply) => Assert.Throws<InstrumentFaultException>(() => Balance.Grams(reply));
}
