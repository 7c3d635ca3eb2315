import { resolve } from 'node:path'

export const installed = (path) => resolve('test/runtimes/binaries/node_modules', path)

/** Two packages have a `node`, so that of the newest Node is taken from its own folder. */
export const binary = (name) => installed(name === 'node' ? 'node/bin/node' : `.bin/${name}`)
