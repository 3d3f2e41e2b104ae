using System.Globalization;
using System.Text;
using Bellows.Compiler.Templates;
using Bellows.Syntax.Scripts;
using Bellows.Text;

namespace Bellows.Compiler.Api;

/// <summary>What the content-tag package does: finds <c>&lt;template&gt;</c> tags, and turns them into standard JavaScript.</summary>
internal static class ContentTag
{
    // Tools that read content-tag's output look for this name.
    private const string FunctionName = "template_fd9b2463e5f141cfb5666b64daa1f11a";

    /// <summary>A file's name is optional and says little, so TypeScript is always allowed.</summary>
    public static Script Read(SourceText source)
    {
        var options = new ScriptOptions { TemplateTags = true, IsModule = true, SkipsScopes = true, TypeScript = !source.Path.EndsWith(".gjs", StringComparison.Ordinal) };
        var script = ScriptParser.Parse(source.Text, options);
        return !script.HasTree && ScriptParser.Parse(source.Text, options with { TypeScript = !options.TypeScript }) is { HasTree: true } other ? other : script;
    }

    public static string Describe(Script script)
    {
        var json = new StringBuilder("[");
        var at = default(Place);
        foreach (var tag in script.Templates)
        {
            var start = at.MoveTo(tag.Start, script.Text);
            var contentStart = start.MoveTo(tag.ContentSpan.Start, script.Text);
            var contentEnd = contentStart.MoveTo(tag.ContentSpan.End, script.Text);
            at = contentEnd.MoveTo(tag.End, script.Text);
            json.Append(json.Length > 1 ? ",{\"type\":" : "{\"type\":").Append(tag.Kind == TemplateTagKind.ClassMember ? "\"class-member\"" : "\"expression\"");
            json.Append(",\"tagName\":\"template\",\"contents\":").AppendJson(tag.ContentSpan.Of(script.Text));
            AppendRange("range", start, at);
            AppendRange("startRange", start, contentStart);
            AppendRange("contentRange", contentStart, contentEnd);
            AppendRange("endRange", contentEnd, at);
            json.Append('}');
        }

        return json.Append(']').ToString();

        void AppendRange(string name, Place from, Place to) => json.Append(CultureInfo.InvariantCulture,
            $",\"{name}\":{{\"startByte\":{from.Bytes},\"endByte\":{to.Bytes},\"startChar\":{from.Characters},\"endChar\":{to.Characters},\"startUtf16Codepoint\":{from.Units},\"endUtf16Codepoint\":{to.Units}}}");
    }

    public static (PooledBuffer<char> Code, PooledBuffer<byte> Map) Process(SourceText source, Script script)
    {
        var edits = new TextEdits(source.Text);

        var name = FunctionName;
        for (var number = 1; HasSuffixOf(name, source.Text); number++)
        {
            name = $"{FunctionName}{number}";
        }

        foreach (var tag in script.Templates)
        {
            var text = Indentation.Strip(tag.ContentSpan.Of(source.Text));
            text = text.AsSpan().ContainsAny('\\', '`', '$') ? text.Replace("\\", "\\\\").Replace("`", "\\`").Replace("${", "\\${") : text;
            var (before, after) = tag.Kind switch
            {
                TemplateTagKind.ClassMember => ("static { ", "; }"),
                TemplateTagKind.ImpliedDefaultExport => ("export default ", tag.Wrapped == tag ? ";" : ""),
                _ => ("", ""),
            };
            var component = tag.Kind == TemplateTagKind.ClassMember ? "component: this, " : "";
            edits.Replace(tag.Span, $"{before}{name}(`", Piece.MappedTo(tag.ContentSpan.Start, text),
                Piece.MappedTo(tag.ContentSpan.End, $"`, {{ {component}eval() {{ return eval(arguments[0]); }} }}){after}"));
        }

        if (script.Templates.Count > 0)
        {
            var start = source.Text.StartsWith("#!", StringComparison.Ordinal) ? source.OffsetOf(new LinePosition(2, 0)) : source.Text[0] == '\uFEFF' ? 1 : 0;
            edits.InsertFirst(start, $"import {{ template as {name} }} from \"@ember/template-compiler\";\n");
        }

        var map = new SourceMapBuilder(source, source.Path);
        return (edits.Write(map), map.ToJson());
    }

    /// <summary>A search for one rare character is the quickest.</summary>
    private static bool HasSuffixOf(string name, ReadOnlySpan<char> text)
    {
        var suffix = name.AsSpan(name.IndexOf('_'));
        for (var at = text.IndexOf('_'); at >= 0; at = (text = text[(at + 1)..]).IndexOf('_'))
        {
            if (text[at..].StartsWith(suffix))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One offset, in UTF-16 units, UTF-8 bytes and code points.</summary>
    private readonly record struct Place(int Units, int Bytes, int Characters)
    {
        public Place MoveTo(int offset, string text)
        {
            var between = text.AsSpan(Units, offset - Units);
            var (bytes, characters) = (Encoding.UTF8.GetByteCount(between), between.Length);
            for (var i = 1; bytes != between.Length && i < between.Length; i++)
            {
                characters -= char.IsSurrogatePair(between[i - 1], between[i]) ? 1 : 0;
            }

            return new Place(offset, Bytes + bytes, Characters + characters);
        }
    }
}
