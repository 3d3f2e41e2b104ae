using Bellows.Text;

namespace Bellows.Syntax.Templates;

/// <summary>A tree as <c>compile --emit ast</c> prints it, with lines and columns.</summary>
internal sealed class TemplateJson(SourceText source) : TreeJsonWriter
{
    public static string Write(Template template, SourceText source) => new TemplateJson(source).ToJson(template);

    protected override void OwnMembers(TemplateNode node)
    {
        if (node is PathExpression path)
        {
            Text("original", path.Original);
            Key("head").Append(HeadOf(path));
            Names("tail", path.Tail);
        }
        else if (node is NumberLiteral number)
        {
            Key("value").Append(double.IsFinite(number.Value) ? JsonText.Number(number.Value) : "null");
        }

        Key("loc").Append("{\"start\":").Append(PlaceOf(node.Span.Start)).Append(",\"end\":").Append(PlaceOf(node.Span.End)).Append('}');
    }

    private static string HeadOf(PathExpression path) => path.HeadKind == HeadKind.This
        ? "{\"type\":\"ThisHead\"}"
        : $"{{\"type\":\"{(path.HeadKind == HeadKind.Argument ? "AtHead" : "VarHead")}\",\"name\":{JsonText.Quote(path.Head)}}}";

    private string PlaceOf(int offset)
    {
        var (line, column) = source.PositionOf(offset);
        return $"{{\"line\":{line},\"column\":{column}}}";
    }
}
