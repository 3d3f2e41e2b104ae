#!/usr/bin/env node
// Starts the native command, where the package manager did not link to it directly.
import nativeFiles = require('./native-files.cjs');

function fail(message: string): void {
  console.error(`error  ${message}`);
  process.exitCode = 1;
}

function runAsChild(command: string, args: string[], env: NodeJS.ProcessEnv): void {
  const child = (require('node:child_process') as typeof import('node:child_process')).spawn(command, args, { stdio: 'inherit', env });

  // A terminal sends its interrupt to both processes, and a process manager signals only this one.
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, () => (signal === 'SIGINT' && process.stderr.isTTY) || child.kill(signal));
  child.on('error', (error) => fail(`The native command could not start: ${error.message}`));
  child.on('exit', (code, signal) => {
    for (const name of signals) process.removeAllListeners(name);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}

try {
  const isWindows = process.platform === 'win32';
  const [command, args] = [nativeFiles.find(isWindows ? 'bellows.exe' : 'bellows'), process.argv.slice(2)];
  const env = { BELLOWS_NODE: process.execPath, ...process.env, BELLOWS_HOME: nativeFiles.home };
  if (!isWindows && process.execve) process.execve(command, [command, ...args], env);
  else runAsChild(command, args, env);
} catch (error) {
  fail((error as Error).message);
}
