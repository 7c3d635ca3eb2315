// Puts `varying` where a literal is known not to hold on the next run.

import { ISO_TIME, isIsoTime, isNumberText, isUuid, UUID } from '../../../language/text-kinds.js'
import type { Code, TextCode } from '../../../recording/protocol.js'
import { ours, refusal } from '../../../recording/protocol.js'
import type { Stretch } from './words.js'
import { HTTP_TIME, stretchesOf, wordsOf } from './words.js'

/** The real time at which a run began, and at which it met a value, in milliseconds. */
export type Period = readonly [from: number, to: number]

/** Text, and in between the code of each hole. */
type Parts = readonly (string | { readonly hole: Code })[]

const varyingOf = (sample: Code): Code => ours('varying', sample)
const isNumber = (code: Code): code is string => typeof code === 'string' && isNumberText(code)
const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other)
const WHOLE_HTTP_TIME = new RegExp(`^${HTTP_TIME}$`)

function partsOf(code: Code): Parts | undefined {
  if (typeof code === 'string') return undefined
  if ('text' in code) return code.isFixed ? undefined : [code.text]
  return 'texts' in code
    ? code.texts.flatMap((text, at) => (at > 0 ? [{ hole: code.holes[at - 1] as Code }, text] : [text]))
    : undefined
}

function codeOf(parts: Parts): Code {
  const [texts, holes] = [[''], [] as Code[]]
  for (const part of parts) {
    if (typeof part !== 'string') holes.push(part.hole)
    texts.push(typeof part === 'string' ? texts.pop() + part : '')
  }
  const [only] = holes
  const isAllHole =
    texts.length === 2 &&
    texts.join('') === '' &&
    typeof only === 'object' &&
    'args' in only &&
    !isNumber(only.args[0] as Code)
  return isAllHole ? only : { texts, holes }
}

/** The same value in a form that has room for a matcher, for a call whose argument has none. */
function opened(code: Code): Code {
  if (typeof code === 'string' || !('callee' in code) || !code.isNew) return code
  const name = { text: code.callee, isFixed: true }
  if (code.callee === 'URL') return ours('instanceOf', name, { fields: [['href', code.args[0] as Code]] })
  return code.callee.endsWith('Error')
    ? ours('instanceOf', name, {
        fields: [
          ['name', name],
          ['message', code.args[0] as Code],
        ],
      })
    : code
}

/** The codes inside a code that a matcher may replace, each with its key, and how to put others there. */
function childrenOf(
  code: Code,
): [children: [key: string, code: Code][], remake: (codes: Code[]) => Code] | undefined {
  if (typeof code === 'string') return undefined
  if ('items' in code)
    return [code.items.map((item, at) => [`[${at}]`, item]), (items) => ({ ...code, items })]
  if ('fields' in code)
    return [
      code.fields.map(([key, field]) => [`.${key}`, field]),
      (all) => ({ fields: code.fields.map(([key], at) => [key, all[at] as Code]) }),
    ]
  if (!('callee' in code) || !/^(Map|Set|instanceOf)$/.test(code.callee) || code.args.length === 0)
    return undefined
  return [
    [['', code.args.at(-1) as Code]],
    (last) => ({ ...code, args: [...code.args.slice(0, -1), ...last] }),
  ]
}

const timeIn = (code: Code): string | undefined =>
  typeof code === 'object' && 'callee' in code && code.callee === 'Date'
    ? (code.args[0] as TextCode).text
    : undefined

/** Loosens each time that the real clock has shown during the run. */
export function withoutTimesOf(period: Period, code: Code): Code {
  // Some formats cut a time down to its second.
  const isRecent = (time: number): boolean => time >= period[0] - 1000 && time <= period[1]
  const isRecentText = (word: string): boolean =>
    (isIsoTime(word) || WHOLE_HTTP_TIME.test(word)) && isRecent(Date.parse(word))
  if (isNumber(code)) return isRecent(Number(code)) || isRecent(Number(code) * 1000) ? varyingOf(code) : code
  if (isRecentText(timeIn(code) ?? '')) return varyingOf(code)
  const words = partsOf(code)?.flatMap(
    (part): Parts => (typeof part === 'string' && /\d:\d/.test(part) ? wordsOf(part) : [part]),
  )
  const parts = words?.map((word) =>
    typeof word === 'string' && isRecentText(word) ? { hole: varyingOf({ text: word }) } : word,
  )
  if (parts) return parts.every((part, at) => part === words?.[at]) ? code : codeOf(parts)
  const [children = [], remake] = childrenOf(opened(code)) ?? []
  const loosened = children.map(([, child]) => withoutTimesOf(period, child))
  return remake && loosened.some((child, at) => child !== children[at]?.[1]) ? remake(loosened) : code
}

/** Joins stretches until each that differs has text on both sides, and no id is cut at a sign that it has by chance. */
function widened(stretches: readonly Stretch[]): Stretch[] {
  const result: Stretch[] = []
  const isWhole = ({ old }: Stretch): boolean => isUuid(old.join('')) || isIsoTime(old.join(''))
  const isLopsided = ({ isShared, old, now }: Stretch): boolean =>
    !isShared && (old.length === 0 || now.length === 0)
  const split = stretches.flatMap((one) =>
    one.isShared ? one.old.map((word) => ({ isShared: true, old: [word], now: [word] })) : [one],
  )
  for (const [at, own] of split.entries()) {
    const [last, next] = [result.at(-1), split[at + 1]]
    const word = own.old[0] ?? ''
    const isBridge =
      last && next && !next.isShared && /^[-_+/=.]$/.test(word) && !isWhole(last) && !isWhole(next)
    const joins =
      last &&
      (last.isShared
        ? isLopsided(own) && /^[\w-]+$/.test(last.old[0] as string)
        : !own.isShared || isBridge || (isLopsided(last) && /^[\w-]+$/.test(word)))
    if (joins)
      result[result.length - 1] = {
        isShared: false,
        old: [...last.old, ...own.old],
        now: [...last.now, ...own.now],
      }
    else result.push(own)
  }
  return result
}

/** What the code of one call is after two runs. It throws a refusal where they differ in more than `varying` can say. */
export class Merger {
  /** The paths that it has loosened, within each new piece of code. */
  readonly loosened: string[] = []
  readonly #samples = new Map<string, string>()

  /** Two places get one sample, and so are tied, only if they were equal in both runs. */
  #sampleFor(one: string, other: string): Code {
    const pair = `${one} ${other}`
    if (isUuid(one) && !this.#samples.has(pair))
      this.#samples.set(pair, [...this.#samples.values()].includes(one) ? other : one)
    return varyingOf({ text: this.#samples.get(pair) ?? one })
  }

  #hole(one: string, other: string, flaky: (what: string) => Error): Code {
    if (one === '' || other === '') throw flaky('has text in one run that the other lacks')
    if (isUuid(one) !== isUuid(other) || isIsoTime(one) !== isIsoTime(other))
      throw flaky('is of another kind in each run')
    return [one, other].every((word) => isNumberText(word) && Number.isFinite(Number(word)))
      ? varyingOf(String(Number(one)))
      : this.#sampleFor(one, other)
  }

  #text(one: string, other: string, flaky: (what: string) => Error): Parts {
    const [olds, nows] = [one.split('\n'), other.split('\n')]
    if (olds.length !== nows.length) throw flaky('has another number of lines in each run')
    if (!isSame(olds, nows) && isSame([...olds].sort(), [...nows].sort()))
      throw flaky('has its lines in another order in each run')
    return olds.flatMap((line, at): Parts => {
      const stretches =
        line === nows[at]
          ? [{ isShared: true, old: [line], now: [line] }]
          : stretchesOf(wordsOf(line), wordsOf(nows[at] as string))
      if (!stretches) throw flaky('is a long text that has too little in common with that of the other run')
      const parts = widened(stretches).map(({ isShared, old, now }) =>
        isShared ? old.join('') : { hole: this.#hole(old.join(''), now.join(''), flaky) },
      )
      return at > 0 ? ['\n', ...parts] : parts
    })
  }

  merge(one: Code, other: Code, path: string): Code {
    if (isSame(one, other)) return one
    const where = path.replace(/^\./, '') || 'the value'
    const flaky = (what: string): Error => refusal(`${where} ${what}`)
    const loosen = (code: Code): Code => {
      this.loosened.push(where)
      return code
    }
    const areBoth = (test: (code: Code) => unknown): boolean => Boolean(test(one) && test(other))
    if (areBoth((code) => typeof code === 'object' && 'callee' in code && code.callee === 'varying'))
      return one
    if (
      areBoth(isNumber) ||
      areBoth(timeIn) ||
      areBoth((code) => typeof code === 'string' && /^-?\d+n$/.test(code))
    )
      return loosen(varyingOf(one))
    const [olds, nows] = [partsOf(one), partsOf(other)]
    const holesIn = (parts: Parts): Parts => parts.filter((part) => typeof part !== 'string')
    if (olds && nows && isSame(holesIn(olds), holesIn(nows))) {
      const parts = olds.flatMap((part, at) =>
        typeof part === 'string' ? this.#text(part, nows[at] as string, flaky) : [part],
      )
      return loosen(codeOf(parts))
    }
    const [first, second] = [one, other].map((code) => childrenOf(inOneOrder(opened(code))))
    const frameOf = (inside: typeof first): Code | undefined => inside?.[1](inside[0].map(() => ''))
    if (!first || !second || !isSame(frameOf(first), frameOf(second)))
      throw flaky('is of another kind or shape in each run')
    const itemsOf = (inside: typeof first): string[] =>
      inside[0].map(([, code]) => JSON.stringify(code)).sort()
    if (
      typeof one === 'object' &&
      'items' in one &&
      !one.inAnyOrder &&
      isSame(itemsOf(first), itemsOf(second))
    )
      throw flaky('has its items in another order in each run')
    const [ones, others] = [new Map(first[0]), new Map(second[0])]
    const [children, remake] = childrenOf(opened(one)) as typeof first
    return remake(
      children.map(([key]) => this.merge(ones.get(key) as Code, others.get(key) as Code, path + key)),
    )
  }
}

/** Keys, and items whose order does not count, may come in another order in each run. */
function inOneOrder(code: Code): Code {
  const sorted = <Item>(all: readonly Item[], keyOf: (item: Item) => string): Item[] =>
    all
      .map((item) => [keyOf(item), item] as const)
      .sort(([one], [other]) => (one < other ? -1 : Number(one > other)))
      .map(([, item]) => item)
  if (typeof code === 'string') return code
  if ('fields' in code) return { fields: sorted(code.fields, ([key]) => key) }
  const steadyText = (item: Code): string =>
    JSON.stringify(item).replace(new RegExp(`${UUID}|${ISO_TIME}`, 'g'), '')
  return 'items' in code && code.inAnyOrder ? { ...code, items: sorted(code.items, steadyText) } : code
}
