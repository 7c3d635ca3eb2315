import { inThisCall } from '../calls/call.js'
import type { Matcher } from '../compare/create-matcher.js'
import { recordedIn } from '../compare/recorded-mark.js'
import type { Pattern, Taken } from '../compare/types/expected.js'
import { assertion } from '../define/assertion.js'
import type { Check } from '../define/definition.js'
import { wrongSubject } from '../define/subjects.js'
import type { Matched } from '../define/types/narrowing.js'
import { readOptions, wrongValue } from '../errors/arguments.js'
import { AssertionError } from '../errors/assertion-error.js'
import { cap } from '../errors/caps.js'
import { misuse } from '../errors/claim.js'
import { refusePromise } from '../errors/unawaited.js'
import { oneLine } from '../language/text.js'
import { anything } from '../matchers/predicates.js'
import { between } from '../matchers/ranges.js'
import { judgeAndRecord } from '../recording/update.js'
import { annotate, failure, inPlaces } from '../report/failure.js'
import { show } from '../report/show.js'
import { PLAIN_GOOD_ENOUGH, PLAIN_MATCH } from '../rules/comparison.js'
import { scaled } from '../time/timeout.js'
import { isPlain, kindOf } from '../values/classes.js'
import type { Fields } from '../values/keys.js'
import { pick } from '../values/keys.js'
import { isMatcher } from '../values/marks/matchers.js'
import { isMatcherOrStep } from '../values/marks/steps.js'
import type { Reply } from './clients.js'
import { headersFrom, replyOf } from './clients.js'
import { bodyLines, SHOWN_CHARACTERS, valueOfBody } from './content.js'
import type { Body } from './streams.js'

const MAX_BODY_MIB = 16
/** Less than the five seconds that runners give a test, so that the cause is named. */
const MAX_BODY_WAIT = 4000
const MAX_WAIT_TO_SHOW = 500
const CREDENTIAL =
  /([?&#][^=&#]*(?:token|key|secret|pass|pwd|auth|sig|credential|session|code|jwt)[^=&#]*=)[^&#]*/gi

export type Status = Pattern<number>

/** What is asked of a response. */
export interface ResponsePattern<Body = unknown> {
  readonly status?: Status
  readonly headers?: { readonly [name: string]: Pattern<string> | readonly Pattern<string>[] } | Matcher
  readonly body?: Body
}

/** A response of Fetch, supertest, axios, Fastify or Playwright. */
type AnyResponse = { readonly headers: unknown } & (
  | { readonly status: unknown }
  | { readonly statusCode: number }
)
export type Responding = AnyResponse | PromiseLike<AnyResponse>

interface Wanted {
  /** The pattern for the status and the headers. */
  readonly head: Fields
  /** The pattern for the body, if there is one. */
  readonly body: readonly unknown[]
}

function readStatus(status: unknown): unknown {
  if (
    isMatcherOrStep(status) ||
    typeof status === 'function' ||
    (Number.isInteger(status) && (status as number) >= 0 && (status as number) < 1000)
  )
    return status
  throw wrongValue('the status', 'a number such as 200, or a matcher', status)
}

function readHeaders(given: unknown): unknown {
  if (isMatcher(given)) return given
  if (kindOf(given) === 'headers') return headersFrom(given)
  const entries = Object.entries(isPlain(given) ? given : {})
  if (entries.length === 0)
    throw wrongValue(
      '`headers`',
      "an object that names at least one, such as { 'content-type': /json/ }",
      given,
    )
  const lowered = Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]))
  if (Object.keys(lowered).length < entries.length)
    throw misuse('`headers` names one twice, as a name has no case. Keep one, or use allOf.')
  return lowered
}

function readWanted(given: unknown, wantsSuccess: boolean): Wanted {
  refusePromise('the pattern', given)
  const pattern = readOptions(isPlain(given) && !isMatcher(given) ? given : { status: given }, [
    'status',
    'headers',
    'body',
  ])
  if (!wantsSuccess && Object.keys(pattern).length === 0)
    throw misuse('an empty pattern checks nothing. Give a status, headers or a body.')
  const status = 'status' in pattern ? readStatus(pattern.status) : wantsSuccess && between(200, 299)
  return {
    head: {
      ...(status !== false && { status }),
      ...('headers' in pattern && { headers: readHeaders(pattern.headers) }),
    },
    body: 'body' in pattern ? [pattern.body] : [],
  }
}

/** Only the headers that are named, as the others may be credentials. */
function headOf({ status, headers }: Reply, wanted: Fields): Fields {
  const named = recordedIn(wanted.headers)?.given[0] ?? wanted.headers
  const shown = isPlain(named)
    ? pick(
        headers,
        Object.keys(named).filter((name) => Object.hasOwn(headers, name)),
      )
    : headers
  return { ...('status' in wanted && { status }), ...('headers' in wanted && { headers: shown }) }
}

function requireAgreement(actual: Fields, pattern: unknown, comparison = PLAIN_MATCH): void {
  const findings = judgeAndRecord([actual, pattern], comparison)
  if (findings)
    throw failure({
      headline: inPlaces('The response does not match', findings),
      findings,
      left: actual,
      right: pattern,
    })
}

function wholeValueOf(body: Body, { headers }: Reply): unknown {
  const { lack, content } = body
  const remedy = 'Check the status and the headers here, and read the body yourself.'
  if (lack === 'too long' || (Object(content).length ?? 0) > MAX_BODY_MIB * 2 ** 20)
    throw misuse(`the body is longer than the limit of ${MAX_BODY_MIB} MiB. ${remedy}`)
  if (lack === 'too slow')
    throw misuse(`the body did not end within the limit of ${scaled(MAX_BODY_WAIT)} ms. ${remedy}`)
  if (lack === 'a stream')
    throw misuse(`the client gives the body as a stream, which can be read only once. ${remedy}`)
  if (lack === 'read already')
    throw misuse(
      'the body has been read already. Check the response before you read it, or check what you read.',
    )
  if (lack)
    throw failure({
      headline: 'The body broke off',
      details: [`reading it threw ${show(lack.error)}`],
      left: content,
      wanted: 'a whole body',
    })
  return valueOfBody(body, headers)
}

function summaryLine({ method, url, status }: Reply): string {
  const place = String(url ?? '')
    .replace(/^(\w+:)?\/\/[^/?#]*@/, '$1//')
    .replace(CREDENTIAL, '$1***')
  const request = [typeof method === 'string' && method.toUpperCase(), place].filter(Boolean).join(' ')
  return `Response: ${status}${request && ` to ${oneLine(request, 300)}`}`
}

/** axios rejects for a status that it does not like, and supertest for JSON that does not parse. */
function responseBehind(error: unknown): unknown {
  const {
    response,
    rawResponse: text,
    statusCode: status,
    headers = { 'content-type': 'application/json' },
  } = Object(error) as Fields
  if (typeof text === 'string' && typeof status === 'number')
    return { status, statusType: Math.floor(status / 100), headers, text }
  if (replyOf(response) && !('code' in (error as object) && Object(response).data === undefined))
    return response
  throw error
}

/** Checks a response. Gives it back, or with `extracts`, its body. */
function checkResponse(given: readonly unknown[], extracts: boolean): Check {
  // A recorded pattern is one value, and an empty one takes the status and the body.
  const whole = recordedIn(given[0])?.given
  const isWhole = whole !== undefined && typeof whole[0] !== 'number'
  const [pattern] = isWhole ? [whole[0] ?? { status: anything, body: anything }] : given
  const wanted = readWanted(given.length > 0 ? pattern : {}, extracts || given.length === 0)
  return async (subject) => {
    const judge = inThisCall(requireAgreement)
    const response = await Promise.resolve(subject).catch(responseBehind)
    const reply = replyOf(response)
    if (!reply) throw wrongSubject('a response of Fetch, supertest, axios, Fastify or Playwright', response)
    let body: Body | undefined
    try {
      const head = headOf(reply, wanted.head)
      if (!isWhole || (extracts && !('status' in Object(pattern))))
        judge(isWhole ? pick(head, ['status']) : head, isWhole ? pick(wanted.head, ['status']) : wanted.head)
      if (extracts || wanted.body.length > 0)
        body = await reply.read({ bytes: MAX_BODY_MIB * 2 ** 20, milliseconds: scaled(MAX_BODY_WAIT) })
      const value = body && wholeValueOf(body, reply)
      // What is recorded says all of a body, so that a new key fails.
      if (isWhole)
        judge(pick({ ...head, body: value }, Object.keys(pattern as object)), given[0], PLAIN_GOOD_ENOUGH)
      else
        for (const own of wanted.body)
          judge({ body: value }, { body: own }, recordedIn(own) ? PLAIN_GOOD_ENOUGH : PLAIN_MATCH)
      return extracts ? value : response
    } catch (error) {
      if (!(error instanceof AssertionError)) throw error
      body ??= await reply.read({ bytes: 4 * cap(SHOWN_CHARACTERS), milliseconds: scaled(MAX_WAIT_TO_SHOW) })
      annotate(error, [summaryLine(reply), ...bodyLines(body, reply.headers)])
      throw error
    }
  }
}

/**
 * Asserts that an HTTP response has a status, or matches a pattern of `status`, `headers` and `body`. With neither,
 * the status has to be from 200 to 299. Resolves to the response, whose body can still be read. A failure shows the
 * start of that body.
 *
 * It takes a response, or a promise of one, from Fetch, supertest, axios, Fastify's `inject` or Playwright.
 *
 * @example
 * await assertResponse(Response.json({ id: 81, name: 'Ada' }), { status: 200, headers: { 'content-type': /json/ }, body: { name: 'Ada' } })
 */
export const assertResponse: <T>(
  response: Taken<T, Responding>,
  expected?: Status | ResponsePattern,
) => Promise<Awaited<T>> = /* @__PURE__ */ assertion(
  'assertResponse(response, expected?)',
  (...given) => checkResponse(given, false),
  { waits: 'always', takesPromise: true },
)

/**
 * As `assertResponse`, but resolves to the body: JSON as a value, text as text, none as `undefined`, and the rest as
 * bytes. With no status given, it wants one from 200 to 299.
 *
 * @example
 * assertEq(await responseContent(Response.json({ id: 81 })), { id: 81 })
 */
export const responseContent: <T, const P = unknown>(
  response: Taken<T, Responding>,
  expected?: Status | ResponsePattern<P>,
) => Promise<Matched<unknown, P>> = /* @__PURE__ */ assertion(
  'responseContent(response, expected?)',
  (...given) => checkResponse(given, true),
  { waits: 'always', takesPromise: true },
)
