// Private state leaves no trace on an instance, so a class's source is the only evidence of it.
// Each source here has been through `codeIn`, so a comment or a string is never taken for code.

/** What compilers turn private fields into, and the WeakMap idiom that came before them. */
const COMPILED_FIELD =
  /_private(?:(?:Get|Set|Wrapper)\(\s*this\b|Add\(\s*this,[^,()]+,)|_class_?private_?field_?init|(?<!Reflect)\.set\(\s*this\s*,/i
const NATIVE_FIELD = /(static[ \t]+|\.)?(#[^\s#;=(){}[\].,?'"`]+)(?=\s*[;=}]|[ \t]*[\r\n/])/g
const LOOSE_FIELD = /defineProperty\(\s*[^,]{1,60},\s*[\w$]+\s*,\s*\{\s*writable/
// A minifier renames the helpers. What is left is that `this` is handed to a function that is no method.
const HANDS_OVER_THIS =
  /(?:(?<![.\w$])(?!(?:if|while|switch|return|typeof)\()[\w$]+|[)}]|\.get|PrivateFieldGet)\((?:[\w$]+,\s*)?this\s*[,)]/
const STORES_BESIDE_THIS = /(?:(?<![.\w$])([\w$]+)|[)}])\(this,\s*([\w$]+)\s*[,)]/g

/** The names in a class that may be those of private fields, if it has any such field. */
export function nativeFieldNames(source: string): string[] {
  if (!source.includes('#')) return []
  const compact = source.replace(/\.\s+#/g, '.#')
  const declared = [...source.matchAll(NATIVE_FIELD)]
  const hasField = declared.some(([, modifier, name]) => !modifier && compact.includes(`.${name}`))
  return hasField ? (source.match(/#[\w$\u0080-\uffff]+/g) ?? []) : []
}

export function hasCompiledFields(source: string): boolean {
  return COMPILED_FIELD.test(source)
}

/** Babel's loose mode keeps private fields under own keys that are not enumerable. */
export function mayHaveLooseFields(source: string): boolean {
  return LOOSE_FIELD.test(source)
}

/** Whether a constructor seems to put something away under `this`, as a minified private field does. */
export function seemsToStore(source: string, className: string): boolean {
  const start = Math.max(0, source.search(/\bconstructor\s*\(/))
  return [...source.slice(start).matchAll(STORES_BESIDE_THIS)].some(
    ([, helper = '', store = '']) => store !== className && !/method_?init|_instances$/i.test(helper + store),
  )
}

/** The members that may read state which is kept outside the instance, directly or through each other. */
export function stateReadersAmong(sources: ReadonlyMap<PropertyKey, string>): Set<PropertyKey> {
  const stateReaders = new Set(
    [...sources.keys()].filter((key) => HANDS_OVER_THIS.test(sources.get(key) ?? '')),
  )
  // The set grows as it is read.
  for (const found of stateReaders) {
    const use = typeof found === 'string' ? `this.${found}` : '[Symbol.iterator]'
    for (const [key, source] of sources) if (source.includes(use)) stateReaders.add(key)
  }
  return stateReaders
}

/** Whether an iterator takes away what it yields, as a cursor or a queue may. */
export function drainsItself(source: string): boolean {
  const position = /\[this\.([#\w$]+)\+\+\]/.exec(source)?.[1]
  const startsAgain = position !== undefined && source.replace(/\s/g, '').includes(`this.${position}=0`)
  return /\bthis(\.[#\w$]+)+\.(shift|pop|splice)\(/.test(source) || (position !== undefined && !startsAgain)
}

const CHAIN = /(?:\{([^{}]*)\}\s*=\s*)?\bthis((?:\s*\??\.\s*#?[\w$]+)+)(\s*\()?/g

/** The ways into private fields, such as `['#props', 'id']`, that a member takes, itself or through others. */
export function privatePathsOf(member: PropertyKey, sources: ReadonlyMap<PropertyKey, string>): string[][] {
  const paths: string[][] = []
  const members = new Set([member])
  // The set grows as it is read.
  for (const name of members) {
    for (const [, picked, chain = '', isCalled] of (sources.get(name) ?? '').matchAll(CHAIN)) {
      const keys = chain.match(/#?[\w$]+/g) as string[]
      const [first = ''] = keys
      if (sources.has(first)) members.add(first)
      else if (!first.startsWith('#')) continue
      else if (isCalled) paths.push(keys.length > 1 ? keys.slice(0, -1) : keys)
      else if (!picked) paths.push(keys)
      else for (const [key] of picked.matchAll(/(?<=(?:^|,)\s*)[\w$]+/g)) paths.push([...keys, key])
    }
  }
  return paths
}

/** The bodies of a class's private methods and getters, which its prototype does not have. */
export function privateMembersIn(source: string): [name: string, body: string][] {
  return Array.from(
    source.matchAll(/(?<!\.)(#[\w$]+)\s*\([^()]*\)\s*\{/g),
    ({ 0: head, 1: name = '', index }) => {
      let end = index + head.length
      for (let depth = 1; depth > 0 && end < source.length; end++)
        depth += Number(source[end] === '{') - Number(source[end] === '}')
      return [name, source.slice(index + head.length, end)]
    },
  )
}
