// Packages and addons for `writeFiles`.
import { editJson } from './apps.mjs';

const inFolder = (folder, files) => Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
export const library = (name, files, json = {}) => inFolder(`node_modules/${name}`, { 'package.json': { name, version: '1.0.0', ...json }, ...files });
export const addon = (name, hooks, files = {}, json = {}) => library(name, { 'index.js': `module.exports = { name: '${name}', ${hooks} };`, ...files }, { keywords: ['ember-addon'], ...json });
export const dependingOn = (...names) => ({ 'package.json': editJson((json) => names.forEach((name) => (json.devDependencies[name] = '*'))) });
