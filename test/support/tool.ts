import { existsSync } from 'node:fs'
import { resolve } from 'node:path'

/** A file of an installed package, looked for where an import in a test would find it. */
export const tool = (path) =>
  ['test/node_modules', 'node_modules'].map((folder) => resolve(folder, path)).find(existsSync)
