// This file and the parser are loaded only when a recorded value is stale, or an update is asked for.

export { makeProposer } from './proposer.js'
export { writePending } from './write.js'
