#!/usr/bin/env node
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL(process.platform === 'win32' ? '../bellows.exe' : '../bellows', import.meta.url));
const env = { BELLOWS_NODE: process.execPath, ...process.env };
const { status, signal, error } = spawnSync(command, process.argv.slice(2), { stdio: 'inherit', env });
if (error) console.error(`error  The native command could not start: ${error.message}`);
if (signal) process.kill(process.pid, signal);
process.exitCode = status ?? 1;
