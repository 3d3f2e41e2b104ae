import { answerRequests } from '../worker-client.js';
import { type CompilerRecipe, loadPrecompile, type Precompile } from './precompile.js';

export interface PrecompileRequest {
  /** A `CompilerRecipe` as JSON. */
  recipe: string;
  text: string;
  options: Record<string, unknown>;
}

const loaded = new Map<string, Precompile>();

answerRequests(({ recipe, text, options }: PrecompileRequest) => {
  if (!loaded.has(recipe)) loaded.set(recipe, loadPrecompile(JSON.parse(recipe) as CompilerRecipe));
  return loaded.get(recipe)!(text, options);
});
