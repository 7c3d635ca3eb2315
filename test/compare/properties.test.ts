import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import fastDeepEqual from 'fast-deep-equal'
import { assertEq, differences, isEqual, refuteEq, UsageError } from 'flow-assert'
import { expect, test } from 'vitest'
import { readPath } from '../../src/rules/paths.js'
import { instantOf } from '../../src/time/instant.js'
import { canPair, check, json, nearly, options, pairOf, rich } from '../support/arbitraries.js'
import { setWarnings } from '../support/errors.js'

const outcomeOf = (fn) => {
  try {
    fn()
    return undefined
  } catch (error) {
    return error
  }
}

test('on JSON data the verdict is that of fast-deep-equal', () => {
  check(
    fc.property(pairOf(json), ([a, b]) => isEqual(a, b) === fastDeepEqual(a, b)),
    3000,
  )
})

test("on richer values the verdict is Node's", () => {
  check(
    fc.property(pairOf(rich), ([a, b]) => isEqual(a, b) === isDeepStrictEqual(a, b)),
    3000,
  )
})

test('without matchers, the order of the arguments does not matter', () => {
  const symmetric = options.filter(
    ({ only, compare, within, at }) =>
      only !== 'expectedKeys' && !compare && typeof within !== 'string' && !at?.['*.a'],
  )
  check(
    fc.property(
      pairOf(rich),
      symmetric,
      ([a, b], rules) => isEqual([a], [b], rules) === isEqual([b], [a], rules),
    ),
    2000,
  )
})

test('a clone is equal', () => {
  const anyValue = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withBoxedValues: true,
    withSparseArray: true,
    withNullPrototype: true,
  })
  check(fc.property(anyValue, (value) => isEqual(value, structuredClone(value))))
})

/** Nodes with a label and two links each, made from a table of numbers. */
function graphOf(table) {
  const nodes = table.map(([label]) => ({ label: label === 0 }))
  for (const [index, [, left, right]] of table.entries())
    Object.assign(nodes[index], { left: nodes[left % nodes.length], right: nodes[right % nodes.length] })
  return nodes[0]
}

function lookAlike(a, b, met = new Map()) {
  if (met.get(a)?.has(b)) return true
  met.set(a, (met.get(a) ?? new Set()).add(b))
  return a.label === b.label && lookAlike(a.left, b.left, met) && lookAlike(a.right, b.right, met)
}

test('graphs with cycles are equal when no walk through them tells them apart', () => {
  const table = fc.array(fc.tuple(fc.nat(3), fc.nat(30), fc.nat(30)), { minLength: 1, maxLength: 12 })
  check(
    fc.property(
      table,
      fc.array(fc.nat(2), { minLength: 72, maxLength: 72 }),
      fc.nat(40),
      (rows, copies, changed) => {
        // Three copies of each node, linked to any copy of the right node, and perhaps one wrong label.
        const link = (target, at) => (target % rows.length) + rows.length * copies[at]
        const unfolded = [...rows, ...rows, ...rows].map(([label, left, right], at) => [
          at === changed ? Number(!label) : label,
          link(left, 2 * at),
          link(right, 2 * at + 1),
        ])
        const [a, b] = [graphOf(rows), graphOf(unfolded)]
        return isEqual(a, b) === lookAlike(a, b) && isEqual(b, a) === lookAlike(a, b)
      },
    ),
    1000,
  )
})

function leafPaths(value) {
  if (typeof value !== 'object' || value === null) return [[]]
  return Object.keys(value).flatMap((key) =>
    leafPaths(value[key]).map((rest) => [Array.isArray(value) ? Number(key) : key, ...rest]),
  )
}

test('a change to one leaf is found at exactly its path', () => {
  check(
    fc.property(fc.jsonValue(), fc.nat(), (value, choice) => {
      const [original, changed] = [[value, 0], structuredClone([value, 0])]
      const paths = leafPaths(original)
      const path = paths[choice % paths.length]
      Object.defineProperty(
        path.slice(0, -1).reduce((holder, key) => holder[key], changed),
        path.at(-1),
        { value: 'changed!' },
      )
      expect(differences(original, changed).map((difference) => difference.path)).toEqual([path])
    }),
  )
})

test('inputs stay untouched', () => {
  check(
    fc.property(
      fc.array(rich, { maxLength: 3 }),
      fc.array(rich, { maxLength: 3 }),
      options,
      (a, b, rules) => {
        const look = () => inspect([a, b], { depth: null, showHidden: true })
        const before = look()
        outcomeOf(() => assertEq(a, b, { ignoreOrder: true, ...rules }))
        return look() === before
      },
    ),
  )
})

test('order-free matching agrees with brute force, under every mix of options and matchers', () => {
  const verdicts = []
  const items = fc.oneof(
    ...[rich, json, fc.nat(4), fc.record({ a: fc.nat(3), b: fc.nat(3) }, { noNullPrototype: true })].map(
      (item) => fc.array(item, { minLength: 2, maxLength: 5 }),
    ),
  )
  check(
    fc.property(items, options, fc.gen(), (actual, given, random) => {
      const expected = actual.map((item) => nearly(item, random)).reverse()
      // Whether a `**` path leads anywhere is a question about the whole list, not about a pair.
      const rules = {
        ...given,
        ignoreOrder: given.ignoreOrder === 'deep' ? 'deep' : true,
        ...(given.only?.[0] === '**.a' && { strict: false }),
      }
      const verdict = isEqual(actual, expected, rules)
      verdicts.push(verdict)
      return verdict === canPair(actual, expected, (a, b) => isEqual([a], [b], rules))
    }),
    6000,
  )
  expect([
    verdicts.filter(Boolean).length > 600,
    verdicts.filter((verdict) => !verdict).length > 600,
  ]).toEqual([true, true])
})

test('isEqual, differences, assertEq and refuteEq agree', () => {
  setWarnings('off')
  check(
    fc.property(rich, options, fc.gen(), (value, rules, random) => {
      const [a, b] = [[value], [nearly(value, random)]]
      const verdict = isEqual(a, b, rules)
      expect([differences(a, b, rules).length === 0, outcomeOf(() => assertEq(a, b, rules))?.name]).toEqual([
        verdict,
        verdict ? undefined : 'AssertionError',
      ])
      if (verdict) expect(outcomeOf(() => refuteEq(a, b, rules))?.name).toBe('AssertionError')
    }),
    2000,
  )
})

test('no message is too long, or holds a control character', () => {
  const text = fc
    .tuple(fc.string({ unit: 'binary' }), fc.constantFrom('', '\n', '\x1b'), fc.nat(300))
    .map(([part, end, times]) => (part + end).repeat(times))
  const large = fc.array(
    fc.anything({ key: text, values: [text, fc.double()], withMap: true, withSet: true, maxDepth: 2 }),
    { minLength: 12, maxLength: 20 },
  )
  check(
    fc.property(large, large, text, (a, b, message) => {
      const error = outcomeOf(() => assertEq([...a, 0], [...b, 1], { message }))
      expect(error.message.length).toBeLessThanOrEqual(4000)
      expect(error.message.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
    }),
    100,
  )
})

const textOf = (...pieces) =>
  fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join('')),
  )

test('any text is a path, or is refused clearly', () => {
  check(
    fc.property(textOf('a', '.', '*', '[0]', '[', '__proto__'), (text) => {
      const error = outcomeOf(() => readPath('only', text))
      if (error)
        expect([error instanceof UsageError, error.message]).toEqual([
          true,
          expect.stringMatching(/empty key|brackets/),
        ])
      else expect(readPath('only', text).segments).not.toContain('')
    }),
    2000,
  )
})

test('any text is the time that the platform reads, or no time', () => {
  const tail = textOf('T', '03:00', ':07', '.123', 'Z', '+01:00', '-05:30', '+5:30', '9', 'x')
  check(
    fc.property(
      fc.constantFrom('2022-01-02', '2022-01-02T03:00', '0099-12-31T23:59:59', '2022-02-31', ''),
      tail,
      (head, rest) => {
        const text = head + rest
        const instant = instantOf(text)
        const inUtc = /T[\d:.]+$/.test(text) ? `${text}Z` : text
        return (
          instant === undefined ||
          Number((instant - (((instant % 1_000_000n) + 1_000_000n) % 1_000_000n)) / 1_000_000n) ===
            Date.parse(inUtc)
        )
      },
    ),
    3000,
  )
})
