import type { Anatomy } from './anatomy.js'
import { classNameOf } from './classes.js'
import { deepCopy, type Shell } from './copy.js'
import { MISSING } from './missing.js'

const standInPrototypes = /* @__PURE__ */ new WeakMap<object, object>()

/** An ordinary object that holds what `value` shows now, of a class that stands for just that class. */
function standIn(value: object, { fields, core, summary }: Anatomy): Shell {
  const original: object = Object.getPrototypeOf(value)
  const prototype = standInPrototypes.get(original) ?? { constructor: { name: classNameOf(value) } }
  standInPrototypes.set(original, prototype)
  // A subclass of Map or Set is its own core, and has to be read as a plain one.
  const contents = core === value ? [...(value as Iterable<unknown>)] : core
  const parts = Object.entries({ '(contents)': contents, '(summary)': summary }).filter(
    ([, part]) => part !== MISSING,
  )
  return { target: Object.create(prototype), fields: { ...fields, ...Object.fromEntries(parts) } }
}

/** What a value holds now, safe from later changes. Compare a snapshot only with another snapshot. */
export function snapshot(value: unknown): unknown {
  return deepCopy(value, standIn)
}
