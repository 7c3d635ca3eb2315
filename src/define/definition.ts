import { during, isVerdictOnly, type RunningCall, siteOf, switchTo } from '../calls/call.js'
import { countCheck } from '../calls/callback-run.js'
import type { AnyFunction, Site } from '../calls/site.js'
import { claim } from '../errors/claim.js'
import { isPlainNo } from '../errors/plain-no.js'
import { checkArgumentCount, type Signature } from '../errors/signature.js'
import { refusePromise } from '../errors/unawaited.js'
import { isThenable } from '../language/promises.js'
import { peek } from '../language/reflection.js'
import { failedAt, type Hop } from '../report/way.js'
import { isObject, ownValue } from '../values/keys.js'
import { DEFINITION } from '../values/marks/steps.js'
import { runCounted } from './counting.js'
import { track } from './pending.js'

/** Judges a subject: throws, or returns what the caller gets. */
export interface Check {
  /** In a chain or a pipe, a check that moves on may say how, on `hop`. */
  (subject: unknown, hop?: Hop): unknown
  /** With these arguments, the subject may be a promise. */
  readonly takesPromise?: boolean
}

/** Checks the arguments that follow the subject, and returns the check that they describe. */
export type Prepare = (...args: unknown[]) => Check

export interface Traits {
  /** Whether the check returns a promise of its outcome: `'maybe'` if that depends on what it is given. The lint rule reads this. */
  readonly waits?: 'always' | 'maybe'
  /** The subject may be a promise. */
  readonly takesPromise?: boolean
  /** Whether the arguments of a step read just as well as those of the function, with the subject first. */
  readonly mayHoldSubject?: (...args: unknown[]) => boolean
  /** Its arguments are data, so that even a lone `undefined` is one. */
  readonly takesAnyArguments?: boolean
  /** It judges nothing itself, so a runner does not count it as an assertion. */
  readonly onlyPassesOn?: boolean

  /** It only hands over what its subject has recorded, so a poll that runs it has checked nothing yet. */
  readonly onlyReads?: boolean
  /** Adjusts an error that leaves the check, once the caller is known. */
  readonly blame?: (error: unknown, caller: Site | AnyFunction) => void
}

/** An assertion apart from any call style. The function, the chain method and the step all run this. */
export interface Definition extends Traits {
  /** As it is called in a chain or a pipe: without the subject. */
  readonly signature: Signature
  readonly prepare: Prepare
}

/** Results that look like a matcher's verdict, but that an assertion returned. */
const checkedVerdicts = /* @__PURE__ */ new WeakSet<object>()

/** Whether `value` is a `{ pass: false }` that no assertion has returned, and so a verdict that nobody heeds. */
export function isUnheededVerdict(value: unknown): boolean {
  return isObject(value) && ownValue(value, 'pass') === false && !checkedVerdicts.has(value)
}

export function definitionOf(assertion: unknown): Definition | undefined {
  return typeof assertion === 'function' ? (peek(assertion, DEFINITION) as Definition | undefined) : undefined
}

function blamed(
  thrown: unknown,
  { signature, blame }: Definition,
  caller: Site | AnyFunction,
  hop?: Hop,
): unknown {
  if (isPlainNo(thrown)) return thrown
  const error = claim(thrown, signature.name, caller)
  blame?.(error, caller)
  return hop ? failedAt(error, hop) : error
}

export function checkFrom({ prepare }: Definition, args: readonly unknown[]): Check {
  // What it words now is for its own failure, which is not that of the call around it.
  return isVerdictOnly() ? during(undefined, () => prepare(...args)) : prepare(...args)
}

/** Reads the arguments of a chain method or a step. */
export function prepareCheck(
  definition: Definition,
  args: readonly unknown[],
  caller: Site | AnyFunction,
  advice = '',
): Check {
  try {
    checkArgumentCount(definition.signature, args.length, advice)
    return checkFrom(definition, args)
  } catch (error) {
    throw claim(error, definition.signature.name, caller)
  }
}

/** Runs a check. `caller` is the user's line, or the running function whose caller has it. */
export function runCheck(
  definition: Definition,
  check: Check,
  subject: unknown,
  caller: Site | AnyFunction,
  hop?: Hop,
  forVerdict?: boolean,
): unknown {
  let outcome: unknown
  const call: RunningCall = {
    name: definition.signature.name,
    caller,
    seesOneState: !definition.waits,
    verdictOnly: forVerdict,
    recordedMet: undefined,
  }
  const outer = switchTo(call)
  try {
    if (!(definition.takesPromise || check.takesPromise) || !isThenable(subject))
      refusePromise('the subject', subject)
    if (!definition.onlyPassesOn) countCheck(definition.onlyReads)
    outcome = definition.onlyPassesOn ? check(subject, hop) : runCounted(check, subject, hop)
  } catch (error) {
    throw blamed(error, definition, caller, hop)
  } finally {
    switchTo(outer)
  }
  if (isObject(outcome) && 'pass' in outcome) checkedVerdicts.add(outcome)
  if (hop) hop.to = outcome
  if (!definition.waits || !isThenable(outcome)) return outcome
  const site = siteOf(call)
  const settled = outcome.then(
    (value) => {
      if (hop) hop.to = value
      return value
    },
    (error: unknown) => Promise.reject(blamed(error, definition, site, hop)),
  )
  return track(settled, definition.signature.name, site)
}
