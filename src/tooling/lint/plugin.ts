import { assertFunctionNames } from './assertion-names.js'
import type { LintRule } from './eslint-types.js'
import { RULES } from './rules.js'

interface FlatConfig {
  readonly name: string
  readonly plugins: Record<
    string,
    { readonly meta: { readonly name: string }; readonly rules: Record<string, LintRule> }
  >
  readonly rules: Record<string, 'error'>
}

interface EslintPlugin {
  readonly meta: { readonly name: string }
  readonly rules: Record<string, LintRule>
  /** For the option of that name of `expect-expect`, in the plugins of Vitest and Jest. */
  readonly assertFunctionNames: readonly string[]
  readonly configs: { readonly recommended: FlatConfig }
}

const recommended: FlatConfig = {
  name: 'flow-assert/recommended',
  plugins: {},
  rules: Object.fromEntries(Object.keys(RULES).map((name) => [`flow-assert/${name}`, 'error'])),
}

/**
 * The ESLint plugin. It finds checks that can never fail, and needs no type information.
 *
 * @example
 * import flowAssert from 'flow-assert/eslint'
 *
 * const eslintConfig = [flowAssert.configs.recommended]
 */
const plugin: EslintPlugin = {
  meta: { name: 'flow-assert' },
  rules: RULES,
  assertFunctionNames: assertFunctionNames(),
  configs: { recommended },
}
// ESLint refuses two different objects under one name, and a user may list the plugin too.
recommended.plugins['flow-assert'] = plugin

export default plugin
