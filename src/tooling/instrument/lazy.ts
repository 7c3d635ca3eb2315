import { createRequire } from 'node:module'
import type { Transformed } from './transform.js'

/** One of the functions that the transform rewrites, as a word, in a file that names the package. */
const OUR_CALL = /\b(assert|refute|ensure|prove)\b/

/** Whether the transform could change a file. A word in a module's name, such as `node:assert`, does not count. */
function mayNeedTransform(code: string): boolean {
  return code.includes('flow-assert') && OUR_CALL.test(code.replace(/flow-assert|node:assert/g, ''))
}

/** The transform, which loads the parser only for a file that may need it. */
export function transformIfNeeded(code: string, file: string): Transformed | undefined {
  if (!mayNeedTransform(code)) return undefined
  const built: typeof import('./transform.js') = createRequire(import.meta.url)('./transform.cjs')
  return built.transform(code, file)
}
