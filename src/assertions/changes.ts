import { currentCall, during } from '../calls/call.js'
import { agree, disagreement } from '../compare/judge.js'
import type { GoodEnough, Later, Widened } from '../compare/types/expected.js'
import type { Paths } from '../compare/types/paths.js'
import type { Wider } from '../compare/types/wider.js'
import { assertion } from '../define/assertion.js'
import type { Eventually } from '../define/types/narrowing.js'
import { checkFunction, readOptions, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { readSignature } from '../errors/signature.js'
import { andThen } from '../language/promises.js'
import { describe } from '../language/text.js'
import { judgeAndRecord } from '../recording/update.js'
import { failure } from '../report/failure.js'
import { idlePathHints } from '../report/hints.js'
import { show } from '../report/show.js'
import type { Comparison } from '../rules/comparison.js'
import { PLAIN_GOOD_ENOUGH, readComparison } from '../rules/comparison.js'
import type { ComparisonOptions } from '../rules/options.js'
import { readPaths } from '../rules/paths.js'
import { placesIn, redactorOf } from '../rules/places.js'
import type { Pair } from '../rules/transforms.js'
import { isUnwatchable, snapshot } from '../values/copies/snapshot.js'
import { isObject } from '../values/keys.js'
import { readingOf } from '../values/reader.js'
import type { By } from './changes-by.js'
import { readBy } from './changes-by.js'

/** `Given` is what the reader is passed: the subject in a chain or a pipe, and otherwise nothing. */
export interface Watched<Given extends unknown[], V, P extends string> {
  /** Reads the value that is watched. */
  readonly changes: (...given: Given) => V
  /** Changes at these paths do not count. */
  readonly except?: Paths<Later<Awaited<V>>, P> | undefined
}

export interface Change<Given extends unknown[], V, P extends string, E = never>
  extends Watched<Given, V, P> {
  /** The value before the action. */
  readonly from?: NoInfer<GoodEnough<Widened<Awaited<V>>>> | Wider<Awaited<V>, E, 'predicates'>
  /** The value after it. */
  readonly to?: NoInfer<GoodEnough<Widened<Awaited<V>>>> | Wider<Awaited<V>, E, 'predicates'>
  /** How much a number goes up, or down if this is negative. It may be a matcher, or an object of such changes by path. */
  readonly by?: By<Later<Awaited<V>>>
  /** Each of these paths changes, and nothing else does. */
  readonly onlyIn?: Paths<Later<Awaited<V>>, P> | undefined
}

/** Judges the watched value: `before` is called with it first, and the function that it returns afterwards. */
type Watcher = (before: unknown) => (after: unknown) => void

interface Plan {
  readonly read: (...given: unknown[]) => unknown
  readonly watch: Watcher
}

const POST = 'Post-condition failed'

function requireState(headline: string, when: string, value: unknown, expected: unknown): void {
  const findings = judgeAndRecord([value, expected], PLAIN_GOOD_ENOUGH)
  if (findings)
    throw failure({ headline, details: [`${when} the action:`], findings, left: value, right: expected })
}

function readerIn(options: { readonly changes?: unknown }): Plan['read'] {
  if (typeof options.changes === 'function') return options.changes as Plan['read']
  throw wrongValue('`changes`', 'a function that reads the value, such as () => cart.length', options.changes)
}

/** Throws if two snapshots differ in anything that the comparison looks at. */
function requireNoChange(pair: Pair, comparison: Comparison, after: unknown, lead: string): void {
  const findings = disagreement(...comparison.prepare(pair), comparison.scope)
  if (!findings) return
  throw failure({
    headline: POST,
    details: [lead],
    findings,
    notes: idlePathHints(pair, comparison),
    left: after,
    right: pair[1],
  })
}

/** Reads `onlyIn`, and returns the check of two snapshots. */
function planChangeIn(onlyIn: unknown, except: unknown = []): (pair: Pair, after: unknown) => void {
  const paths = readPaths('onlyIn', onlyIn)
  if (paths.length === 0) throw misuse('`onlyIn: []` allows no change. Name a path, or use refuteThat.')
  const listed = [onlyIn].flat()
  const inside = listed.map((path) => betweenSnapshots({ only: [path], except, strict: false }))
  const outside = betweenSnapshots({ except: [...listed, ...[except].flat()] })
  return (pair, after) => {
    if (!pair.some(isObject))
      throw wrongValue('with `onlyIn`, the watched value', 'an object or a list', after)
    const idle = paths.filter((_, at) => agree(...pair, (inside[at] as Comparison).scope))
    const details = idle.map(({ label, segments }) => {
      const [place] = placesIn(after, segments, { everywhere: false })
      const state = place
        ? `it is still ${show(redactorOf(place) ?? place.value)}`
        : 'there is nothing at that path'
      return `${label}: expected a change, but ${state}`
    })
    if (details.length > 0)
      throw failure({ headline: POST, details, left: after, right: pair[1], wanted: 'a changed value' })
    requireNoChange(
      pair,
      outside,
      after,
      `Expected a change only in ${paths.map(({ label }) => label).join(' and ')}, but:`,
    )
  }
}

function betweenSnapshots(options: ComparisonOptions): Comparison {
  const comparison = readComparison(options)
  return { ...comparison, scope: comparison.scope.inMode('literal') }
}

function planChange(given: unknown): Plan {
  const options = readOptions(given, ['changes', 'from', 'to', 'by', 'onlyIn', 'except'])
  const counted = betweenSnapshots({ except: options.except })
  const requireChangeIn =
    options.onlyIn === undefined ? undefined : planChangeIn(options.onlyIn, options.except)
  const measure = 'by' in options ? readBy(options.by) : undefined
  const watch: Watcher = (before) => {
    if ('from' in options) requireState('Pre-condition failed', 'Before', before, options.from)
    const missIn = measure?.(before)
    const earlier = snapshot(before)
    return (after) => {
      if ('to' in options) requireState(POST, 'After', after, options.to)
      const miss = missIn?.(after)
      if (miss) throw failure({ headline: POST, left: after, ...miss })
      const pair = counted.prepare([snapshot(after), earlier])
      if (requireChangeIn) return requireChangeIn(pair, after)
      if (!agree(...pair, counted.scope)) return
      const details = [`expected a change, but it is still ${show(after, counted.scope)}`]
      throw failure({
        headline: POST,
        details,
        left: after,
        right: before,
        labels: counted.labels,
        wanted: 'a changed value',
      })
    }
  }
  return { read: readerIn(options), watch }
}

function planNoChange(given: unknown): Plan {
  const options = readOptions(given, ['changes', 'except'])
  const counted = betweenSnapshots({ except: options.except })
  const watch: Watcher = (before) => {
    if (isObject(before) && isUnwatchable(readingOf(before))) {
      throw misuse(
        `\`changes\` gave ${describe(before)}, whose state is hidden, so no change could be seen. Read what it holds.`,
      )
    }
    const earlier = snapshot(before)
    return (after) => requireNoChange([snapshot(after), earlier], counted, after, 'Expected no change, but:')
  }
  return { read: readerIn(options), watch }
}

/** Reads, acts and reads again. Stays sync unless the action or the reader returns a promise. */
function observe({ read, watch }: Plan, action: Plan['read'], given: unknown[]): unknown {
  const call = currentCall()
  const inCall = <Result>(step: () => Result): Result => during(call, step)
  return andThen(read(...given), (before) => {
    const judge = inCall(() => watch(before))
    return andThen(action(...given), (result) =>
      andThen(read(...given), (after) => {
        inCall(() => judge(after))
        return given.length > 0 ? given[0] : result
      }),
    )
  })
}

function watching<F>(name: string, plan: (options: unknown) => Plan): F {
  const text = `${name}(action, options)`
  const direct = (options: unknown) => {
    const planned = plan(options)
    return (action: unknown): unknown => {
      checkFunction('the action', action)
      return observe(planned, action, [])
    }
  }
  const onSubject = (action: unknown, options: unknown) => {
    checkFunction('the action', action)
    const planned = plan(options)
    return (subject: unknown): unknown => observe(planned, action, [subject])
  }
  return assertion(
    text,
    direct,
    { waits: 'maybe' },
    { signature: readSignature(text), prepare: onSubject, waits: 'maybe' },
  )
}

/**
 * Asserts that `action` changes what `changes` reads, in place or not, and returns the action's
 * result. That is a promise if the action or the reader returns one. In a chain or a pipe, the action
 * and the reader get the subject, which is kept.
 *
 * It takes a copy first, so it sees a change that is made in place. `from` and `to` say what the value is before
 * and after, and a function in them is a predicate. If `from` fails, the action does not run. `by` says how much
 * a number changes, as an amount or a matcher, or does so for several, as in `{ orders: 1, 'stock.tea': -2 }`.
 * With `onlyIn`, each of those paths has to change, and nothing else may. Changes at the paths
 * of `except` do not count.
 *
 * @example
 * const cart: string[] = []
 * assertThat(() => cart.push('tea'), { changes: () => cart, from: [], to: ['tea'] })
 * assertThat(() => cart.pop(), { changes: () => cart.length, by: -1 })
 */
export const assertThat: <R, V, P extends string = never, const E = never>(
  action: () => R,
  options: Change<[], V, P, E>,
) => Eventually<[R, V], Awaited<R>> = /* @__PURE__ */ watching('assertThat', planChange)

/**
 * Asserts that `action` leaves what `changes` reads as it was, and returns the action's result.
 * In a chain or a pipe, the action and the reader get the subject, which is kept.
 *
 * Changes at the paths of `except` do not count.
 *
 * @example
 * const scores = [3, 1, 2]
 * refuteThat(() => [...scores].sort(), { changes: () => scores })
 */
export const refuteThat: <R, V, P extends string = never>(
  action: () => R,
  options: Watched<[], V, P>,
) => Eventually<[R, V], Awaited<R>> = /* @__PURE__ */ watching('refuteThat', planNoChange)

export type AssertThatInChain = <T, R, V, P extends string = never, const E = never>(
  subject: T,
  action: (subject: NoInfer<T>) => R,
  options: Change<[subject: NoInfer<T>], V, P, E>,
) => Eventually<[R, V], T>

export type RefuteThatInChain = <T, R, V, P extends string = never>(
  subject: T,
  action: (subject: NoInfer<T>) => R,
  options: Watched<[subject: NoInfer<T>], V, P>,
) => Eventually<[R, V], T>
