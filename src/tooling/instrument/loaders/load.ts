import { fileURLToPath, pathToFileURL } from 'node:url'
import { isTypeScript, isUsersScript, TEST_FILE } from '../../source/file-names.js'
import { textOnDisk } from '../../source/files.js'
import { transformIfNeeded } from '../lazy.js'

export interface Loaded {
  readonly original: string
  readonly code: string
}

/** Where the package is linked, its files are outside `node_modules`. */
const OWN_FOLDER = fileURLToPath(new URL('.', import.meta.url))

function hasFlag(text: string): boolean {
  return `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`.includes(text)
}

/** ts-node checks types after we would have run, and the calls that we add hide narrowing from it. */
function isTypeChecked(file: string): boolean {
  return isTypeScript(file) && (Symbol.for('ts-node.register.instance') in process || hasFlag('ts-node'))
}

/** Unless source maps are on, node:test lays V8's offsets over the file on disk, where ours would be wrong. */
function isCoveredWithoutMaps(file: string): boolean {
  return Boolean(process.env.NODE_V8_COVERAGE) && !hasFlag('--enable-source-maps') && !TEST_FILE.test(file)
}

/** A file's text with the transform applied, unless it is to be left alone. */
export function loadTransformed(file: string): Loaded | undefined {
  if (
    !isUsersScript(file) ||
    file.startsWith(OWN_FOLDER) ||
    isTypeChecked(file) ||
    isCoveredWithoutMaps(file)
  )
    return undefined
  const original = textOnDisk(file)
  const result = transformIfNeeded(original, file)
  if (!result) return undefined
  // A compiler's own map leads further back, and stays right about lines.
  if (/^\/\/# sourceMappingURL=/m.test(original)) return { original, code: result.code }
  const map = Buffer.from(JSON.stringify(result.map(pathToFileURL(file).href))).toString('base64')
  return { original, code: `${result.code}//# ${'sourceMappingURL'}=data:application/json;base64,${map}\n` }
}
