import { misuse } from './claim.js'

// Each of these is stated in docs/equality.md.
export const MAX_LEVELS = 250_000
/** Pairs deeper than this are put off, as open branches, and taken up from an empty call stack. */
export const RECURSION_DEPTH = 100
export const MAX_OPEN_BRANCHES = 100_000
export const MAX_NESTED_TRIALS = 200
export const MAX_CROSSED_PAIRS = 1_500_000
export const MAX_SHOWN_ENTRIES = 1_000_000
export const MAX_ORDER_FREE_ITEMS = 500_000
/** Up to this many possible pairs, matching tries them all: 2,000 items against 2,000. */
export const MAX_CANDIDATE_PAIRS = 4_000_000
/** With more possible pairs than that, matching gives up after this many tries, plus some for each item. */
const MAX_SPARE_TRIES = 500_000
const TRIES_PER_ITEM = 50

const limitErrors = /* @__PURE__ */ new WeakSet<object>()

export function pastLimit(text: string): Error {
  const error = misuse(text)
  limitErrors.add(error)
  return error
}

export function isLimitError(error: unknown): boolean {
  return limitErrors.has(error as object)
}

export function endlessValue(): Error {
  return pastLimit(
    'the values nest past the limit of 250,000 levels or 100,000 open branches. If a getter or proxy ' +
      'makes a new object at each read, skip it with `except`. Otherwise compare a smaller part.',
  )
}

export function allowedTries(possiblePairs: number, items: number): number {
  return possiblePairs <= MAX_CANDIDATE_PAIRS ? Infinity : MAX_SPARE_TRIES + TRIES_PER_ITEM * items
}

export function tooAmbiguous(): Error {
  return pastLimit(
    'nothing exact tells these items apart, and there are more than the limit of 2,000 for trying every pair. ' +
      'Give each expected item an exact field, prefer `except` or `within` to `compare`, or sort both sides.',
  )
}

export function isStackOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Error
  return (name === 'RangeError' || name === 'InternalError') && /call stack|too much recursion/i.test(message)
}
