import { definitionOfMatcher } from '../compare/matcher-protocol.js'
import { sourceOf, tagOf } from '../errors/reflection.js'
import { clip, count, oneLine, quote } from '../errors/text.js'
import { EQUAL, type Scope } from '../rules/scope.js'
import { type Anatomy, allFields, isBinary } from '../values/anatomy.js'
import { classNameOf } from '../values/classes.js'
import { NOT_COMPARED } from '../values/hidden/private-fields.js'
import { readKey } from '../values/holdings.js'
import { type Fields, isObject, itemAt, ownKeys } from '../values/keys.js'
import { isMatcher, makerOfMatcher } from '../values/matcher-marks.js'
import { MISSING } from '../values/missing.js'
import { anatomyOf } from '../values/reader.js'

const WIDTH = 160
const MAX_DEPTH = 5

interface Place {
  readonly scope: Scope
  /** Characters left. */
  readonly room: number
  readonly ancestors: readonly unknown[]
}

/** One item, field or entry of a container. It is left out when it has no scope. */
type Part = readonly [label: string, read: () => unknown, scope: Scope | undefined]

export function isIdentifier(key: string): boolean {
  return /^#?[A-Za-z_$][\w$]{0,59}$/.test(key)
}

export function showFunction(fn: object, room = 80): string {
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
  if (value === MISSING) return '<empty>'
  if (value === NOT_COMPARED) return '<not compared>'
  if (typeof value === 'string') return quote(value, Math.max(20, room))
  if (typeof value === 'function') return `[function ${oneLine(String(value.name), 60) || '(anonymous)'}]`
  return oneLine(typeof value === 'bigint' ? `${value}n` : String(value), WIDTH)
}

function showParts(parts: Iterable<Part>, size: number, place: Place): string {
  const shown: string[] = []
  let { room } = place
  let passed = 0
  for (const [label, read, scope] of parts) {
    if (room <= 0 || place.ancestors.length > MAX_DEPTH) break
    passed++
    const text = scope && label + showAt(read, { ...place, scope, room: room - label.length })
    if (text) shown.push(text)
    room -= text ? text.length + 2 : 0.01
  }
  if (passed < size) shown.push(shown.length > 0 ? `… ${count(size - passed, 'more', 'more')}` : '…')
  return shown.join(', ')
}

function* itemParts(list: ArrayLike<unknown>, scope: Scope): Generator<Part> {
  for (let index = 0; index < list.length; index++) yield ['', () => itemAt(list, index), scope.item(index)]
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
  const keys = [...new Set([...named, ...ownKeys(fields)])].filter((key) => scope.key(key))
  const parts = keys.slice(0, WIDTH).map((key): Part => {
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
  const parts = args.slice(0, WIDTH).map((arg): Part => {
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
function showCore(value: object, { base, core, label }: Anatomy, name: string, place: Place): string {
  const items = (list: ArrayLike<unknown>): string =>
    showParts(itemParts(list, place.scope), list.length, place)
  if (base === 'array' || isBinary(base))
    return `${name === 'Array' ? '' : `${name} `}[${items(core as unknown[])}]`
  if (base === 'set') return braces(name, items([...(core as Set<unknown>)]))
  if (base === 'map')
    return braces(name, showParts(entryParts(core as never, place), (core as Map<never, never>).size, place))
  if (base === 'regexp') return oneLine(core as string, WIDTH)
  if (base === 'date')
    return `${name}(${Number.isNaN(core) ? 'invalid' : new Date(core as number).toISOString()})`
  if (base === 'number' || base === 'atom') return `${name}(${oneLine(label ?? (core as string), WIDTH)})`
  if (base === 'secret') return `${name}(…)`
  if (base === 'node')
    return oneLine(
      (value as Element).outerHTML ?? `${name} ${quote((value as Node).textContent ?? '')}`,
      WIDTH,
    )
  return `${name}(${showAt(() => core, place)})`
}

/** A response or a request cannot be compared, but can be told apart. */
function showOpaque(value: object, name: string): string {
  const tag = tagOf(value)
  const { status, method, url } = value as Response & Request
  const words = tag === 'Response' ? [status, url] : tag === 'Request' ? [method, url] : []
  return `[${oneLine([name, ...words].join(' ').trim(), WIDTH)}]`
}

/** An instance with nothing public but its summary is best known by that. */
function withSummaryAsCore(anatomy: Anatomy): Anatomy {
  const { base, privates, aliases, core, summary } = anatomy
  const hasTwins = [...(aliases?.keys() ?? [])].some((key) => !String(key).startsWith('#'))
  const isKnownBySummary =
    base === 'instance' && privates && core === MISSING && !isObject(summary) && !hasTwins
  return isKnownBySummary ? { ...anatomy, core: summary } : anatomy
}

function showObject(value: object, place: Place): string {
  if (isMatcher(value)) return showMatcher(value, place)
  const anatomy = withSummaryAsCore(anatomyOf(value))
  const { base, core } = anatomy
  const name = oneLine(nameOf(value, anatomy), 60)
  if (base === 'opaque' || (anatomy.equals && base !== 'secret')) return showOpaque(value, name)
  const fields = allFields(anatomy)
  if (base === 'error') {
    const { name: _, message, ...rest } = fields
    const head = place.scope.key('message') ? `${name}(${showAt(() => message, place)})` : name
    return ownKeys(rest).length > 0 ? braces(head, showFields(value, rest, place)) : head
  }
  if (core === MISSING && base !== 'secret' && base !== 'node')
    return braces(base === 'plain' ? '' : name, showFields(value, fields, place))
  const head = showCore(value, anatomy, name, place)
  const inside =
    ['node', 'map', 'set', 'date', 'regexp'].includes(base) || ownKeys(fields).length === 0
      ? ''
      : showFields(value, fields, place)
  return inside ? braces(head, inside) : head
}

/** A known type goes by its library's name, which a minifier may have taken, unless a user has subclassed it. */
function nameOf(value: object, { name }: Anatomy): string {
  const className = classNameOf(value)
  const isSubclass =
    /^class\s+\S{3,}\s+extends/.test(sourceOf(value.constructor)) && !/Impl$|^model$/.test(className)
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
  return clip(
    showAt(() => value, { scope, room: width, ancestors: [] }),
    width * 2,
  )
}
