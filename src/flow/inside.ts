import { currentCall, during } from '../calls/call.js'
import { mismatchesIn } from '../compare/ask-step.js'
import type { Mismatch } from '../compare/findings.js'
import { readSteps, runForItsChecks } from '../define/callbacks.js'
import type { Check, Definition } from '../define/definition.js'
import { notA, wrongSubject } from '../define/subjects.js'
import { checkFunction } from '../errors/arguments.js'
import { isAssertionFailure } from '../errors/assertion-error.js'
import { cap } from '../errors/caps.js'
import { readSignature } from '../errors/signature.js'
import { warnOf } from '../errors/warnings.js'
import { andThen, attempt, ignore, inTurn } from '../language/promises.js'
import { hasMark } from '../language/reflection.js'
import { count } from '../language/text.js'
import { isOwnFailure, relocate, withOthers } from '../report/failure.js'
import { describeHolder } from '../report/holder-lines.js'
import { showPath } from '../report/path.js'
import { show } from '../report/show.js'
import { hopFrom } from '../report/way.js'
import { valueAtKey } from '../rules/key-paths.js'
import { type Found, lastHolderOf } from '../rules/places.js'
import { EQUAL } from '../rules/scope.js'
import { extend, pathOf } from '../rules/trail.js'
import { isObject, listOf } from '../values/keys.js'
import { elementsOf } from '../values/lookups.js'
import { isStep } from '../values/marks/steps.js'
import { MISSING } from '../values/missing.js'
import { runSteps } from './run-steps.js'

/** Checks a value that is inside the subject. */
type Inspect = (value: unknown) => unknown

type Element = readonly [key: unknown, value: unknown]

const MAX_OTHERS = 10

function valueAt(subject: unknown, key: unknown): Found {
  const found = valueAtKey(subject, key)
  if (found.value !== MISSING) return found
  const path = pathOf(found.trail)
  const { value, above } = lastHolderOf(found)
  const depth = path.length - 1 - above
  const said = `${showPath(path.slice(0, depth)) || 'it'} ${describeHolder(value, path[depth], EQUAL)}`
  throw notA(`a value at ${showPath(path)}`, subject, {
    details: [said.replace(/^it is/, 'got')],
    right: key,
  })
}

function elementsToCheck(collection: unknown): readonly Element[] {
  // Unlike a matcher, this reads its subject just once, so it can take an iterator.
  const isIterable = isObject(collection) && hasMark(collection, Symbol.iterator)
  const elements =
    elementsOf(collection) ??
    (isIterable ? [...listOf(collection as Iterable<unknown>).entries()] : undefined)
  if (!elements) throw wrongSubject('a list, set, map or plain object', collection)
  if (elements.length === 0) throw notA('at least one element to check', collection)
  return elements.map(([key, value]) => [key, value === MISSING ? undefined : value])
}

function checkAt(subject: unknown, { trail, value }: Found, inspect: Inspect): unknown {
  return attempt(
    () => inspect(value),
    () => subject,
    (error) => {
      throw relocate(error, pathOf(trail), value, subject)
    },
  )
}

function otherMismatch(error: unknown, [key, value]: Element): Mismatch {
  const said = `threw ${show(error)}`
  const [first] = isAssertionFailure(error) ? mismatchesIn(error, value) : []
  const mismatch = first ?? {
    cause: { said },
    actual: value,
    expected: undefined,
    scope: EQUAL,
    trail: undefined,
  }
  return { ...mismatch, trail: [key, ...pathOf(mismatch.trail)].reduce(extend, undefined) }
}

/** Goes on after one of our failures, to list some more. Whatever those throw, the error is the first one's. */
function checkEach(subject: unknown, inspect: Inspect): unknown {
  const elements = elementsToCheck(subject)
  const mismatches: Mismatch[] = []
  let first: unknown
  let isCutShort = false
  const check = (element: Element): unknown => {
    isCutShort = mismatches.length >= MAX_OTHERS && mismatches.length >= cap(MAX_OTHERS)
    if (isCutShort) return undefined
    const [key, value] = element
    return attempt(
      () => inspect(value),
      ignore,
      (error) => {
        if (first) mismatches.push(otherMismatch(error, element))
        else if (isOwnFailure(error)) first = relocate(error, [key], value, subject)
        else throw error
      },
    )
  }
  return andThen(inTurn(elements, check), () => {
    if (!first) return subject
    const amount = `${isCutShort ? 'At least ' : ''}${mismatches.length} more of the ${count(elements.length, 'element')}`
    const heading = `${amount} ${mismatches.length === 1 ? 'fails' : 'fail'}:`
    throw mismatches.length === 0 ? first : withOthers(first, { heading, at: [], mismatches })
  })
}

function inspectBySteps(given: readonly unknown[]): Inspect {
  const steps = readSteps(given)
  return (value) => runSteps(value, steps, hopFrom(undefined, value, '', true))
}

function insideDefinitions(
  parameters: string,
  read: (given: unknown[], look: (inspect: Inspect) => Check) => Check,
): Record<'get' | 'at' | 'each', Definition> {
  return {
    get: {
      signature: readSignature('get(key)'),
      prepare: (key) => (subject, hop) => {
        const { value, trail } = valueAt(subject, key)
        if (hop) hop.keys = trail
        return value
      },
    },
    at: {
      signature: readSignature(`at(key, ${parameters})`),
      waits: 'maybe',
      prepare: (key, ...given) =>
        read(given, (inspect) => (subject) => checkAt(subject, valueAt(subject, key), inspect)),
    },
    each: {
      signature: readSignature(`each(${parameters})`),
      waits: 'maybe',
      prepare: (...given) => read(given, (inspect) => (subject) => checkEach(subject, inspect)),
    },
  }
}

/** The steps that look into the subject. A plain function among their steps gets the value. */
export function insideSteps(): Record<'get' | 'at' | 'each', Definition> {
  return insideDefinitions('step, ...steps', (given, look) => look(inspectBySteps(given)))
}

const UNUSED_CHAIN =
  'the callback gets a chain, and never used it as one. Call its methods, or read `.value` for the value itself.'

/**
 * The chain methods that look into the subject. A plain function gets a chain, which `start` opens. `startWatched`
 * opens one that tells when it is used.
 */
export function insideMethods(
  start: (value: unknown) => unknown,
  startWatched: (value: unknown, onUse: () => void) => unknown,
): Record<'get' | 'at' | 'each', Definition> {
  return insideDefinitions('callback', ([callback], look) => {
    checkFunction('the callback', callback)
    if (isStep(callback)) return look(inspectBySteps([callback]))
    let isUsed = callback.length === 0
    const onUse = (): void => {
      isUsed = true
    }
    const check = look((value) =>
      runForItsChecks(callback, value, [isUsed ? start(value) : startWatched(value, onUse)]),
    )
    return (subject) => {
      const call = currentCall()
      return andThen(check(subject), () => {
        if (!isUsed) during(call, () => warnOf(() => UNUSED_CHAIN))
        return subject
      })
    }
  })
}
