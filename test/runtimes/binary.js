import { resolve } from 'node:path'

export const installed = (path) => resolve('test/runtimes/binaries/node_modules', path)

/** The other Nodes that are tested, by major version. In 22.17, `module.registerHooks` is faulty. */
export const NODE_VERSIONS = { 22: '22.17.0', 24: '24.16.0' }

export const nodeFolder = (major) => installed(`.nodes/${major}`)

/** A contributor may name a Node of their own, and then needs no micromamba. */
export const ownNode = (major) => process.env[`NODE_${major}`]

export const nodeProgram = (major) => ownNode(major) || `${nodeFolder(major)}/bin/node`

export const binary = (name) => (name === 'node' ? nodeProgram(24) : installed(`.bin/${name}`))
