using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Workspace.Configuration;
using Bellows.Workspace.NodeHost;

namespace Bellows.Linting.Plugins;

/// <summary>The Node process that runs a project's JavaScript: configs with logic, plugins and formatters. It starts at the first question.</summary>
internal sealed class LintHost(string workingDirectory, TextWriter log) : IDisposable
{
    /// <summary>Starts each answer. Whatever else is printed comes from the project's code.</summary>
    private const string Marker = "\u0001answer";

    private static readonly JsonSerializerOptions Deep = new() { MaxDepth = 1000 };

    private readonly Lock _turn = new();
    private Process? _process;

    /// <summary>Replies in the place of a new process, for a caller that is Node itself.</summary>
    public Func<string, string>? Responder { get; init; }

    /// <summary>What the project's code prints goes to <paramref name="output"/>, or to the log.</summary>
    public JsonNode? Ask(string question, JsonObject details, TextWriter? output = null)
    {
        details["question"] = question;
        if (Responder is not null)
        {
            return AnswerIn(Responder(details.ToJsonString(Deep)));
        }

        lock (_turn)
        {
            _process ??= Start();
            try
            {
                _process.StandardInput.WriteLine(details.ToJsonString(Deep));
            }
            catch (IOException)
            {
                // Node has ended. What it printed, read below, says why.
            }

            while (_process.StandardOutput.ReadLine() is { } line)
            {
                var at = line.IndexOf(Marker, StringComparison.Ordinal);
                (output ?? log).Write(at < 0 ? line + "\n" : line[..at]);
                if (at >= 0)
                {
                    return AnswerIn(line[(at + Marker.Length)..]);
                }
            }

            throw new LintException("Node ended while it ran the project's config, plugin or formatter");
        }
    }

    public void Dispose()
    {
        try
        {
            _process?.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has ended already.
        }

        _process?.WaitForExit();
        _process?.Dispose();
    }

    private static JsonNode? AnswerIn(string json)
    {
        var reply = ConfigValues.ParseJson(json, out var problem) ?? throw new LintException($"Node's answer is {problem}");
        return reply["error"]?.Text is { } error ? throw new LintException(error) : reply["answer"];
    }

    private Process Start()
    {
        var start = NodeProcess.For("lint/host.js", workingDirectory);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        return NodeProcess.TryStart(start, out var process, out var problem) ? process : throw new LintException(problem);
    }
}
