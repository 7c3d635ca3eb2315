import { type Anatomy, allFields } from './anatomy.js'
import { classNameOf } from './classes.js'
import { deepCopy, type Shell, trueShell } from './copy.js'
import { MISSING } from './missing.js'
import { anatomyOf } from './reader.js'

const standInPrototypes = /* @__PURE__ */ new WeakMap<object, object>()

/** An ordinary object that holds what `value` shows now, of a class that stands for just that class. */
function standIn(value: object, anatomy: Anatomy): Shell {
  const { core, summary, name = classNameOf(value) } = anatomy
  const original: object = Object.getPrototypeOf(value)
  const prototype = standInPrototypes.get(original) ?? { constructor: { name } }
  standInPrototypes.set(original, prototype)
  // A subclass of Array, Map or Set is its own core, and has to be read as a plain one.
  const contents = core === value ? [...(value as Iterable<unknown>)] : core
  const parts = Object.entries({ '(contents)': contents, '(summary)': summary }).filter(
    ([, part]) => part !== MISSING,
  )
  return { target: Object.create(prototype), fields: { ...allFields(anatomy), ...Object.fromEntries(parts) } }
}

/** Whether no change to an object could be seen. */
export function isUnwatchable({ base, equals }: Anatomy): boolean {
  return base === 'opaque' || (equals !== undefined && base !== 'secret')
}

/** What a value holds now, safe from later changes. Compare a snapshot only with another snapshot. */
export function snapshot(value: unknown): unknown {
  return deepCopy(value, (original) => {
    const anatomy = anatomyOf(original)
    if (isUnwatchable(anatomy) || anatomy.base === 'secret') return { target: original }
    return (anatomy.origin ? undefined : trueShell(original, anatomy)) ?? standIn(original, anatomy)
  })
}
