using System.Text;
using Bellows.Scaffolding.Projects;
using Bellows.Workspace;
using Bellows.Workspace.Files;
using Bellows.Workspace.Output;

namespace Bellows.Tests.Workspace.Output;

public sealed class OutputGuardTests : IDisposable
{
    private const string EmberApp =
        """{"devDependencies":{"ember-source":"*"},"ember-addon":{"paths":["lib/stamp"]}}""";
    private const string ClassicPage = """<meta name="shop/config/environment" content="%7B%7D">""";
    private const string VitePage = """<script type="module" crossorigin src="/shop/assets/main-a1.js"></script>""";

    private readonly TemporaryFolder _folder = new();
    private readonly string _root;

    public OutputGuardTests() => _root = DiskView.ParentOf(RealPaths.Of(_folder.Write("shop/package.json", EmberApp)))!;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("tests/unit", "tests/unit/a-test.js")]
    [InlineData("public/img", "public/img/logo.txt")]
    [InlineData("config/deploy", "config/deploy/a.js")]
    [InlineData(".git/refs", ".git/refs/stash")]
    [InlineData("lib", "lib/stamp/index.js")]
    [InlineData("lib/stamp/files", "lib/stamp/files/a.txt")]
    [InlineData("node_modules/left-pad", "node_modules/left-pad/index.js")]
    [InlineData("translations", "translations/en.json")]
    [InlineData("packages", "packages/util/package.json")]
    [InlineData("sketches", "sketches/card.gjs")]
    [InlineData("dist", "dist/theme/.git/HEAD")]
    public void A_build_does_not_empty_a_folder_of_work(string outDir, string file)
    {
        Write(file, "mine");
        AssertRefused(file, () => BuildSite(outDir));
    }

    [Fact]
    public void Links_are_judged_by_where_they_lead()
    {
        Write("app/app.js", "mine");
        Write("images/logo.txt", "mine");
        Write("public/robots.txt", "mine");
        Link("deep", "app/components");
        Link("out", "deep/..");
        Link("public/img", "../images");
        AssertRefused("app/app.js", () => BuildSite("out"));
        AssertRefused("images/logo.txt", () => BuildSite("images"));
    }

    [Fact]
    public void A_folder_that_is_only_added_to_keeps_another_projects_files()
    {
        Write("../admin/package.json", EmberApp);
        Write("../admin/index.html", "mine");
        AssertRefused("admin/index.html", () => BuildSite("../admin"));

        Write("../server/package.json", "{}");
        Write("../server/public/notes.txt", "mine");
        BuildSite("../server/public");
        BuildSite("../server/public", ClassicPage + "again");
        Assert.Equal(ClassicPage + "again", Read("../server/public/index.html"));
        Assert.Equal("mine", Read("../server/public/notes.txt"));
    }

    [Theory]
    [InlineData("index.html", ClassicPage, true)]
    [InlineData("index.html", VitePage, true)]
    [InlineData("tests/index.html", VitePage, true)]
    [InlineData("assets/vendor-1f.js", "window.EmberENV={}", true)]
    [InlineData("index.html", """<script src="assets/main-a1.js"></script>""", false)]
    [InlineData("index.html", """<script type="module" crossorigin src="//cdn/other.js"></script>""", false)]
    [InlineData("assets/vendor.js", "jQuery", false)]
    public void A_committed_folder_is_emptied_only_if_a_build_made_it(string name, string text, bool isBuild)
    {
        Write($"docs/{name}", text);
        Write("docs/assets/main-a1.js", "old");
        Write("docs/about.txt", "old");
        AddToGit();
        if (isBuild)
        {
            BuildSite("docs");
            Assert.Equal(["index.html"], FolderTree.List($"{_root}/docs").Select(entry => entry.Name));
        }
        else
        {
            AssertRefused("docs/about.txt, which is tracked by Git", () => BuildSite("docs"));
        }
    }

    [Fact]
    public void Emptying_takes_packages_of_an_earlier_build_and_keeps_its_checkout()
    {
        Write("dist/index.html", ClassicPage);
        Write("dist/package.json", """{"fastboot":{}}""");
        Write("dist/node_modules/a/index.js", "");
        Write("dist/.git/HEAD", "ref");
        Write("dist/.gitkeep", "");
        BuildSite("dist");
        var names = FolderTree.List($"{_root}/dist").Select(entry => entry.Name);
        Assert.Equal([".git/HEAD", ".gitkeep", "index.html"], names);
    }

    [Fact]
    public void Modules_are_neither_written_nor_deleted_through_a_link()
    {
        Write("docs/guide.js", "mine");
        Link("dist/docs", "../docs");
        Link("dist/more", "../docs");
        Link("dist/index.js", "../docs/guide.js");
        WriteModules("dist", empties: true, "docs/guide.js", "index.js");
        Assert.Equal("mine", Read("docs/guide.js"));
        Assert.Equal([new("docs/guide.js", false), new("index.js", false)], FolderTree.List($"{_root}/dist"));

        Link("out/docs", "../docs");
        AssertRefused("docs/guide.js", () => WriteModules("out", empties: false, "docs/guide.js"));
    }

    [Fact]
    public void Committed_modules_are_replaced_only_if_a_build_made_them()
    {
        Write("built/index.js", "old");
        Write("built/index.js.map", "{}");
        Write("built/gone.css", "");
        Write("mixed/index.js", "old");
        Write("mixed/index.js.map", "{}");
        Write("mixed/util.js", "mine");
        Write("written/index.js", "mine");
        Write("dist/index.js", "mine");
        AddToGit();
        AssertRefused("dist/index.js", () => WriteModules("dist", empties: true, "index.js", "index.js.map"));
        WriteModules("built", empties: true, "index.js");
        Assert.Equal([new("index.js", false)], FolderTree.List($"{_root}/built"));
        AssertRefused("written/index.js", () => WriteModules("written", empties: true, "index.js"));
        string[] names = ["index.js", "util.js", "util.js.map"];
        AssertRefused("mixed/util.js", () => WriteModules("mixed", empties: false, names));
    }

    [Fact]
    public void A_project_in_node_modules_can_be_built()
    {
        var root = DiskView.ParentOf(Write("node_modules/buttons/package.json", "{}"))!;
        Write("node_modules/buttons/dist/old.js", "");
        var guard = new OutputGuard(root, ["src"], []);
        var plan = new OutputPlan(guard.LocateBuild("dist"), OutputKind.Modules, [new("new.js", [])], Empties: true);
        guard.Check(plan);
        OutputWriter.Write(plan);
        Assert.Equal([new("new.js", false)], FolderTree.List(plan.Folder));
    }

    private void AssertRefused(string named, Action command)
    {
        var before = Snapshot();
        Assert.Contains(named, Assert.Throws<ProjectException>(command).Message);
        Assert.Equal(before, Snapshot());
    }

    private List<string> Snapshot() => FolderTree.List(_folder.Root, name => name == "staging")
        .ConvertAll(entry => $"{entry.Name} {(entry.IsLink ? "" : File.ReadAllText($"{_folder.Root}/{entry.Name}"))}");

    private void BuildSite(string outDir, string page = ClassicPage)
    {
        var staging = DiskView.ParentOf(_folder.Write("staging/index.html", page))!;
        var guard = new OutputGuard(_root, ["public"], []);
        var folder = guard.LocateBuild(outDir);
        var plan = new OutputPlan(folder, OutputKind.Site, OutputFile.StagedIn(staging), guard.IsInProject(folder));
        guard.Check(plan);
        FolderSwap.Publish(plan, staging);
    }

    private void WriteModules(string outDir, bool empties, params string[] names)
    {
        var guard = new OutputGuard(_root, ["src"], []);
        var files = Array.ConvertAll(names, name => new OutputFile(name, Encoding.UTF8.GetBytes("new")));
        var plan = new OutputPlan(guard.LocateBuild(outDir), OutputKind.Modules, files, empties);
        guard.Check(plan);
        OutputWriter.Write(plan);
    }

    private string Write(string path, string text) => RealPaths.Of(_folder.Write($"shop/{path}", text));

    private string Read(string path) => File.ReadAllText(Path.Join(_root, path));

    private void Link(string path, string target)
    {
        Directory.CreateDirectory(DiskView.ParentOf($"{_root}/{path}")!);
        File.CreateSymbolicLink($"{_root}/{path}", target);
    }

    private void AddToGit()
    {
        Assert.Equal(0, Programs.Run(_root, "git", "init", "-q"));
        Assert.Equal(0, Programs.Run(_root, "git", "add", "."));
    }
}
