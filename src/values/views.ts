import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { hide } from '../language/reflection.js'
import { describe } from '../language/text.js'
import { isObject } from './keys.js'

type View = (instance: object) => unknown

/** By prototype, the views that have been defined for it. The last one holds. */
type Registry = Map<object, { readonly view: View }[]>

/** On the global object, so that two copies of the package share it. It is not there until a view is defined. */
const VIEWS = /* @__PURE__ */ Symbol.for('flow-assert.views')

function registry(): Registry | undefined {
  return (globalThis as { [VIEWS]?: Registry })[VIEWS]
}

export function hasViews(): boolean {
  return (registry()?.size ?? 0) > 0
}

/** Returns how to take the view away again. */
export function addView(prototype: object, view: View): () => void {
  const views: Registry = registry() ?? new Map()
  hide(globalThis, { [VIEWS]: views })
  const entry = { view }
  views.set(prototype, [...(views.get(prototype) ?? []), entry])
  return () => {
    const others = views.get(prototype)?.filter((other) => other !== entry) ?? []
    if (others.length > 0) views.set(prototype, others)
    else views.delete(prototype)
  }
}

/** The view of the nearest class that has one. */
export function viewFor(value: unknown): View | undefined {
  const views = registry()
  if (!views?.size || !isObject(value)) return undefined
  for (let layer = Object.getPrototypeOf(value); layer; layer = Object.getPrototypeOf(layer)) {
    const entry = views.get(layer)?.at(-1)
    if (entry) return entry.view
  }
  return undefined
}

export function lookThrough(view: View, value: object): unknown {
  const seen = view(value)
  const what = `the view that defineEquality has for ${describe(value)}`
  if (seen === undefined)
    throw misuse(`${what} returned undefined, so all would be equal. Return what to compare.`)
  refusePromise(`the result of ${what}`, seen)
  if (seen === value) throw misuse(`${what} returned the instance itself. Return what it holds.`)
  return seen
}
