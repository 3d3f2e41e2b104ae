// @ts-expect-error The app provides Ember.
import { deprecate } from '@ember/debug';

/** A helper that development builds add to each template that relies on the property fallback. */
export default function reportFallback(template: string, ...names: string[]): void {
  for (const name of names) {
    deprecate(`${template} reads the property \`${name}\` without \`this\`. Write {{this.${name}}}, or run \`bellows codemod explicit-this\`.`, false, {
      id: 'this-property-fallback',
      for: 'ember-this-fallback',
      since: { available: '0.2.0' },
      until: 'n/a',
      url: 'https://deprecations.emberjs.com/v3.x#toc_this-property-fallback',
    });
  }
}
