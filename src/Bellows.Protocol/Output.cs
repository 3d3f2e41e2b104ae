namespace Bellows.Protocol;

/// <summary>The build of an app, or a folder of results.</summary>
/// <param name="Sources">Folders of sources besides the usual ones.</param>
/// <param name="Inputs">The files and folders that the build read.</param>
/// <param name="Empties">By default, a folder is emptied if it lies in the project.</param>
/// <param name="Staging">The folder that holds the finished files, once there is one.</param>
internal sealed record OutputRequest(
    string Root,
    string Folder,
    string[] Sources,
    string[]? Inputs,
    bool? Empties,
    string? Staging);

/// <param name="Folder">The real path.</param>
internal sealed record OutputResponse(string Folder);
