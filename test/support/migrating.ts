import { migrateText } from '../../src/tooling/commands/migrate/migrate-text.js'

const NO_CONFIGURATION = {
  isInModulePackage: () => true,
  hasSetup: () => false,
  requiresAssertions: () => false,
}

export const migrated = (text, file = 'a.test.js', surroundings = {}) =>
  migrateText(text, file, { ...NO_CONFIGURATION, ...surroundings })

/** The rewritten code without its import, or nothing if the call is left. */
export function rewritten(code, file = 'a.test.js') {
  const result = migrated(code, file)
  return result.rewritten > 0 ? result.text.replace(/^import .*flow-assert.*\r?\n/m, '') : undefined
}
