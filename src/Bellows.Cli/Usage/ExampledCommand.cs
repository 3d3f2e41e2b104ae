using System.CommandLine;

namespace Bellows.Cli.Usage;

/// <summary>A command with the examples that its help shows, one on each line. The tests run them.</summary>
internal sealed class ExampledCommand(string name, string description, string examples) : Command(name, description)
{
    public string Examples => examples;
}
