import { describe } from '../language/text.js'
import { instanceOf } from '../matchers/instance-of.js'
import { showPath } from '../report/path.js'
import { keysToFollow } from '../rules/places.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import type { Trail } from '../rules/trail.js'
import { extend, pathOf } from '../rules/trail.js'
import { bareKindOf, isBarePlain } from '../values/bare.js'
import { factsOf } from '../values/class-facts.js'
import { classNameOf, isCollection, isPlain, isRegExp, kindOf } from '../values/classes.js'
import { legibleText } from '../values/encodings.js'
import { redactionOf } from '../values/hidden/redaction.js'
import type { Fields } from '../values/keys.js'
import { isObject, ownKeys } from '../values/keys.js'
import { itemsOf, lengthOf, readKey } from '../values/lookups.js'
import { isMatcher } from '../values/marks/matchers.js'
import { MISSING } from '../values/missing.js'
import { readingWithoutView } from '../values/reader.js'
import { NO_FIELDS } from '../values/reading.js'
import { fieldsAsLiteral, ownClassName, publicFields, textFor } from '../values/shown.js'
import type { Code, Literal } from './protocol.js'
import { ours, refusal, TOO_LONG, typesForMap } from './protocol.js'

const MAX_PARTS = 100_000
const MAX_DEPTH = 200
const MAX_TEXT = 1_000_000

/** A place in the subject. */
export interface Spot {
  readonly value: unknown
  readonly scope: Scope
  readonly parent: Spot | undefined
  readonly trail: Trail
}

export function inside(parent: Spot, key: unknown, value: unknown, scope: Scope): Spot {
  return { value, scope, parent, trail: extend(parent.trail, key) }
}

export function whereIs({ trail }: Spot): string {
  return showPath(pathOf(trail)) || 'the value'
}

function unwritable(
  spot: Spot,
  what: string,
  remedy = 'Skip it with `except`, or write a matcher in its place by hand',
): Error {
  return refusal(`${whereIs(spot)} is ${what}, which cannot be written. ${remedy}`)
}

/** The fields to write, if an object literal can stand for the value. */
export function fieldsToWrite(spot: Spot): Fields | undefined {
  const { value, scope } = spot
  if (!isObject(value) || isMatcher(value)) return undefined
  if (redactionOf(value) !== undefined || readingWithoutView(value).kind === 'secret')
    throw unwritable(spot, 'a secret')
  if (scope.selecting && !itemsOf(value)) {
    const entries = [...keysToFollow(scope, value)].map(
      (key) => [key as string, readKey(value, key)] as const,
    )
    return Object.fromEntries(
      entries.filter(([key, part]) => part !== MISSING && (isObject(part) || !scope.key(key)?.selecting)),
    )
  }
  return isPlain(value) ? (isBarePlain(value) ? value : undefined) : fieldsAsLiteral(value)
}

/** The fields and getters to write for an instance, if they say enough of it. */
function fieldsOfInstance(value: object): Fields | undefined {
  const { kind, contents, origin } = readingWithoutView(value)
  if (kind === 'regexp') return publicFields(value)
  if ((kind !== 'instance' && kind !== 'error') || (contents !== MISSING && isCollection(value)))
    return undefined
  const fields = publicFields(value)
  return origin && ownKeys(fields).length === 0 ? undefined : fields
}

/** The keys that no option excuses. */
export function keysToWrite(spot: Spot, fields: Fields): string[] {
  const keys = ownKeys(fields).filter((key) => {
    const scope = spot.scope.key(key)
    return scope && !(scope.rules.ignoreUndefined && fields[key] === undefined)
  })
  const symbol = keys.find((key) => typeof key === 'symbol')
  if (symbol) throw unwritable(inside(spot, symbol, undefined, spot.scope), 'under a symbol')
  return keys as string[]
}

function primitiveCode(spot: Spot): Code {
  const { value } = spot
  if (value === MISSING) return ''
  if (typeof value === 'string' && value.length > MAX_TEXT) throw refusal(TOO_LONG)
  if (typeof value === 'string') return { text: value }
  if (typeof value === 'function') throw unwritable(spot, 'a function')
  if (typeof value !== 'symbol')
    return Object.is(value, -0) ? '-0' : `${value}${typeof value === 'bigint' ? 'n' : ''}`
  const name = Symbol.keyFor(value)
  if (name === undefined) throw unwritable(spot, 'a symbol')
  return { callee: 'Symbol.for', args: [{ text: name }] }
}

const made = (callee: string, ...args: Code[]): Code => ({ callee, isNew: true, args })

function numbersCode(numbers: ArrayLike<unknown>, spot: Spot): Code {
  if (numbers.length > MAX_PARTS) throw refusal(TOO_LONG)
  return { items: Array.from(numbers, (value) => primitiveCode({ ...spot, value })) }
}

/** The code of a built-in that holds no other objects. Nothing for any other value. */
function builtInCode(spot: Spot, value: object): Code | undefined {
  const { kind, contents, fields } = readingWithoutView(value)
  const { isBuiltIn, builtIn } = factsOf(value)
  const name = classNameOf(value)
  if (!isBuiltIn || ownKeys(fields).length > (kind === 'error' ? 2 : 0)) return undefined
  switch (kind) {
    case 'date':
      return made('Date', Number.isNaN(contents) ? 'NaN' : { text: (value as Date).toISOString() })
    case 'regexp': {
      const { source, flags } = value as RegExp
      return /^[ -~]*$/.test(source) && !/[@#]/.test(source)
        ? `/${source}/${flags}`
        : made('RegExp', { text: source }, { text: flags })
    }
    case 'error':
      return fields.name === name && typeof fields.message === 'string'
        ? made(name, { text: fields.message })
        : undefined
    case 'typedArray': {
      if (name !== 'Buffer') return made(name, numbersCode(contents as Uint8Array, spot))
      const text = legibleText(value)
      const isText =
        text !== undefined && text.length <= MAX_TEXT && (value as Buffer).equals(Buffer.from(text))
      return { callee: 'Buffer.from', args: [isText ? { text } : numbersCode(contents as Uint8Array, spot)] }
    }
    case 'buffer':
      return builtIn === 'ArrayBuffer'
        ? {
            callee: 'Uint8Array',
            isNew: true,
            args: [numbersCode(contents as Uint8Array, spot)],
            after: '.buffer',
          }
        : undefined
    default:
      return builtIn === 'URL' || builtIn === 'URLSearchParams'
        ? made(builtIn, { text: String(value) })
        : undefined
  }
}

/** The items of a list or a set of the platform, or the pairs of a map. */
export function membersToWrite(
  value: unknown,
  kind: 'array' | 'set' | 'map',
): readonly unknown[] | undefined {
  if (!isObject(value) || bareKindOf(value, factsOf(value)) !== kind) return undefined
  if ((lengthOf(value) as number) > MAX_PARTS) throw refusal(TOO_LONG)
  return kind === 'map' ? [...(value as Map<unknown, unknown>)] : itemsOf(value)
}

/** What a person would write for a value. In a pattern, an object gets just the keys that `like` has. */
export function literalOf(top: Spot, topLike?: unknown): Literal {
  let parts = 0
  const codes = (all: readonly Literal[], inAnyOrder = false): Code => ({
    items: all.map(({ code }) => code),
    inAnyOrder,
  })
  const values = (all: readonly Literal[]): unknown[] => all.map(({ value }) => value)

  function ofCollection(spot: Spot, like: unknown): Literal | undefined {
    const { value, scope } = spot
    const item = (part: unknown, index: number, all: readonly unknown[]): Literal => {
      const child = scope.item(index, all.length)
      return child
        ? of(inside(spot, index, part, child), itemsOf(like)?.[0])
        : { code: 'undefined', value: undefined }
    }
    const list = membersToWrite(value, 'array')?.map(item)
    if (list) return { code: codes(list, scope.orderFree), value: values(list) }
    const members = membersToWrite(value, 'set')?.map(item)
    if (members)
      return {
        code: members.length > 0 ? made('Set', codes(members, true)) : made('Set'),
        value: new Set(values(members)),
      }
    const pairs = (membersToWrite(value, 'map') as [unknown, unknown][] | undefined)?.flatMap(
      ([key, part]) => {
        const child = scope.key(key)
        return child ? [[of(inside(spot, key, key, EQUAL)), of(inside(spot, key, part, child))]] : []
      },
    )
    if (!pairs) return undefined
    const map = new Map(pairs.map(values) as [unknown, unknown][])
    const args = pairs.length > 0 ? [{ items: pairs.map((pair) => codes(pair)), inAnyOrder: true }] : []
    return { code: { callee: 'Map', isNew: true, types: typesForMap(map), args }, value: map }
  }

  function ofFields(spot: Spot, fields: Fields, like: unknown): Literal {
    const all = keysToWrite(spot, fields)
    const model = isPlain(like) && !isMatcher(like) ? like : NO_FIELDS
    const shared = spot.scope.rules.partial ? all.filter((key) => Object.hasOwn(model, key)) : []
    const written = (shared.length > 0 ? shared : all).map(
      (key) => [key, of(inside(spot, key, fields[key], spot.scope.key(key) as Scope), model[key])] as const,
    )
    return {
      code: { fields: written.map(([key, { code }]) => [key, code]) },
      value: Object.fromEntries(written.map(([key, { value }]) => [key, value])),
    }
  }

  /** An instance is written with its class, unless it takes the place of a literal, or is an error whose name tells that. */
  function ofInstance(spot: Spot, value: object, like: unknown): Literal | undefined {
    const fields =
      spot.scope.selecting || (isPlain(like) && !isMatcher(like) && !isRegExp(value))
        ? undefined
        : fieldsOfInstance(value)
    const name = ownClassName(value)
    if (!fields) return undefined
    if (!name || (kindOf(value) === 'error' && fields.name === name && kindOf(like) !== 'error'))
      return ofFields(spot, fields, undefined)
    const inner = ofFields({ ...spot, scope: spot.scope.whole() }, fields, undefined)
    return {
      code: ours('instanceOf', { text: name }, inner.code),
      value: instanceOf(name, inner.value as Fields),
    }
  }

  function ofObject(spot: Spot, value: object, like: unknown): Literal | undefined {
    const fields = fieldsToWrite(spot)
    // A regex would match text too, so it is written as one only where one stood.
    const code =
      spot.scope.selecting || (isRegExp(value) && !isRegExp(like)) ? undefined : builtInCode(spot, value)
    if (code !== undefined) return { code, value }
    return ofInstance(spot, value, like) ?? (fields ? ofFields(spot, fields, like) : ofCollection(spot, like))
  }

  function of(spot: Spot, like?: unknown): Literal {
    const value = textFor(spot.value, !spot.scope.selecting) ?? spot.value
    if (++parts > MAX_PARTS || (spot.trail?.length ?? 0) > MAX_DEPTH) throw refusal(TOO_LONG)
    if (!isObject(value)) return { code: primitiveCode({ ...spot, value }), value }
    for (let above = spot.parent; above; above = above.parent)
      if (above.value === value) throw unwritable(spot, 'a cycle', 'Skip it with `except`')
    const literal = ofObject(spot, value, like)
    if (literal) return literal
    throw unwritable(
      spot,
      describe(value),
      'Turn it into plain data first, skip it with `except`, or write it by hand',
    )
  }

  return of(top, topLike)
}
