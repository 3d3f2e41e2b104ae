using Bellows.Protocol;
using Bellows.Workspace.Files;
using Bellows.Workspace.Output;

namespace Bellows.Build;

/// <summary>Puts the build of an app in its folder.</summary>
internal static class SiteOutput
{
    public static OutputResponse Check(OutputRequest request) => new(CheckedPlan(request).Folder);

    public static OutputResponse Publish(OutputRequest request)
    {
        var plan = CheckedPlan(request);
        FolderSwap.Publish(plan, DiskView.Normalize(request.Staging!));
        return new(plan.Folder);
    }

    private static OutputPlan CheckedPlan(OutputRequest request)
    {
        var guard = new OutputGuard(request.Root, request.Sources, request.Inputs ?? []);
        var folder = guard.LocateBuild(request.Folder);
        var files = request.Staging is null ? [] : OutputFile.StagedIn(DiskView.Normalize(request.Staging));
        var plan = new OutputPlan(folder, OutputKind.Site, files, request.Empties ?? guard.IsInProject(folder));
        guard.Check(plan);
        return plan;
    }
}
