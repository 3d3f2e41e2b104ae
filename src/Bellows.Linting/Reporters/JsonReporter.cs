using System.Text;

namespace Bellows.Linting.Reporters;

/// <summary>Findings by file, with the fields of ember-template-lint. Nothing is written for a clean run.</summary>
internal static class JsonReporter
{
    private const string Next = ",\n      ";

    public static void Write(LintReport report, TextWriter output)
    {
        if (!report.HasResults)
        {
            return;
        }

        var (text, separator) = (new StringBuilder(), "\n  ");
        output.Write('{');
        foreach (var file in report.Files)
        {
            output.Write(text.Clear().Append(separator).AppendJson(file.Path).Append(": ["));
            var isFirst = true;
            foreach (var finding in report.ShownBySeverity(file))
            {
                output.Write(Append(text.Clear().Append(isFirst ? "\n    " : ",\n    "), finding, file.Path));
                isFirst = false;
            }

            output.Write(isFirst ? "]" : "\n  ]");
            separator = ",\n  ";
        }

        output.Write(report.Files is [] ? "}\n" : "\n}\n");
    }

    public static StringBuilder Append(StringBuilder text, Finding finding, string path)
    {
        _ = finding.Rule is null ? text.Append("{\n      \"fatal\": true") : text.Append("{\n      \"rule\": ").AppendJson(finding.Rule);
        text.Append(Next + "\"severity\": ").Append((int)finding.Severity).Append(Next + "\"filePath\": ").AppendJson(path);
        if (finding.Start.Line > 0)
        {
            text.Append(Next + "\"line\": ").Append(finding.Start.Line).Append(Next + "\"column\": ").Append(finding.Start.Column);
            text.Append(Next + "\"endLine\": ").Append(finding.End.Line).Append(Next + "\"endColumn\": ").Append(finding.End.Column);
            text.Append(Next + "\"source\": ").AppendJson(finding.Source.Span);
        }

        text.Append(Next + "\"message\": ").AppendJson(finding.Message);
        if (finding.Suggestion is { } suggestion)
        {
            text.Append(Next + "\"fix\": {\n        \"text\": ").AppendJson(suggestion).Append("\n      }");
        }

        return text.Append(finding.IsFixable is not { } isFixable ? "" : isFixable ? Next + "\"isFixable\": true" : Next + "\"isFixable\": false").Append("\n    }");
    }
}
