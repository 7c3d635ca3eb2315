import nodeAssert from 'node:assert'
import { cpus } from 'node:os'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect as chai } from 'chai'
import { expect as earl } from 'earl'
import fastDeepEqual from 'fast-deep-equal'
import * as library from 'flow-assert'
import * as ownSteps from 'flow-assert/pipe'
import { expect as vitest } from 'vitest'
import { compileTimes } from './compile.js'
import {
  assortment,
  bytes,
  cells,
  linked,
  numbers,
  oddities,
  row,
  rows,
  SHAPES,
  Stack,
  shuffled,
} from './data.js'
import { expect as jest } from './jest-expect.js'
import { median, race } from './measure.js'
import { importTimes, orderFreeMemory, smallFileTimes, transformTimes } from './processes.js'
import { TOOL_WORK, toolTimes } from './tools.js'

const {
  assertEq,
  assertFields,
  inAnyOrder,
  isEqual,
  mailbox,
  matching,
  receiveExactly,
  refuteContains,
  refuteFields,
} = library
/** The folder of a built earlier release, for the workloads that compare with one. */
const { BASELINE } = process.env
const earlierEntry = BASELINE && pathToFileURL(resolve(BASELINE, 'dist/index.js')).href
const earlier = earlierEntry && (await import(earlierEntry))

const US = 'flow-assert'
const NODE = 'node:assert'
const IS_NODE_20 = process.version.startsWith('v20')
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
const NEWER_RULES = [
  { ignoreOrder: true, at: { score: { within: 0.01 }, createdAt: { within: [1, 'second'] } } },
  { ignoreOrder: true, within: '0.1%', ignoreUndefined: true, ignoreClass: true },
]
const NEAR_NUMBERS = { ignoreOrder: true, within: 1 }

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
  const verdict = most
    ? `target at most ${Number(most.toPrecision(3))}: ${ratio <= most ? 'holds' : 'MISSED'}`
    : 'no target'
  console.log(`\n${work}\n  ${Number(ratio.toPrecision(3))} × ${baseline}; ${verdict}`)
  for (const [name, time] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(18)}${digits(time).padStart(10)} ms${digits(time / times[US]).padStart(9)} ×`,
    )
  }
}

function reportGrowth(work, times) {
  report(work, times, 'a tenth the size', 20)
}

/** `prepare` is given a size, and returns the work to time. */
function growth(work, small, prepare) {
  reportGrowth(
    `${work}, ${digits(small * 10)} against ${digits(small)}`,
    race({ [US]: prepare(small * 10), 'a tenth the size': prepare(small) }),
  )
}

function scaling(work, small, make, options) {
  growth(`${work} with ${JSON.stringify(options)}`, small, (count) => {
    const [actual, expected] = [make(count), shuffled(make(count))]
    return () => assertEq(actual, expected, options)
  })
}

function againstEarlier(work, most, measure) {
  if (earlier) report(work, measure(), 'baseline', most)
  else console.log(`\n${work}\n  skipped: set BASELINE to the folder of a built earlier release`)
}

const bothReleases = (prepare) => race({ [US]: prepare(library), baseline: prepare(earlier) })

async function timeOfReceiving(count) {
  const patterns = inAnyOrder(shuffled(rows(count)).map(({ id, name }) => ({ id, name })))
  const box = mailbox()
  rows(count).forEach(box.send)
  const start = performance.now()
  await receiveExactly(box, patterns)
  return performance.now() - start
}

const WORKLOADS = {
  rows: () =>
    report(
      'assertEq passes on 1,000 rows',
      passing(rows(1000), rows(1000)),
      'fast-deep-equal',
      IS_NODE_20 ? 1.3 : 1,
    ),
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
  shapes() {
    for (const [name, make] of Object.entries(SHAPES)) {
      const [actual, expected] = [0, 1].map(() => Array.from({ length: 1000 }, (_, index) => make(index)))
      const times = race({
        [US]: () => assertEq(actual, expected),
        [NODE]: () => CONTENDERS[NODE](actual, expected),
      })
      report(`assertEq passes on 1,000 ${name}`, times, NODE, 1)
    }
  },
  options() {
    const [actual, expected] = [rows(1000), rows(1000)]
    const drifted = expected.map((one) => ({ ...one, id: -1, score: one.score + 0.0001 }))
    const times = race({
      [US]: () => assertEq(actual, drifted, { except: ['id'], within: 0.001 }),
      'no options': () => assertEq(actual, expected),
    })
    report('except and within on 1,000 rows, each with a difference for both', times, 'no options', 2.5)
  },
  private() {
    const [actual, expected] = [0, 1].map(() => Array.from({ length: 50 }, (_, index) => new Stack([index])))
    const times = race({
      [US]: () => assertEq(actual, expected),
      [NODE]: () => CONTENDERS[NODE](actual, expected),
    })
    report(
      'assertEq passes on 50 instances with #private fields, which node:assert does not read',
      times,
      NODE,
    )
    console.log(`  ${digits(times[US] / 100)} ms an object`)
  },
  release() {
    const makers = { rows: row, ...SHAPES, 'instances with #private fields': (index) => new Stack([index]) }
    for (const [name, make] of Object.entries(makers)) {
      const length = name.includes('#') ? 50 : 1000
      const [actual, expected] = [0, 1].map(() => Array.from({ length }, (_, index) => make(index)))
      againstEarlier(`${name}, against the earlier release`, 1.1, () =>
        bothReleases((f) => () => f.assertEq(actual, expected)),
      )
    }
  },
  chain() {
    const order = { buyer: row(7), lines: [{ qty: 1 }] }
    const tenSteps =
      ({ flow }) =>
      () =>
        flow(order)
          .assertPresent()
          .get('buyer')
          .assertFields({ id: 7 })
          .get('address')
          .assertMatch({ city: 'City 7' })
          .get('geo')
          .map(({ lat }) => lat)
          .assertGreaterThan(0)
          .assertAtMost(1)
          .assertEq(7 / 13)
    againstEarlier('a passing chain of ten steps', 1.25, () => bothReleases(tenSteps))
  },
  setup() {
    const { baseline, ...times } = smallFileTimes(BASELINE)
    report('one small file under node:test, with the setup', times, NODE, IS_NODE_20 ? 2.4 : 1.8)
    againstEarlier('that file, against the earlier release', 1.1, () => ({ [US]: times[US], baseline }))
  },
  tools() {
    for (const [work, [sizes, most, make]] of Object.entries(TOOL_WORK)) {
      const [smaller, larger] = toolTimes(sizes, make)
      report(`${work}, ${sizes[1]} against ${sizes[0]}`, { [US]: larger, smaller }, 'smaller', most)
    }
  },
  strings() {
    const list = rows(10_000).map(({ email }) => email)
    for (const whole of [list, new Set(list)]) {
      const times = race({
        [US]: () => refuteContains(whole, 'nobody@example.com'),
        Jest: () => jest(whole).not.toContain('nobody@example.com'),
      })
      report(`refuteContains on 10,000 strings in a ${whole === list ? 'list' : 'set'}`, times, 'Jest', 10)
    }
  },
  async steps() {
    const earlierSteps = earlier && (await import(earlierEntry.replace(/index\.js$/, 'pipe.js')))
    const all = rows(100)
    const search = (f) => {
      const steps = shuffled(
        all.map(({ id }) => (f === library ? ownSteps : earlierSteps).assertFields({ id })),
      )
      return () => f.assertEq(all, f.inAnyOrder(steps))
    }
    againstEarlier('100 steps in any order', 1.1, () => bothReleases(search))
  },
  searches() {
    const onList = (check) => (count) => {
      const [list, same] = [linked(count), linked(count)]
      return () => check(list, same)
    }
    growth(
      'assertFields with ** on a linked list',
      2000,
      onList((list) => assertFields(list, ['**.id'])),
    )
    growth(
      'refuteFields with ** on a linked list',
      2000,
      onList((list) => refuteFields(list, '**.password')),
    )
    growth(
      'only with ** on a linked list',
      2000,
      onList((list, same) => assertEq(list, same, { only: ['**.id'] })),
    )
    const absent = {
      rows: (index) => row(-1 - index),
      'parts of rows': (index) => ({ id: -1 - index }),
      patterns: (index) => matching({ id: -1 - index }),
      texts: (index) => `absent ${index}`,
    }
    for (const [name, make] of Object.entries(absent)) {
      growth(`refuteContains with as many ${name} as items`, 500, (count) => {
        const whole = name === 'texts' ? rows(count).map(({ email }) => email) : rows(count)
        const part = Array.from({ length: count }, (_, index) => make(index))
        return () => refuteContains(whole, part)
      })
    }
  },
  async messages() {
    const rounds = []
    for (let round = 0; round < 15; round++)
      rounds.push([await timeOfReceiving(20_000), await timeOfReceiving(2000)])
    const [whole, tenth] = [0, 1].map((column) => median(rounds.map((round) => round[column])))
    reportGrowth('receiving 20,000 messages in any order against 2,000', {
      [US]: whole,
      'a tenth the size': tenth,
    })
  },
  order() {
    const [actual, expected] = [rows(2000), shuffled(rows(2000))]
    const [actualSet, expectedSet] = [new Set(actual), new Set(expected)]
    const times = race({
      ...contenders((check) => () => check(actualSet, expectedSet), 'fast-deep-equal', 'Earl'),
      [US]: () => assertEq(actual, expected, ANY_ORDER),
      Chai: () => chai(actual).to.have.deep.members(expected),
    })
    const [fastest] = Object.keys(times)
      .filter((name) => name !== US)
      .sort((one, other) => times[one] - times[other])
    report('ignoreOrder on 2,000 shuffled rows', times, fastest, IS_NODE_20 ? 1 / 50 : 1 / 30)
  },
  withoutIds() {
    const [actual, expected] = [cells(2000), shuffled(cells(2000))]
    const [actualSet, expectedSet] = [new Set(actual), new Set(expected)]
    const times = race({
      [US]: () => assertEq(actual, expected, ANY_ORDER),
      [NODE]: () => CONTENDERS[NODE](actualSet, expectedSet),
    })
    report('ignoreOrder on 2,000 shuffled rows with no field that is unique', times, NODE)
    for (const options of [ANY_ORDER, WITH_RULES, ...NEWER_RULES]) scaling('such rows', 2000, cells, options)
    scaling('numbers', 2000, numbers, { ignoreOrder: true, within: '0.1%' })
  },
  scaling() {
    for (const small of [500, 5000]) {
      for (const options of [ANY_ORDER, WITH_RULES, ...NEWER_RULES]) scaling('rows', small, rows, options)
      scaling('numbers', small, numbers, NEAR_NUMBERS)
    }
  },
  memory() {
    for (const [make, count, options] of [
      ['rows', 5000, ANY_ORDER],
      ['rows', 5000, WITH_RULES],
      ['numbers', 50_000, NEAR_NUMBERS],
    ]) {
      const [small, large] = [count, count * 10].map((size) => digits(orderFreeMemory(make, size, options)))
      console.log(
        `\npeak memory added by ${Object.keys(options).join(', ')}\n  ${digits(count)} ${make}: ${small} MiB; ten times as many: ${large} MiB`,
      )
    }
  },
  unrelated() {
    const actual = rows(200_000)
    const expected = actual.map((_, index) => row(index + 200_000))
    // A path that names a position keeps a list from being aligned.
    const byPosition = (one, other) => assertEq(one, other, { except: ['0'] })
    const times = race({
      [US]: () => messageOf(CONTENDERS[US], actual, expected),
      'by position': () => messageOf(byPosition, actual, expected),
    })
    report('a failure on 200,000 rows with nothing in common', times, 'by position', 1.25)
  },
  transform: () =>
    report('transforming a file of 1,000 lines, source map included', transformTimes(), 'its parser', 2),
  failure() {
    const [actual, expected] = [rows(5000), rows(5000)]
    expected[2500].address.geo.lat = 0
    const times = race(contenders((check) => () => messageOf(check, actual, expected), 'fast-deep-equal'))
    report('a failure on 5,000 rows with one difference, message included', times, NODE, 1 / 10)
  },
  compile: () =>
    againstEarlier('compiling 500 calls', 1.1, () => compileTimes({ [US]: '.', baseline: BASELINE })),
  import() {
    const own = pathToFileURL(resolve('dist/index.js')).href
    report('importing the package', importTimes([US, 'chai']), 'chai')
    againstEarlier('importing the main entry', 1.1, () => {
      const times = importTimes([own, earlierEntry])
      return { [US]: times[own], baseline: times[earlierEntry] }
    })
  },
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
  for (const [at, value] of actual.entries()) earlier?.assertEq(value, expected[at])
  const [odd, otherOdd] = [oddities(), oddities()]
  for (const compare of [isEqual, earlier?.isEqual, fastDeepEqual])
    for (const [at, value] of odd.entries())
      for (const other of [otherOdd[at], otherOdd.at(at - 1)]) compare?.([value], [other])
  expected.reverse()
  for (const compare of [isEqual, earlier?.isEqual])
    compare?.(actual, expected, { ...WITH_RULES, ignoreCase: true })
}
for (const name of chosen) await WORKLOADS[name]()
