import { migrateText } from '../../src/tooling/commands/migrate/migrate-text.js'

export const IN_VITEST = { isInModulePackage: true, dependencies: ['vitest'], settings: '' }

export const migrated = (text, file = 'a.test.js', surroundings = {}) =>
  migrateText(text, file, { ...IN_VITEST, ...surroundings })

/** The rewritten code without its imports, or nothing if the call is left. */
export function rewritten(code, file = 'a.test.js', surroundings = {}) {
  const result = migrated(code, file, surroundings)
  return result.rewritten > 0 ? result.text.replace(/^import .*flow-assert.*\r?\n/gm, '') : undefined
}
