import { resolve } from 'node:path'
import { nodeProgram } from './nodes.js'

export const installed = (path) => resolve('test/runtimes/binaries/node_modules', path)

export const binary = (name) => (name === 'node' ? nodeProgram(24) : installed(`.bin/${name}`))
