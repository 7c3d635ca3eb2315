import { isVerdictOnly } from '../calls/call.js'
import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { cap } from '../errors/caps.js'
import type { Signature } from '../errors/signature.js'
import { peek, sourceOf } from '../language/reflection.js'
import { clip, count, oneLine, quote } from '../language/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { factsOf } from '../values/class-facts.js'
import { classNameOf, isCollection, kindOf } from '../values/classes.js'
import { legibleText } from '../values/encodings.js'
import { NOT_COMPARED } from '../values/hidden/private-fields.js'
import { redactionOf } from '../values/hidden/redaction.js'
import { type Fields, isObject, itemAt, omit, ownKeys, pick } from '../values/keys.js'
import { readKey } from '../values/lookups.js'
import { isMatcher, makerOfMatcher } from '../values/marks/matchers.js'
import { isMock, nameOfMock } from '../values/marks/mocks.js'
import { isStep, STEP } from '../values/marks/steps.js'
import { MISSING } from '../values/missing.js'
import { readingOf } from '../values/reader.js'
import { isBinary, type Reading } from '../values/reading.js'
import { printableFields } from '../values/shown.js'

const WIDTH = 160
const MAX_DEPTH = 5

interface Place {
  readonly scope: Scope
  /** Characters left. */
  readonly room: number
  readonly ancestors: readonly unknown[]
  /** The keys to print first, in a value that is too long to print whole. */
  readonly first?: ReadonlySet<unknown> | undefined
}

/** One item, field or entry of a container. It is left out when it has no scope. */
type Part = readonly [label: string, read: () => unknown, scope: Scope | undefined]

export function isIdentifier(key: string): boolean {
  return /^#?[A-Za-z_$][\w$]{0,59}$/.test(key)
}

export function showFunction(fn: object, room = 80): string {
  const made = peek(fn, STEP) as { signature: Signature } | undefined
  if (made) return `${oneLine(made.signature.name, 60)}(…)`
  const source = sourceOf(fn)
  const { name } = fn as { name?: unknown }
  const isShortArrow = source.length <= room && /^(async\s*)?(\([^)]*\)|[\w$]+)\s*=>/.test(source)
  if (isShortArrow) return oneLine(tidySource(source))
  return typeof name === 'string' && name ? oneLine(name, 60) : 'an anonymous function'
}

/** Source text on one line, without what Vite and TypeScript put around imported names. */
export function tidySource(source: string): string {
  return source
    .replace(/\(0,\s*[\w$]+\.([\w$]+)\)(?=\()/g, '$1')
    .replace(/\b__vi(?:te_ssr)?_import_\d+__\./g, '')
    .replace(/\s*\n\s*/g, ' ')
}

function showPrimitive(value: unknown, room: number): string {
  if (value === MISSING) return '<hole>'
  if (value === NOT_COMPARED) return '<not compared>'
  if (typeof value === 'string') return quote(value, Math.max(20, room))
  if (isStep(value)) return showFunction(value)
  if (isMock(value)) return `[mock ${oneLine(nameOfMock(value as object) ?? '(unnamed)', 60)}]`
  if (typeof value === 'function') return `[function ${oneLine(String(value.name), 60) || '(anonymous)'}]`
  if (Object.is(value, -0)) return '-0'
  return oneLine(typeof value === 'bigint' ? `${value}n` : String(value), WIDTH)
}

function showParts(parts: Iterable<Part>, size: number, place: Place): string {
  const shown: string[] = []
  let { room } = place
  let passed = 0
  for (const [label, read, scope] of parts) {
    if (room <= 0 || place.ancestors.length > cap(MAX_DEPTH, 200)) break
    passed++
    const text = scope && label + showAt(read, { ...place, scope, room: room - label.length })
    if (text) shown.push(text)
    room -= text ? text.length + 2 : 0.01
  }
  if (passed < size) shown.push(shown.length > 0 ? `… ${count(size - passed, 'more', 'more')}` : '…')
  return shown.join(', ')
}

function* itemParts(list: ArrayLike<unknown>, scope: Scope): Generator<Part> {
  for (let index = 0; index < list.length; index++)
    yield ['', () => itemAt(list, index), scope.item(index, list.length)]
}

function* entryParts(map: ReadonlyMap<unknown, unknown>, place: Place): Generator<Part> {
  for (const [key, value] of map) {
    yield [
      `${showAt(() => key, { ...place, scope: EQUAL, room: 40 })} => `,
      () => value,
      place.scope.key(key),
    ]
  }
}

function showFields(holder: object, fields: Fields, place: Place): string {
  const { scope } = place
  const named = scope.selected.filter((key) => readKey(holder, key) !== MISSING)
  const keys = [
    ...new Set([...named, ...ownKeys(fields).filter((key) => place.first?.has(key)), ...ownKeys(fields)]),
  ].filter((key) => scope.key(key))
  const parts = keys.slice(0, cap(WIDTH)).map((key): Part => {
    const label =
      typeof key === 'symbol' ? `[${showPrimitive(key, 40)}]` : isIdentifier(key) ? key : quote(key, 40)
    return [`${label}: `, () => (named.includes(key) ? readKey(holder, key) : fields[key]), scope.key(key)]
  })
  return showParts(parts, keys.length, place)
}

function showMatcher(matcher: object, place: Place): string {
  const maker = makerOfMatcher(matcher)
  if (maker) {
    const { Bun } = globalThis as { Bun?: { inspect(value: unknown): string } }
    return oneLine(
      maker === 'Bun' && Bun ? Bun.inspect(matcher).replace(/\s+/g, ' ') : String(matcher),
      WIDTH,
    )
  }
  const definition = definitionOfMatcher(matcher)
  const foreign = matcher as { toAsymmetricMatcher?(): string; sample?: unknown; inverse?: unknown }
  if (!definition && foreign.toAsymmetricMatcher) return oneLine(foreign.toAsymmetricMatcher(), WIDTH)
  const foreignName = matcher.toString === Object.prototype.toString ? 'matcher' : String(matcher)
  const { name, args } = definition ?? {
    name: foreignName,
    args: 'sample' in matcher ? [foreign.sample] : undefined,
  }
  if (!args) return oneLine(name, 60)
  const parts = args.slice(0, cap(WIDTH)).map((arg): Part => {
    return typeof arg === 'function'
      ? [showFunction(arg), () => BLANK, place.scope]
      : ['', () => arg, place.scope]
  })
  return `${oneLine(name, 60)}(${showParts(parts, args.length, place)})`
}

const BLANK = /* @__PURE__ */ Symbol('blank')

function braces(name: string, inside: string): string {
  return `${name && `${name} `}${inside ? `{ ${inside} }` : '{}'}`
}

/** What stands before an object's fields, for one that has more than fields. */
function showContents(value: object, { kind, contents, label }: Reading, name: string, place: Place): string {
  const items = (list: ArrayLike<unknown>): string =>
    showParts(itemParts(list, place.scope), list.length, place)
  const text = isBinary(kind) && place.scope.modes.focus?.isAboutText && legibleText(contents)
  if (text) return `${name}(${showPrimitive(text, place.room)})`
  if (kind === 'array' || isBinary(kind))
    return `${name === 'Array' ? '' : `${name} `}[${items(contents as unknown[])}]`
  if (kind === 'set') return braces(name, items([...(contents as Set<unknown>)]))
  if (kind === 'map')
    return braces(
      name,
      showParts(entryParts(contents as never, place), (contents as Map<never, never>).size, place),
    )
  if (kind === 'regexp') return oneLine(contents as string, WIDTH)
  if (kind === 'date')
    return `${name}(${Number.isNaN(contents) ? 'invalid' : new Date(contents as number).toISOString()})`
  if (kind === 'number' || kind === 'atom') return `${name}(${oneLine(label ?? (contents as string), WIDTH)})`
  if (kind === 'secret') return `${name}(…)`
  if (kind === 'node')
    return oneLine(
      (value as Element).outerHTML ?? `${name} ${quote((value as Node).textContent ?? '')}`,
      cap(WIDTH),
    )
  return `${name}(${showAt(() => contents, place)})`
}

/** A response or a request is known by its first line. Its headers may hold a secret. */
function showOpaque(value: object, name: string, { fields }: Reading, place: Place): string {
  const { builtIn } = factsOf(value)
  const { status, method, url } = fields
  if (builtIn === 'Response' || builtIn === 'Request')
    return `[${oneLine([name, status ?? method, url].join(' ').trim(), WIDTH)}]`
  if (builtIn === 'Blob' || builtIn === 'File') {
    const parts = [name, fields.name, fields.size && count(fields.size as number, 'byte'), fields.type]
    return `[${oneLine(parts.filter(Boolean).join(' '), WIDTH)}]`
  }
  const named = pick(fields, Object.keys(fields))
  return Object.keys(named).length > 0 ? braces(name, showFields(value, named, place)) : `[${name}]`
}

/** What may be printed of an object: its own keys, and only if it has none, its getters and entries. */
function printablePartOf(value: object, reading: Reading): Reading {
  const { kind, fields, origin } = reading
  if (kind === 'plain')
    return reading.name ? { ...reading, fields: omit(fields, (key) => key === '$$typeof') } : reading
  const hasKeys = ownKeys(fields).length > 0
  const hidesContents =
    origin !== 'meaning' && (kind === 'instance' || kind === 'error') && (hasKeys || !isCollection(value))
  return {
    ...reading,
    fields: printableFields(reading),
    contents: hidesContents ? MISSING : reading.contents,
  }
}

function showObject(value: object, place: Place): string {
  if (isMatcher(value)) return showMatcher(value, place)
  const redaction = redactionOf(value)
  if (redaction !== undefined) return oneLine(redaction, cap(WIDTH))
  const reading = printablePartOf(value, readingOf(value))
  const { kind, contents, fields } = reading
  const name = oneLine(nameOf(value, reading), 60)
  if (kind === 'opaque' || (reading.equals && kind !== 'secret'))
    return showOpaque(value, name, reading, place)
  if (kind === 'error') {
    const isMethod = (key: PropertyKey): boolean =>
      typeof fields[key] === 'function' && !/^class\b/.test(sourceOf(fields[key]))
    const { name: _, message, ...rest } = omit(fields, isMethod)
    const head = place.scope.key('message') ? `${name}(${showAt(() => message, place)})` : name
    return ownKeys(rest).length > 0 ? braces(head, showFields(value, rest, place)) : head
  }
  if (contents === MISSING && kind !== 'secret' && kind !== 'node') {
    const isAllHidden = ownKeys(fields).length === 0 && reading.origin === 'hidden state'
    return isAllHidden
      ? `${name} {…}`
      : braces(kind === 'plain' ? (reading.name ?? '') : name, showFields(value, fields, place))
  }
  const head = showContents(value, reading, name, place)
  const inside =
    ['node', 'map', 'set', 'date', 'regexp'].includes(kind) || ownKeys(fields).length === 0
      ? ''
      : showFields(value, fields, place)
  return inside ? braces(head, inside) : head
}

/** A known type goes by its library's name, which a minifier may have taken, unless a user has subclassed it. */
function nameOf(value: object, { name }: Reading): string {
  const className = classNameOf(value)
  if (className === 'Object' && name === undefined && kindOf(value) === 'instance')
    return 'hasOwnProperty' in value ? '[object of an unnamed class]' : '[dictionary with no Object above it]'
  const isSubclass =
    /^class\s+\S{3,}\s+extends/.test(sourceOf(peek(value, 'constructor'))) && !/Impl$|^model$/.test(className)
  return name === undefined || isSubclass ? className : name
}

function showAt(read: () => unknown, place: Place): string {
  // A value that throws when it is looked at must not hide the failure that is being reported.
  try {
    const value = read()
    if (value === BLANK) return ''
    if (!isObject(value)) return showPrimitive(value, place.room)
    if (place.ancestors.includes(value)) return '[circular]'
    return showObject(value, { ...place, ancestors: [...place.ancestors, value] })
  } catch {
    return '[unreadable]'
  }
}

/** A value as one short line. With a scope, the parts that its rules skip are left out. */
export function show(value: unknown, scope: Scope = EQUAL, width = WIDTH): string {
  if (isVerdictOnly()) return ''
  const place: Place = { scope, room: cap(width, 1_000_000), ancestors: [] }
  const text = showAt(() => value, place)
  const first = text.includes('…') || text.length > place.room ? scope.modes.focus?.keys : undefined
  return clip(first ? showAt(() => value, { ...place, first }) : text, cap(width * 2, 2_000_000))
}
