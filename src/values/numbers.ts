export type Numeric = number | bigint

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint'
}

export function isFiniteNumeric(value: unknown): value is Numeric {
  return typeof value === 'bigint' || Number.isFinite(value)
}

/** The numbers as whole multiples of one power of ten, each read as the decimal that it prints as. */
function asWritten(...numbers: [Numeric, Numeric, Numeric]): [bigint, bigint, bigint] {
  const decimals = numbers.map((number) => {
    const [mantissa = '', exponent = 0] = String(number).split('e')
    const [whole, fraction = ''] = mantissa.split('.')
    return { digits: BigInt(whole + fraction), power: Number(exponent) - fraction.length }
  })
  const lowest = Math.min(...decimals.map(({ power }) => power))
  return decimals.map(({ digits, power }) => digits * 10n ** BigInt(power - lowest)) as [
    bigint,
    bigint,
    bigint,
  ]
}

/** Whether two finite numbers are at most `amount` apart, as written: 1.1 is within 0.1 of 1. */
export function isWithin(one: Numeric, other: Numeric, amount: Numeric): boolean {
  if (typeof one === 'number' && typeof other === 'number') {
    const excess = Math.abs(one - other) - Number(amount)
    const rounding = (Math.abs(one) + Math.abs(other) + Number(amount)) * 2 * Number.EPSILON + 1e-320
    if (Math.abs(excess) > rounding) return excess < 0
  }
  const [a, b, allowed] = asWritten(one, other, amount)
  return a - b <= allowed && b - a <= allowed
}

/** Whether `after` is `before` plus `amount`, in floating point or as written. */
export function isSum(before: Numeric, amount: Numeric, after: Numeric): boolean {
  if (typeof before === 'number' && typeof amount === 'number' && before + amount === after) return true
  const [start, change, end] = asWritten(before, amount, after)
  return start + change === end
}
