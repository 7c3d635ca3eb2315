import { peek } from '../language/reflection.js'
import { isObject } from '../values/keys.js'

/** The way down to a value, last key first. `undefined` is the top. */
export type Trail =
  | {
      readonly parent: Trail
      readonly key: unknown
      readonly length: number
      /** For a key that is missing: the object that lacks it, its scope, and by how many keys the trail goes past it. */
      readonly holder?: { readonly value: unknown; readonly scope: unknown; readonly above?: number }
    }
  | undefined

export function extend(parent: Trail, key: unknown): NonNullable<Trail> {
  return { parent, key, length: (parent?.length ?? 0) + 1 }
}

export function pathOf(trail: Trail): unknown[] {
  const path: unknown[] = []
  for (let at = trail; at; at = at.parent) path.push(at.key)
  return path.reverse()
}

const LABEL = /* @__PURE__ */ Symbol.for('flow-assert.label')

/** In a path, a move that is no key, such as `okContent()`. */
export function label(text: string): unknown {
  return { [LABEL]: text }
}

export function textOfLabel(key: unknown): string | undefined {
  return isObject(key) ? (peek(key, LABEL) as string | undefined) : undefined
}
