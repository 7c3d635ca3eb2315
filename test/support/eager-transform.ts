// The lazy transform loads a built file, which the unit tests do without.
export { transform as transformIfNeeded } from '../../src/tooling/instrument/transform.js'
