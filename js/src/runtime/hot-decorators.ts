// The decorator runtime for the project's own modules under the development server. It notes which fields are tracked.
import { tracked } from '@glimmer/tracking';
import { g as decorateField } from './decorators.js';
import { noteTrackedField } from './tracked-fields.js';

export { c, i, n, p } from './decorators.js';

export const g: typeof decorateField = (prototype, key, decorators, initializer) => {
  const isTracked = decorators.some((decorator) => decorator === tracked || decorator.name === 'tracked');
  if (isTracked) noteTrackedField(prototype, key);
  decorateField(prototype, key, decorators, initializer);
};
