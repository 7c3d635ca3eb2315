// Everything here gets a chain method and a pipe step.
export { assertionFailsFor } from './assertion-fails.js'
