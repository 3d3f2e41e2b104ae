// What either server and its pages say to each other. Each server has its own sort of patch.

/** All that a build changed, when none of it calls for a reload at once. */
export interface Update<Patch> {
  type: 'update';
  build: string;
  /** The ends of the paths of linked sheets. */
  stylesheets: string[];
  patch?: Patch;
}

export type ServerMessage<Patch> =
  | Update<Patch>
  | { type: 'reload'; reason: string }
  | { type: 'failure'; text: string }
  /** The answer to a `RenderError`. */
  | { type: 'explanation'; text: string };

export interface RenderError {
  type: 'render-error';
  /** The build whose bundles the page loaded. */
  firstBuild: string;
  message: string;
  stack: string;
  /** What Ember was rendering, from the outside in. */
  trail: string[];
  /** If not, it was thrown as the page started, and is shown only if the user's own code is in its stack. */
  isFromRendering: boolean;
}

export type PageMessage = RenderError | { type: 'reloading'; reason: string };
