using System.Text.Json;
using Bellows.Workspace.Addons;
using Bellows.Workspace.Packages;
using Bellows.Workspace.Projects;

namespace Bellows.Tests.Workspace;

public class PackageTests
{
    [Theory]
    [InlineData("\"./a.js\"", ".", "./a.js")]
    [InlineData("""{ "types": "./a.d.ts", "import": "./a.js", "default": "./b.js" }""", ".", "./a.js")]
    [InlineData("""{ "./*": "./dist/*.js", "./*.css": "./css/*.css" }""", "./a/b.css", "./css/a/b.css")]
    [InlineData("""{ "./*": "./app/*", "./tests/*": "./tests/*" }""", "./tests/a", "./tests/a")]
    [InlineData("""{ "./*": "./*", "./private/*": null }""", "./private/a", null)]
    public void Exports_resolve_as_in_Node(string exports, string subpath, string? target) =>
        Assert.Equal(target, PackageExports.TargetsOf(JsonElement.Parse(exports), subpath, ["import"]).FirstOrDefault());

    [Fact]
    public void Before_and_after_move_only_what_they_must()
    {
        var order = new DependencyOrder();
        order.Add("a", [], ["c"]);
        order.Add("b", [], []);
        order.Add("c", [], []);
        order.Add("d", ["b"], []);
        Assert.Equal(["c", "a", "d", "b"], order.Sort("addons"));
    }

    [Theory]
    [InlineData("templates/a/loading", null, "a.loading")]
    [InlineData("pods/a/b/route", "pods/", "a.b")]
    [InlineData("pods/components/a/template", "pods/", null)]
    [InlineData("templates/components/a", null, null)]
    [InlineData("services/a", null, null)]
    public void A_module_belongs_to_its_route(string name, string? pods, string? route) => Assert.Equal(route, RouteBundles.RouteOf(name, pods));
}
