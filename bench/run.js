import nodeAssert from 'node:assert'
import { cpus } from 'node:os'
import { expect as chai } from 'chai'
import { expect as earl } from 'earl'
import fastDeepEqual from 'fast-deep-equal'
import { assertEq, isEqual } from 'flow-assert'
import { expect as vitest } from 'vitest'
import { assortment, bytes, row, rows } from './data.js'
import { expect as jest } from './jest-expect.js'
import { race } from './measure.js'
import { importTimes, orderFreeMemory } from './processes.js'

const US = 'flow-assert'
const NODE = 'node:assert'
const CONTENDERS = {
  [US]: (actual, expected) => assertEq(actual, expected),
  'fast-deep-equal': (actual, expected) => nodeAssert.ok(fastDeepEqual(actual, expected)),
  [NODE]: (actual, expected) => nodeAssert.deepStrictEqual(actual, expected),
  Vitest: (actual, expected) => vitest(actual).toEqual(expected),
  Jest: (actual, expected) => jest(actual).toEqual(expected),
  Chai: (actual, expected) => chai(actual).to.deep.equal(expected),
  Earl: (actual, expected) => earl(actual).toEqual(expected),
}
const ANY_ORDER = { ignoreOrder: true }
const WITH_RULES = { ignoreOrder: true, except: ['id'], within: 0.001 }

function contenders(make, ...leftOut) {
  const entries = Object.entries(CONTENDERS).filter(([name]) => !leftOut.includes(name))
  return Object.fromEntries(entries.map(([name, check]) => [name, make(check)]))
}

function passing(actual, expected) {
  return race(contenders((check) => () => check(actual, expected)))
}

function messageOf(check, actual, expected) {
  try {
    check(actual, expected)
  } catch (error) {
    return error.message
  }
  throw new Error('A contender passed on values that differ')
}

const digits = (number) =>
  Number(number.toPrecision(number < 10 ? 2 : 3)).toLocaleString('en-US', { maximumFractionDigits: 6 })

function report(work, times, baseline, most) {
  const ratio = times[US] / times[baseline]
  console.log(
    `\n${work}\n  ${ratio.toPrecision(3)} × ${baseline}; target at most ${most}: ${ratio <= most ? 'holds' : 'MISSED'}`,
  )
  for (const [name, time] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(18)}${digits(time).padStart(10)} ms${digits(time / times[US]).padStart(9)} ×`,
    )
  }
}

function scaling(work, small, make, options) {
  const [tenth, whole] = [small, small * 10].map((count) => {
    const [actual, expected] = [make(count), make(count).reverse()]
    return () => assertEq(actual, expected, options)
  })
  report(
    `${work}, ${digits(small * 10)} against ${digits(small)}`,
    race({ [US]: whole, 'a tenth the size': tenth }),
    'a tenth the size',
    20,
  )
}

const WORKLOADS = {
  rows: () =>
    report('assertEq passes on 1,000 rows', passing(rows(1000), rows(1000)), 'fast-deep-equal', 1.5),
  row: () => report('assertEq passes on one row', passing(row(7), row(7)), NODE, 1),
  bytes() {
    const [actual, expected] = [bytes(2 ** 20), bytes(2 ** 20)]
    // Only the peers that have a path of their own for bytes, and the baseline.
    report(
      'two equal 1 MiB byte arrays',
      race(contenders((check) => () => check(actual, expected), 'Vitest', 'Jest', 'Earl')),
      NODE,
      2,
    )
  },
  order() {
    const [actual, expected] = [rows(2000), rows(2000).reverse()]
    const [actualSet, expectedSet] = [new Set(actual), new Set(expected)]
    const times = race({
      ...contenders((check) => () => check(actualSet, expectedSet), 'fast-deep-equal', 'Earl'),
      [US]: () => assertEq(actual, expected, ANY_ORDER),
      Chai: () => chai(actual).to.have.deep.members(expected),
    })
    const [fastest] = Object.keys(times)
      .filter((name) => name !== US)
      .sort((one, other) => times[one] - times[other])
    report('ignoreOrder on 2,000 reversed rows', times, fastest, 1 / 50)
  },
  scaling() {
    for (const small of [500, 5000]) {
      scaling('ignoreOrder on rows', small, rows, ANY_ORDER)
      scaling('ignoreOrder, except and within on rows', small, rows, WITH_RULES)
    }
    const numbers = (count) => Array.from({ length: count }, (_, index) => index / 3)
    scaling('ignoreOrder and within on numbers', 5000, numbers, { ignoreOrder: true, within: 1 })
  },
  memory() {
    for (const options of [ANY_ORDER, WITH_RULES]) {
      const [small, large] = [5000, 50_000].map((count) => digits(orderFreeMemory(count, options)))
      console.log(
        `\npeak memory added by ${Object.keys(options).join(', ')}\n  5,000 rows: ${small} MiB; 50,000 rows: ${large} MiB`,
      )
    }
  },
  failure() {
    const [actual, expected] = [rows(5000), rows(5000)]
    expected[2500].address.geo.lat = 0
    const times = race(contenders((check) => () => messageOf(check, actual, expected), 'fast-deep-equal'))
    report('a failure on 5,000 rows with one difference, message included', times, NODE, 1 / 10)
  },
  import: () => report('importing the package', importTimes([US, 'chai']), 'chai', 1),
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)
const unknown = chosen.find((name) => !Object.hasOwn(WORKLOADS, name))
if (unknown)
  throw new Error(`Unknown workload "${unknown}". Choose from: ${Object.keys(WORKLOADS).join(', ')}.`)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (let pass = 0; pass < 100; pass++) {
  const [actual, expected] = [assortment(), assortment()]
  for (const check of Object.values(CONTENDERS))
    for (const [at, value] of actual.entries()) check(value, expected[at])
  isEqual(actual, expected.reverse(), { ...WITH_RULES, ignoreCase: true })
}
for (const name of chosen) WORKLOADS[name]()
