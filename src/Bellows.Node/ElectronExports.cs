using Bellows.Scaffolding.Electron;

namespace Bellows.Node;

internal static class ElectronExports
{
    public static readonly (string, NativeFunction)[] All = [("linkElectronInitializers", arguments => [ElectronInitializers.Link(arguments[0]!, arguments[1]!)])];
}
