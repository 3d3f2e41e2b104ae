// Runs the Ember CLI blueprints of a project and its addons.
import { Blueprints, type Flags } from '../blueprints/blueprints.js';
import { type BlueprintProject, describeProject } from '../blueprints/project.js';

interface Request {
  type: string;
  words: string[];
  flags: Flags;
  isDestroying: boolean;
  project: BlueprintProject;
}

export async function runBlueprint({ type, words, flags, isDestroying, project }: Request): Promise<void> {
  await (await Blueprints.open(project, flags)).generate(type, words, isDestroying);
  if (flags['--dry-run']) console.log('This was a dry run.');
}

export async function runDefaultBlueprints({ names, force }: { names: string[]; force: boolean }): Promise<void> {
  await (await Blueprints.open(describeProject(), { '--force': force })).runDefaults(names, [], {});
}
