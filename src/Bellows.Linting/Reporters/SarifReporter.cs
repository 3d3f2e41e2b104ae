using System.Text.Json;
using Bellows.Linting.Rules;
using Bellows.Workspace.Files;

namespace Bellows.Linting.Reporters;

/// <summary>SARIF 2.1.0, for code scanning. Its columns count from 1.</summary>
internal static class SarifReporter
{
    public static void Write(LintReport report, TextWriter output)
    {
        using var buffer = new MemoryStream();
        using var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        var uris = report.Files.ConvertAll(file => UriOf(Path.GetFullPath(file.Path, report.Options.WorkingDirectory)));
        var shown = report.Files.SelectMany((file, index) => report.ShownBySeverity(file).Select(finding => (Finding: finding, File: index))).ToLookup(item => item.Finding.Rule is not null);
        var rules = shown[true].Select(item => item.Finding.Rule!).Where(rule => rule != "global").Distinct().ToList();
        Object(null, () =>
        {
            json.WriteString("version", "2.1.0");
            json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            List("runs", [report], _ => Run());
        });
        Flush();
        output.Write('\n');

        void Run()
        {
            Object("tool", () => Object("driver", () =>
            {
                json.WriteString("name", "bellows");
                json.WriteString("version", typeof(SarifReporter).Assembly.GetName().Version!.ToString(3));
                List("rules", rules, Rule);
            }));
            List("artifacts", Enumerable.Range(0, uris.Count), Artifact);
            List("results", shown[true], item => Result(item.Finding, item.File));
            if (shown[false].Any())
            {
                List("invocations", [report], _ =>
                {
                    List("toolConfigurationNotifications", shown[false], item => Result(item.Finding, item.File));
                    json.WriteBoolean("executionSuccessful", true);
                });
            }
        }

        void Rule(string name)
        {
            json.WriteString("id", name);
            if (RuleCatalog.Find(name) is { } known)
            {
                Object("fullDescription", () => json.WriteString("text", known.Documentation.Split('\n')[0]));
            }
        }

        void Artifact(int index)
        {
            Object("location", () => json.WriteString("uri", uris[index]));
            if (report.Options.IsVerbose && TextFile.TryRead(Path.Combine(report.Options.WorkingDirectory, report.Files[index].Path), out var file, out _))
            {
                Object("contents", () => json.WriteString("text", file.Text));
                json.WriteString("encoding", file.Encoding.WebName);
            }
        }

        void Result(Finding finding, int file)
        {
            json.WriteString("level", finding.Severity == Severity.Error ? "error" : "warning");
            Object("message", () => json.WriteString("text", finding.Message));
            List("locations", [finding], _ => Object("physicalLocation", () =>
            {
                Object("artifactLocation", () =>
                {
                    json.WriteString("uri", uris[file]);
                    json.WriteNumber("index", file);
                });
                Region(finding);
            }));
            if (rules.IndexOf(finding.Rule!) is >= 0 and var index)
            {
                json.WriteString("ruleId", finding.Rule);
                json.WriteNumber("ruleIndex", index);
            }

            Flush();
        }

        void Region(Finding finding)
        {
            if (finding.Start.Line > 0)
            {
                json.WriteStartObject("region");
                json.WriteNumber("startLine", finding.Start.Line);
                json.WriteNumber("startColumn", finding.Start.Column + 1);
                json.WriteNumber("endLine", finding.End.Line);
                json.WriteNumber("endColumn", finding.End.Column + 1);
                Object("snippet", () => json.WriteString("text", finding.Source.Span));
                json.WriteEndObject();
            }
        }

        void Object(string? name, Action members)
        {
            if (name is not null)
            {
                json.WritePropertyName(name);
            }

            json.WriteStartObject();
            members();
            json.WriteEndObject();
        }

        void List<T>(string name, IEnumerable<T> items, Action<T> members)
        {
            json.WriteStartArray(name);
            foreach (var item in items)
            {
                Object(null, () => members(item));
            }

            json.WriteEndArray();
        }

        void Flush()
        {
            json.Flush();
            output.Write(TextFile.Utf8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
            buffer.SetLength(0);
        }
    }

    private static string UriOf(string fullPath) =>
        "file:///" + string.Join('/', fullPath.Replace(Path.DirectorySeparatorChar, '/').TrimStart('/').Split('/').Select((name, i) => i == 0 && name is [_, ':'] ? name : Uri.EscapeDataString(name)));
}
