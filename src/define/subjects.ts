import { wrongValue } from '../errors/arguments.js'
import { failure, type Report } from '../report/failure.js'
import { show } from '../report/show.js'
import { isObject } from '../values/keys.js'

/** A failure that needs no more than "wanted this, got that". */
export function notA(wanted: string, subject: unknown, more?: Partial<Report>): Error {
  return failure({
    headline: `Expected ${wanted}`,
    details: [`got ${show(subject)}`],
    left: subject,
    wanted,
    ...more,
  })
}

/** Nothing at all is the code's fault, as when a lookup misses. Any other wrong kind is the test's. */
export function wrongSubject(wanted: string, subject: unknown, more?: Partial<Report>): Error {
  return subject === null || subject === undefined
    ? notA(wanted, subject, more)
    : wrongValue('the subject', wanted, subject)
}

export function requireObject(subject: unknown): asserts subject is object {
  if (!isObject(subject) && typeof subject !== 'function') throw notA('an object', subject)
}
