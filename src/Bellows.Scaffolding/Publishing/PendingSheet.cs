using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Bellows.Compiler.ScopedStyles;
using Bellows.Workspace.NodeHost;

namespace Bellows.Scaffolding.Publishing;

/// <summary>A style sheet that Vite's CSS tools must turn into plain CSS.</summary>
internal sealed record PendingSheet(string File, string Text, string BuiltPath, bool IsModule, ScopedSheet? Scoped)
{
    public static void Finish(string root, IReadOnlyList<PendingSheet> sheets, IDictionary<string, byte[]> output)
    {
        var start = NodeProcess.For("addon/preprocess.js", root);
        start.RedirectStandardInput = start.RedirectStandardOutput = true;
        using var node = NodeProcess.TryStart(start, out var started, out var problem) ? started : throw new ProjectException(problem);
        node.StandardInput.Write(new JsonArray([.. sheets.Select(sheet => new JsonObject { ["file"] = sheet.File, ["text"] = sheet.Text, ["isModule"] = sheet.IsModule })]).ToJsonString());
        node.StandardInput.Close();
        var answer = node.StandardOutput.ReadToEnd();
        node.WaitForExit();
        if (node.ExitCode != 0)
        {
            throw new ProjectException("The addon's style sheets could not be compiled");
        }

        foreach (var (sheet, result) in sheets.Zip(JsonElement.Parse(answer[(answer.LastIndexOf('\n') + 1)..]).Items()))
        {
            sheet.Write(result.Member("css").Text()!, result.Member("classes"), output);
        }
    }

    private void Write(string css, JsonElement classes, IDictionary<string, byte[]> output)
    {
        if (Scoped is not null)
        {
            css = Scoped.ScopePreprocessed(css, out var error) ?? throw new ProjectException($"{File}: {error!.Message}, in the CSS that its preprocessor made", error.Help);
        }

        // Under the name *.module.css, the app's build would rename the classes a second time.
        var path = IsModule ? BuiltPath[..^".js".Length].Replace(".module.", "-module.") + ".plain.css" : BuiltPath;
        output[path] = Encoding.UTF8.GetBytes(css);
        if (IsModule)
        {
            var named = classes.TextMembers().Where(entry => entry.Key != "default" && !char.IsDigit(entry.Key[0]) && entry.Key.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
                .Select(entry => $"const class_{entry.Key} = {JsonText.Quote(entry.Value)};\nexport {{ class_{entry.Key} as {entry.Key} }};\n");
            output[BuiltPath] = Encoding.UTF8.GetBytes($"import {JsonText.Quote("./" + Path.GetFileName(path))};\n{string.Concat(named)}export default {(classes.Exists() ? classes.GetRawText() : "{}")};\n");
        }
    }
}
