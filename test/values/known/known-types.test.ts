import { ref } from '@vue/reactivity'
import Big from 'big.js'
import BN from 'bn.js'
import Decimal from 'decimal.js'
import { Option, Redacted } from 'effect'
import * as f from 'flow-assert'
import { List, OrderedMap, OrderedSet, Range } from 'immutable'
import { DateTime } from 'luxon'
import moment from 'moment'
import { describe, expect, test } from 'vitest'
import { caught } from '../../support/errors.js'
import { Doc, HOLDERS, IDS, KNOWN, NUMBERS, Row, TIMES, Timestamp } from '../../support/library-values.js'

const { isEqual } = f

describe.each(Object.entries(KNOWN))('%s', (_name, [make, remake, printed]) => {
  test('is equal by what it means', () => {
    expect([isEqual(make(7), remake(7)), isEqual(make(7), remake(8)), isEqual([make(7)], [7])]).toEqual([
      true,
      false,
      false,
    ])
  })

  test('is matched in any order', () => {
    const [list, options] = [[1, 2, 3].map((n) => make(n)), { ignoreOrder: true }]
    expect(
      [
        [3, 1, 2],
        [3, 1, 1],
      ].map((other) =>
        isEqual(
          list,
          other.map((n) => remake(n)),
          options,
        ),
      ),
    ).toEqual([true, false])
  })

  test('prints as its users write it', () => {
    expect(f.differences([make(7)], [null])[0].reason).toContain(`got ${printed}`)
  })

  test('is seen to change, and to stay', () => {
    let held = make(7)
    f.refuteThat(
      () => {
        held = remake(7)
      },
      { changes: () => held },
    )
    expect(
      f.assertThat(
        () => {
          held = remake(8)
          return 'changed'
        },
        { changes: () => held },
      ),
    ).toBe('changed')
  })
})

const withinOne = ([make], within) =>
  [8, 9, 70].flatMap((n) => [
    isEqual([make(7)], [make(n)], { within }),
    isEqual([make(7), make(30)], [make(30), make(n)], { within, ignoreOrder: true }),
  ])
const JUST_THE_NEAREST = [true, true, false, false, false, false]

test.each(Object.entries({ ...NUMBERS, ...HOLDERS }).filter(([name]) => name !== 'Effect 4 Redacted'))(
  'within reaches the number in %s',
  (_name, type) => expect(withinOne(type, 1)).toEqual(JUST_THE_NEAREST),
)

test.each(Object.entries(TIMES))('a duration reaches the time in %s', (_name, type) =>
  expect(withinOne(type, [1, 'second'])).toEqual(JUST_THE_NEAREST),
)

test.each(Object.entries({ ...IDS, ...TIMES }))('no number rule enters %s', (_name, type) =>
  expect(withinOne(type, 1000)).not.toContain(true),
)

test.each(Object.entries(NUMBERS))('%s stands against a plain number under within', (_name, [make]) => {
  expect(
    [7.5, 7.6].flatMap((n) => [
      isEqual(make(7), n, { within: 0.5 }),
      isEqual([1, n], [make(7), 1], { within: 0.5, ignoreOrder: true }),
    ]),
  ).toEqual([true, true, false, false])
})

class Price extends Decimal {
  constructor(amount, currency) {
    super(amount)
    this.currency = currency
  }
}
const noon = DateTime.utc(2026, 3, 1, 12)

test.each([
  [
    'digits past a double',
    new Decimal('9007199254740993.02'),
    new Decimal('9007199254740993'),
    { within: 0.01 },
    false,
  ],
  ['exponents far apart', new Decimal('1e900000000'), new Decimal('1e-900000000'), { within: 1 }, false],
  ['a speck beside the margin', new Decimal('-1e-900000000'), 1, { within: 1 }, false],
  ['a speck inside the margin', new Decimal('1e-900000000'), 1, { within: 1 }, true],
  ['NaN', new Decimal(Number.NaN), new Decimal(Number.NaN), {}, true],
  ['infinities', new Decimal(Infinity), new Decimal(-Infinity), { within: 1 }, false],
  ['two libraries', new Decimal(1), new Big(1), { within: 1 }, false],
  ['two moduli', new BN(1).toRed(BN.red(new BN(5))), new BN(1).toRed(BN.red(new BN(7))), {}, false],
  ['a key of a subclass', new Price(1, 'EUR'), new Price(1, 'USD'), { within: 1 }, false],
  ['two zones', noon, noon.setZone('Europe/London'), {}, false],
  ['two offsets', moment.utc(0), moment(0).utcOffset(60), {}, false],
  ['nanoseconds', new Timestamp(9, 100), new Timestamp(9, 900), { within: [10, 'nanoseconds'] }, false],
  ['the order of an ordered set', OrderedSet([1, 2]), OrderedSet([2, 1]), {}, false],
  ['the order of an ordered map', OrderedMap({ a: 1, b: 2 }), OrderedMap({ b: 2, a: 1 }), {}, false],
  ['a list in any order', List([1, 2]), List([2, 1]), { ignoreOrder: true }, true],
  ['endless ranges', Range(0, Infinity), Range(0, Infinity), {}, true],
  ['some and none', Option.some(undefined), Option.none(), {}, false],
  ['a path into a list', List([{ id: 1, n: 1 }]), List([{ id: 2, n: 1 }]), { only: ['n'] }, true],
  ['a path to a property', List([1]), List([2]), { only: ['size'] }, true],
  ['a path into the data', Row.build({ n: 1 }), Row.build({ n: 2 }), { except: ['n'] }, true],
  ['a path into the insides', Row.build({ n: 1 }), Row.build({ n: 2 }), { except: ['dataValues.n'] }, true],
  ['a search that meets the insides', [new Decimal(1)], [new Decimal(2)], { except: ['**.d'] }, false],
  ['a document and its data', new Doc({ n: 1 }), { n: 1 }, { ignoreClass: true }, true],
])('%s', (_name, actual, expected, options, verdict) =>
  expect(isEqual(actual, expected, options)).toBe(verdict),
)

test('a class with the name of a known one, and none of its marks, stays strict', () => {
  const Impostor = class Decimal {
    constructor(cache) {
      this.d = cache
    }
    toExponential() {
      return '1'
    }
  }
  expect(isEqual(new Impostor(1), new Impostor(2))).toBe(false)
})

test('a pattern still asks for any property', () => {
  expect(() =>
    f.assertMatch([ref(1), List([1]), noon], [{ value: 1 }, { size: 1 }, { year: 2026 }]),
  ).not.toThrow()
})

test('a redacted value is never printed', async () => {
  const error = await caught(() =>
    f.assertEq({ key: Redacted.make('hunter2') }, { key: Redacted.make('tiger') }),
  )
  expect(error.message).toMatch(/key: the redacted values differ/)
  expect(JSON.stringify([error.message, error.actual, error.expected])).not.toMatch(/hunter2|tiger/)
})
