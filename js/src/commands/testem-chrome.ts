// Tells Testem where Chrome is, and how to start it.
import { existsSync } from 'node:fs';
import { chromeNames, findChrome, onPath } from '../chrome.js';
import { notice, ProjectError } from '../messages.js';

type Words = string | string[];

export interface TestemConfig {
  launch_in_ci?: string[];
  launch_in_dev?: string[];
  launchers?: object;
  browser_paths?: Record<string, string>;
  browser_exes?: Record<string, string>;
  browser_args?: Record<string, Words | Record<string, Words>>;
  query_params?: object;
}

/** On Linux, where Chrome is often Chromium and often runs as root, this finds it and lets it start. */
export function chromeOptions(config: TestemConfig, mode: 'ci' | 'dev'): TestemConfig {
  const isWanted = config[`launch_in_${mode}`]?.some((name) => name.toLowerCase() === 'chrome');
  if (!isWanted || config.browser_paths?.Chrome || config.browser_exes?.Chrome || (process.platform !== 'linux' && !process.env.CHROME_BIN)) return {};
  const chrome = onPath(chromeNames);
  const path = findChrome();
  if (!path || !existsSync(path)) {
    throw new ProjectError(path ? `The browser that CHROME_BIN names, ${path}, is not there` : 'The tests need the browser Chrome, which is not installed', "install Chrome or Chromium, set CHROME_BIN, or name another in Testem's config");
  }
  if (path !== chrome && !process.env.CHROME_BIN) notice('Chrome is not installed, so the tests run in Chromium.');
  const given = config.browser_args?.Chrome ?? [];
  const args = (typeof given === 'string' || Array.isArray(given) ? [given] : [given.all, given[mode], given.mode === mode ? given.args : []]).flatMap((words) => words ?? []);
  return { browser_paths: { ...config.browser_paths, Chrome: path }, browser_args: { ...config.browser_args, Chrome: process.getuid?.() === 0 ? [...args, '--no-sandbox'] : args } };
}
