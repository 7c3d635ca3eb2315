import { type Matcher, matcherMaker, structuralMatcher } from '../compare/create-matcher.js'
import { wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { isThenable, silence } from '../language/promises.js'
import { extend } from '../rules/trail.js'
import { isObject } from '../values/keys.js'
import { readKey } from '../values/lookups.js'

/** The part of the Standard Schema interface that we use. */
interface Schema<Input = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly input: Input } | undefined
  }
}

interface Issue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined
}

function issuesOf(schema: Schema, value: unknown): readonly Issue[] | undefined {
  const result = schema['~standard'].validate(value)
  if (isObject(result) && !isThenable(result)) return (result as { issues?: readonly Issue[] }).issues
  silence(result)
  throw misuse(
    "conformsTo needs a schema that answers at once. Await an async schema's result, and use assertOk.",
  )
}

/**
 * Matches a value that a Standard Schema (Zod, Valibot, ArkType) accepts, and narrows the subject to its input type.
 *
 * @example
 * import { z } from 'zod'
 *
 * const reply: unknown = { id: 81 }
 * assertMatch(reply, conformsTo(z.object({ id: z.number() }))).id.toFixed()
 */
export const conformsTo: <Input>(schema: Schema<Input>) => Matcher<unknown, Input> =
  /* @__PURE__ */ matcherMaker('conformsTo(schema)', (schema) => {
    if (typeof (schema as Partial<Schema> | undefined)?.['~standard']?.validate !== 'function') {
      throw wrongValue('the schema', 'a Standard Schema, as Zod, Valibot and ArkType make', schema)
    }
    const matcher: Matcher = structuralMatcher(
      'conformsTo(schema)',
      undefined,
      (walk, actual, scope, trail) => {
        const issues = issuesOf(schema as Schema, actual)
        for (const { message, path } of issues ?? []) {
          const keys = Array.from(path ?? [], (part) => (isObject(part) ? part.key : part))
          const value = keys.reduce(readKey, actual)
          walk.differ({ note: String(message) }, value, matcher, scope, keys.reduce(extend, trail))
        }
        return !issues
      },
    )
    return matcher
  })
