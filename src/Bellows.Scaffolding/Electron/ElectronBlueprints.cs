namespace Bellows.Scaffolding.Electron;

/// <summary>The files of Electron's main process that the generators write.</summary>
internal static class ElectronBlueprints
{
    public static readonly (string Path, string Text)[] App =
    [
        ("ember-electron/main.js", """
            import { app } from 'electron';
            import { start } from 'ember-bellows/electron';

            // Not awaited: Electron only becomes ready once this module has finished.
            void start(app);

            """),
        (PathOf("uncaught-errors"), """
            import { app, dialog } from 'electron';

            export const before = 'all';

            /** @param {unknown} error */
            function report(error) {
              console.error(error);
              dialog.showErrorBox(`${app.getName()} has to close`, String(error));
              app.quit();
            }

            export function initialize() {
              process.on('uncaughtException', report);
              process.on('unhandledRejection', report);
            }

            export function cleanup() {
              process.off('uncaughtException', report);
              process.off('unhandledRejection', report);
            }

            """),
        (PathOf("serve"), """
            import { readFile, stat } from 'node:fs/promises';
            import { join, sep } from 'node:path';
            import { pathToFileURL } from 'node:url';
            import { app, net, protocol } from 'electron';

            // This must happen before Electron is ready, so it cannot wait for other initializers.
            protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } }]);

            export async function initialize() {
              await app.whenReady();
              const folder = join(app.getAppPath(), 'app');
              protocol.handle('app', async (request) => {
                const file = join(folder, decodeURIComponent(new URL(request.url).pathname));
                const found = file.startsWith(folder + sep) ? await stat(file).catch(() => null) : null;
                if (found?.isFile()) return net.fetch(pathToFileURL(file).href);

                // Any other address is a route, whose assets are still at the top.
                const page = await readFile(join(folder, 'index.html'), 'utf8');
                return new Response(page.replace(/<head\b[^>]*>/, '$&<base href="/">'), { headers: { 'content-type': 'text/html' } });
              });
            }

            export function cleanup() {
              protocol.unhandle('app');
            }

            """),
        (PathOf("window"), """
            import { app, BrowserWindow } from 'electron';

            export const after = 'serve';

            function open() {
              return new BrowserWindow({ width: 1024, height: 768 }).loadURL('app://ember/');
            }

            function reopen() {
              if (BrowserWindow.getAllWindows().length === 0) void open();
            }

            export async function initialize() {
              await open();
              app.on('activate', reopen);
            }

            export function cleanup() {
              app.off('activate', reopen);
            }

            """),
        (PathOf("quit"), """
            import { app } from 'electron';

            export function initialize() {
              // On macOS an app stays open without windows.
              app.on('window-all-closed', () => {
                if (process.platform !== 'darwin') app.quit();
              });
            }

            """),
    ];

    public static (string Path, string Text) Initializer(string name) => (PathOf(name), """
        export function initialize() {
          // Return a promise to hold back the initializers that come after this one.
        }

        export function cleanup() {
          // Runs on quit, and when a later initializer fails.
        }

        """);

    private static string PathOf(string name) => $"ember-electron/initializers/{name}.js";
}
