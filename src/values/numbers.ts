export type Numeric = number | bigint

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint'
}

export function isFiniteNumeric(value: unknown): value is Numeric {
  return typeof value === 'bigint' || Number.isFinite(value)
}

/** A number, or the text of a decimal. */
export type Amount = Numeric | string

interface Decimal {
  readonly digits: bigint
  readonly power: number
}

export function isDecimalText(text: string): boolean {
  return /^[+-]?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)
}

/** Reads an amount as the decimal that it prints as. */
function asWritten(amount: Amount): Decimal {
  const [mantissa = '', exponent = 0] = String(amount).split(/e/i)
  const [whole, fraction = ''] = mantissa.split('.')
  return { digits: BigInt(whole + fraction), power: Number(exponent) - fraction.length }
}

/** The one way to write a decimal: in full, unless that takes many zeros. `NaN` and the infinities stay as they are. */
export function canonical(text: string): string {
  if (!isDecimalText(text)) return text
  const { digits, power } = asWritten(text)
  if (digits === 0n) return '0'
  const [sign, all] = digits < 0n ? ['-', String(-digits)] : ['', String(digits)]
  let end = all.length
  while (all[end - 1] === '0') end--
  const [kept, point] = [all.slice(0, end), all.length + power]
  if (point > end + 30 || point < -30) return `${sign}${kept}e${point - end}`
  if (point >= end) return sign + kept.padEnd(point, '0')
  return point > 0
    ? `${sign}${kept.slice(0, point)}.${kept.slice(point)}`
    : `${sign}0.${'0'.repeat(-point)}${kept}`
}

const negated = ({ digits, power }: Decimal): Decimal => ({ digits: -digits, power })

/** The sign of an exact sum. Terms may be a billion digits apart, so those too small to matter are never written out. */
function signOfSum(...terms: Decimal[]): number {
  const top = ({ digits, power }: Decimal): number => power + String(digits).length
  let sum: Decimal = { digits: 0n, power: 0 }
  for (const term of terms
    .filter(({ digits }) => digits !== 0n)
    .sort((one, other) => top(other) - top(one))) {
    if (sum.digits !== 0n && top(term) < sum.power) break
    const power = sum.digits === 0n ? term.power : Math.min(sum.power, term.power)
    const scaled = (part: Decimal): bigint => part.digits && part.digits * 10n ** BigInt(part.power - power)
    sum = { digits: scaled(sum) + scaled(term), power }
  }
  return Number(sum.digits > 0n) - Number(sum.digits < 0n)
}

/** Negative, zero or positive as `one` is below, at or above `other`; `NaN` if either is. */
export function orderOfAmounts(one: Amount, other: Amount): number {
  if (typeof one === 'number' && typeof other === 'number') return one === other ? 0 : Math.sign(one - other)
  const isFiniteAmount = (amount: Amount): boolean => isDecimalText(String(amount))
  const isExact = typeof one === 'string' || typeof other === 'string'
  if (isExact && isFiniteAmount(one) && isFiniteAmount(other))
    return signOfSum(asWritten(one), negated(asWritten(other)))
  // Against an infinity, any finite amount will do for another.
  const [first, second] = [one, other].map((side) =>
    !isExact ? side : isFiniteAmount(side) ? 0 : Number(side),
  ) as [Numeric, Numeric]
  return first < second ? -1 : first > second ? 1 : first >= second ? 0 : Number.NaN
}

/** How far from the expected number another may be: an amount, or that many percent of it. */
export interface Margin {
  readonly amount: Numeric
  readonly isRelative: boolean
}

/** Whether two finite amounts are that near, as written: 1.1 is within 0.1 of 1. */
export function isWithin(actual: Amount, expected: Amount, { amount, isRelative }: Margin): boolean {
  if (typeof actual === 'number' && typeof expected === 'number') {
    const allowed = isRelative ? Math.abs(expected) * (Number(amount) / 100) : Number(amount)
    const excess = Math.abs(actual - expected) - allowed
    const rounding = (Math.abs(actual) + Math.abs(expected) + allowed) * 4 * Number.EPSILON + 1e-320
    if (Math.abs(excess) > rounding) return excess < 0
  }
  const [got, wanted, given] = [asWritten(actual), asWritten(expected), asWritten(amount)]
  const size = wanted.digits < 0n ? -wanted.digits : wanted.digits
  const allowed = isRelative ? { digits: given.digits * size, power: given.power + wanted.power - 2 } : given
  return signOfSum(allowed, got, negated(wanted)) >= 0 && signOfSum(allowed, negated(got), wanted) >= 0
}

/** Whether `after` is `before` plus `amount`, in floating point or as written. */
export function isSum(before: Numeric, amount: Numeric, after: Numeric): boolean {
  if (typeof before === 'number' && typeof amount === 'number' && before + amount === after) return true
  return signOfSum(asWritten(before), asWritten(amount), negated(asWritten(after))) === 0
}

/** `after` less `before`, as written: 0.3 less 0.1 is 0.2. */
export function differenceOf(after: Numeric, before: Numeric): Numeric {
  if (typeof after === 'bigint' && typeof before === 'bigint') return after - before
  const [one, other] = [asWritten(after), asWritten(before)]
  const power = Math.min(one.power, other.power)
  const scaled = (part: Decimal): bigint => part.digits * 10n ** BigInt(part.power - power)
  return Number(`${scaled(one) - scaled(other)}e${power}`)
}

/** As `isWithin`, for texts that may also be `NaN` or an infinity. */
export function areNearDecimals(actual: string, expected: string, margin: Margin): boolean {
  return (
    actual === expected ||
    (isDecimalText(actual) && isDecimalText(expected) && isWithin(actual, expected, margin))
  )
}

/** A share of the expected number, such as `'0.1%'`. */
export type Percentage = `${number}%`

/** A number of decimal.js, big.js, bignumber.js, bn.js, `Long` or BSON. */
export type BigNumber = { toNumber(): number } | { readonly _bsontype: 'Int32' | 'Double' | 'Decimal128' }
