using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Bellows.Tests.Compiler.Modules;

/// <summary>One Node process that runs modules and has the official Babel plugins. It ends when the tests close its input.</summary>
internal static class ScriptOracle
{
    private static readonly Lock Gate = new();

    private static readonly Process Node = Process.Start(new ProcessStartInfo(
        Path.Join(Fixtures.Repository, ".fixtures/oracles/node_modules/.bin/node"),
        ["--experimental-vm-modules", "--no-warnings", Path.Join(Fixtures.Repository, "tests/support/script-oracle.mjs")])
    {
        WorkingDirectory = Fixtures.StockApp,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;

    public static JsonNode Ask(JsonObject request)
    {
        lock (Gate)
        {
            Node.StandardInput.WriteLine(request.ToJsonString());
            var reply = JsonNode.Parse(Node.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The oracle has stopped."))!;
            return reply["result"] ?? throw new InvalidOperationException($"{reply["error"]}\n{request["code"] ?? "in the official build"}");
        }
    }
}
