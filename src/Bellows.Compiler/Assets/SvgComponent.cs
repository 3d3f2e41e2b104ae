using System.Text;
using Bellows.Compiler.Modules;
using Bellows.Syntax.Templates;
using Bellows.Text;

namespace Bellows.Compiler.Assets;

/// <summary>Compiles an SVG file to a template-only component that takes <c>...attributes</c>.</summary>
internal static class SvgComponent
{
    public static CompiledModule Compile(SourceText svg, ModuleOptions options)
    {
        // While it is compiled, a character that the file lacks stands for "{", so that nothing in it can be a mustache.
        var brace = (char)Enumerable.Range(0xE000, 0x1900).FirstOrDefault(code => !svg.Text.Contains((char)code), '\uFDD0');
        var text = ToTemplate(svg.Text.Replace('{', brace));
        var tree = TemplateParser.Parse(text);
        if (Array.Find(tree.Children, node => node is Element) is not Element root)
        {
            var refused = new CompiledModule();
            refused.Problems.Add((new SourceText(svg.Path, text.Replace(brace, '{')), tree.Error ?? new Diagnostic(default, "This file has no element to render", "it should hold one <svg>")));
            return refused;
        }

        var afterAttributes = root.Attributes is [.., var last] ? last.Span.End : root.TagSpan.End;
        var template = $"{text[root.Span.Start..afterAttributes]} ...attributes{text[afterAttributes..root.Span.End]}";
        var module = ModuleCompiler.Compile(new SourceText(svg.Path + ".hbs", template), options with { IsComponent = true, TemplateTransforms = [], SourceMapName = null });

        // A template that stays text is parsed again.
        module.Code = module.Code?.Replace($"{brace}", options.Target == TemplateTarget.Text ? "&#123;" : "{");
        for (var i = 0; i < module.Deferred.Count; i++)
        {
            module.Deferred[i] = module.Deferred[i] with { Text = module.Deferred[i].Text.Replace($"{brace}", "&#123;") };
        }

        return module;
    }

    /// <summary>Takes out what only XML has. Line breaks stay, so that an error's line is the file's.</summary>
    private static string ToTemplate(string xml)
    {
        var text = new StringBuilder(xml.Length);
        var rest = xml.AsSpan();
        while (rest.IndexOf('<') is >= 0 and var at)
        {
            text.Append(rest[..at]);
            rest = rest[at..];
            var isData = rest.StartsWith("<![CDATA[");
            var end = rest.StartsWith("<!--") ? "-->" : isData ? "]]>" : rest.StartsWith("<?") ? "?>" : rest.StartsWith("<!") && rest[..Math.Max(0, rest.IndexOf('>'))].Contains('[') ? "]>" : ">";
            var markup = rest[..(rest.IndexOf(end) is >= 0 and var close ? close + end.Length : rest.Length)];
            rest = rest[markup.Length..];
            if (isData && markup.EndsWith(end))
            {
                var isRaw = rest.TrimStart().StartsWith("</style") || rest.TrimStart().StartsWith("</script");
                text.Append(isRaw ? markup[9..^3] : markup[9..^3].ToString().Replace("&", "&amp;").Replace("<", "&lt;"));
            }
            else if (markup is [_, '!' or '?', ..])
            {
                text.Append('\n', markup.Count('\n'));
            }
            else if (markup.EndsWith("/>") && markup[1..markup.IndexOfAny(" \t\r\n/")] is "title" or "style" or "script")
            {
                // Glimmer would read all that follows these as text.
                text.Append(markup[..^2]).Append("></").Append(markup[1..markup.IndexOfAny(" \t\r\n/")]).Append('>');
            }
            else
            {
                text.Append(markup);
            }
        }

        return text.Append(rest).ToString();
    }
}
