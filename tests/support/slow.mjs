// Options for a test that takes half a minute or more. `scripts/test-release` runs these, so that CI keeps to its time.
export const slow = { skip: !process.env.SLOW_TESTS && 'slow' };
