import type { Tolerance } from '../../rules/tolerance.js'
import { isDecimalText, isFiniteNumeric, isNumeric } from '../../values/numbers.js'
import { decimalOf, timeOf } from '../../values/reader.js'

/** Where a number or time lies on a line, and how far from there an equal one can. With no radius, it has to be the same. */
export interface Point {
  readonly position: number
  readonly radius: number | undefined
}

const clamped = (amount: number): number => Math.max(-1e280, Math.min(1e280, amount))

/** Counted in about the tolerance, so that seconds and cents weigh alike. A power of two keeps the order exact. */
function onALine(amount: number, allowed: number): Point {
  if (allowed === 0) return { position: amount, radius: undefined }
  const unit = 2 ** Math.round(Math.log2(Math.min(1e290, Math.max(1e-20, allowed))))
  const [position, reach] = [clamped(amount) / unit, Math.min(1e290, allowed) / unit]
  // With room for rounding: too wide costs a try, too narrow would lose a pair.
  return { position, radius: reach + (reach + Math.abs(position)) * 1e-11 + 1e-300 }
}

/** By its logarithm, where a share of a number is a fixed distance. From 100% on, any sign and size may do. */
function onALogScale(amount: number, share: number): Point {
  if (share > 0.999) return { position: 0, radius: 0 }
  const size = Math.max(0, Math.log(Math.abs(clamped(amount))) + 640)
  return onALine(Math.sign(amount) * size, -Math.log1p(-share) + 1e-12)
}

export function pointOf(value: unknown, tolerance: Tolerance): Point | undefined {
  if (tolerance.of === 'times') {
    const instant = timeOf(value)
    return instant === undefined ? undefined : onALine(Number(instant), Number(tolerance.nanoseconds))
  }
  const exact = isNumeric(value) ? value : decimalOf(value)
  if (exact === undefined) return undefined
  const amount = Number(exact)
  const isFiniteAmount = typeof exact === 'string' ? isDecimalText(exact) : isFiniteNumeric(exact)
  if (!isFiniteAmount) return { position: amount, radius: undefined }
  const allowed = Number(tolerance.amount)
  return tolerance.isRelative ? onALogScale(amount, allowed / 100) : onALine(amount, allowed)
}
