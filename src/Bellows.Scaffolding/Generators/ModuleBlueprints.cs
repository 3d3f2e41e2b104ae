namespace Bellows.Scaffolding.Generators;

/// <summary>The modules that the built-in generators write, by their path inside the source folder. The one to import comes first.</summary>
internal sealed class ModuleBlueprints(ProjectLayout layout, EntityName name)
{
    public static readonly string[] Types = ["component", "route", "controller", "template", "service", "helper", "modifier", "util", "initializer", "instance-initializer"];

    public (string Path, string Text)[] For(string type) => type switch
    {
        "component" => Component(),
        "route" => [Class(type, "Route", "@ember/routing/route"), RouteTemplate()],
        "controller" => [Class(type, "Controller", "@ember/controller")],
        "service" => [Class(type, "Service", "@ember/service")],
        "template" => [RouteTemplate()],
        "helper" => [Script(type, $"export default function {name.Function}{Typed("<Value>")}(value{Typed(": Value")}){Typed(": Value")} {{\n  return value;\n}}\n")],
        "modifier" => [Script(type, $"import {{ modifier }} from 'ember-modifier';\n\nexport default modifier((element{Typed(": Element")}) => {{\n  element.setAttribute('data-modifier', '{name.Path}');\n\n  return () => element.removeAttribute('data-modifier');\n}});\n")],
        "util" => [Script(type, $"export default function {name.Function}(){Typed(": boolean")} {{\n  return true;\n}}\n")],
        _ => [Script(type, $"export function initialize(){Typed(": void")} {{\n  // Ember passes the {(type == "initializer" ? "application" : "application instance")} as the first argument.\n}}\n\nexport default {{ initialize }};\n")],
    };

    private string Typed(string text) => layout.IsTypeScript ? text : "";

    private string Stem(string type) => layout.UsesPods && type is "route" or "controller" or "template" or "service" ? $"{layout.PodFolder}{name.Path}/{type}" : $"{type}s/{name.Path}";

    private (string, string) Script(string type, string text) => ($"{Stem(type)}.{layout.Script}", text);

    private (string, string) Class(string type, string parent, string module) =>
        Script(type, $"import {parent} from '{module}';\n\nexport default class {name.Class}{parent} extends {parent} {{}}\n");

    private (string, string) RouteTemplate() => layout.HasStrictRoutes
        ? ($"{Stem("template")}.g{layout.Script}", "<template>\n  {{outlet}}\n</template>\n")
        : ($"{Stem("template")}.hbs", "{{outlet}}\n");

    private (string, string)[] Component()
    {
        const string Markup = "<div ...attributes>{{yield}}</div>";
        var pod = $"{(layout.PodFolder == "" ? "components/" : layout.PodFolder + "components/")}{name.Path}";
        var stem = layout.UsesPods ? pod + "/component" : $"components/{name.Path}{(layout.HasNestedComponents ? "/index" : "")}";
        var signature = Typed($"export interface {name.Class}Signature {{\n  Element: HTMLDivElement;\n  Blocks: {{ default: [] }};\n}}\n\n");
        var head = $"import Component from '@glimmer/component';\n\n{signature}export default class {(name.Class == "Component" ? "Own" : "")}{name.Class} extends Component{Typed($"<{name.Class}Signature>")}";
        if (layout.HasStrictComponents)
        {
            var text = layout.WritesComponentClass ? $"{head} {{\n  <template>\n    {Markup}\n  </template>\n}}\n"
                : $"{Typed("import type { TOC } from '@ember/component/template-only';\n\n")}{signature}<template>\n  {Markup}\n</template>{Typed($" satisfies TOC<{name.Class}Signature>;")}\n";
            return [($"{stem}.g{layout.Script}", text)];
        }

        var template = (layout.UsesPods ? pod + "/template.hbs" : stem + ".hbs", Markup + "\n");
        return layout.WritesComponentClass ? [($"{stem}.{layout.Script}", head + " {}\n"), template] : [template];
    }
}
