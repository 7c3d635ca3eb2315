import type { Fields } from '../keys.js'
import { hasOwnKey, pick } from '../keys.js'
import { MISSING } from '../missing.js'
import type { Reading } from '../reading.js'

function firstKeyOf(value: object): string | undefined {
  for (const key in value) return key
  return undefined
}

/** A React element is a plain object, so each one is asked. Its mark is its first key, which is the quickest to get. */
export function isReactElement(value: object): value is Fields {
  if (firstKeyOf(value) !== '$$typeof' || Object.getPrototypeOf(value) === null) return false
  if (!('$$typeof' in value) || typeof value.$$typeof !== 'symbol' || !('props' in value)) return false
  return /^react\.(transitional\.)?element$/.test(Symbol.keyFor(value.$$typeof) ?? '')
}

/** Leaves out who rendered it, and what React keeps for its warnings. Before React 19, a ref is not among the props. */
export function readReactElement(element: Fields): Reading {
  const hasRef = hasOwnKey(element, 'ref') && element.ref !== null
  const fields = pick(element, ['$$typeof', 'type', 'key', 'props', ...(hasRef ? ['ref'] : [])])
  return { kind: 'plain', fields, contents: MISSING, summary: MISSING, name: 'ReactElement' }
}
