import { sourceOf } from '../language/reflection.js'
import { oneLine } from '../language/text.js'
import type { Trail } from '../rules/trail.js'
import { label, pathOf } from '../rules/trail.js'
import { MISSING } from '../values/missing.js'
import { relocate } from './failure.js'
import { tidySource } from './show.js'

/**
 * One move of a chain or a pipe, and through `parent` all those before it. It holds no text: that is made only
 * for a failure.
 */
export interface Hop {
  readonly parent: Way
  from: unknown
  /** `MISSING` until the move has been made. */
  to: unknown
  /** What made the move: an assertion's name, or a function. */
  readonly mover: string | object
  /** What a step says of its own move: the keys that it followed, or the way of the steps that it is made of. */
  keys?: Trail
  inner?: { readonly way: Way }
  /** Gives what a failure further on should also show. */
  context?: () => unknown
  /** The result will be dropped, so a function that returns `false` would go unheeded. */
  readonly isCheck?: boolean | undefined
}

/** How a chain or a pipe came to its value. `undefined` is its start. */
export type Way = Hop | undefined

export function hopFrom(parent: Way, from: unknown, mover: Hop['mover'], isCheck?: boolean): Hop {
  return { parent, from, to: MISSING, mover, isCheck }
}

function labelOf(mover: Hop['mover']): unknown {
  if (typeof mover === 'string') return label(`${mover}()`)
  const { name } = mover as { name?: unknown }
  return label(
    typeof name === 'string' && name
      ? `${oneLine(name, 60)}()`
      : `map(${oneLine(tidySource(sourceOf(mover).slice(0, 500)), 50)})`,
  )
}

function movesOf({ from, to, mover, keys, inner }: Hop): unknown[] {
  if (keys) return pathOf(keys)
  if (inner) return pathOfWay(inner.way)
  return Object.is(from, to) ? [] : [labelOf(mover)]
}

function hopsOf(way: Way): Hop[] {
  const hops: Hop[] = []
  for (let hop = way; hop; hop = hop.parent) hops.push(hop)
  return hops.reverse()
}

export function pathOfWay(way: Way): unknown[] {
  return hopsOf(way).flatMap(movesOf)
}

/** Puts the way to `hop` in front of a failure that happened there. */
export function failedAt(error: unknown, { parent, from }: Hop): unknown {
  return parent ? relocate(error, pathOfWay(parent), from, hopsOf(parent)[0]?.from) : error
}
