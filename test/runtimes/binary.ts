import { resolve } from 'node:path'

export const binary = (name) => resolve('test/runtimes/binaries/node_modules/.bin', name)
