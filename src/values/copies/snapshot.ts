import { factsOf } from '../class-facts.js'
import { classNameOf } from '../classes.js'
import { redactionOf } from '../hidden/redaction.js'
import { KEPT_READING } from '../known/stand-ins.js'
import { readingOf } from '../reader.js'
import { isBinary, type Reading } from '../reading.js'
import { deepCopy, type Shell, trueShell } from './copy.js'

const standInPrototypes = /* @__PURE__ */ new WeakMap<object, object>()

/** A subclass of Array, Map or Set is its own contents, which have to be kept as a plain one. */
function contentsApart(value: object, { kind, contents }: Reading): unknown {
  if (contents !== value) return contents
  if (kind === 'map') return new Map(value as Map<unknown, unknown>)
  return kind === 'set' ? new Set(value as Set<unknown>) : [...(value as Iterable<unknown>)]
}

/** An object that keeps a copy of the reading of `value`, and is of a class that stands for just that class. */
function standIn(value: object, reading: Reading): Shell {
  const { fields, getters, privates, summary, name = classNameOf(value) } = reading
  const original: object = Object.getPrototypeOf(value)
  const prototype = standInPrototypes.get(original) ?? { constructor: { name } }
  standInPrototypes.set(original, prototype)
  const kind = reading.kind === 'node' ? 'instance' : isBinary(reading.kind) ? 'array' : reading.kind
  const store = { ...reading, kind, redaction: redactionOf(value) }
  return {
    target: Object.create(prototype, { [KEPT_READING]: { value: store } }),
    store,
    fields: {
      fields: { ...fields, ...factsOf(value).known?.watched?.(value as never) },
      getters,
      privates,
      summary,
      contents: contentsApart(value, reading),
    },
  }
}

/** Whether no change to an object could be seen. */
export function isUnwatchable({ kind, equals }: Reading): boolean {
  return kind === 'opaque' || (equals !== undefined && kind !== 'secret')
}

/** What a value holds now, safe from later changes. Compare a snapshot only with another snapshot. */
export function snapshot(value: unknown): unknown {
  return deepCopy(value, (original) => {
    const reading = readingOf(original)
    if (isUnwatchable(reading) || reading.kind === 'secret') return { target: original }
    return (reading.origin ? undefined : trueShell(original, reading)) ?? standIn(original, reading)
  })
}
