import { sourceOf } from './reflection.js'

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|'(?:\\[\s\S]|[^'\\\n])*'|"(?:\\[\s\S]|[^"\\\n])*"|[\w$#\u0080-\uffff]+|\s+|[\s\S]/y
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\//y
const TEMPLATE_TEXT = /[`}](?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y
const BEFORE_REGEX = /^(?:[(,=:[!&|?{};+\-*%<>~^]|return|typeof|case|in|of|else|void|throw|yield|await|)$/

function tokenAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at
  return pattern.exec(source)?.[0]
}

/**
 * A function's source without its comments, and with each string, regex and template text emptied.
 * A string that names a key, as in `a['id']` or `a.get('id')`, is rewritten as `a.id`.
 */
export function codeIn(fn: unknown): string {
  const source = sourceOf(fn)
  const opensTemplate: boolean[] = []
  let [code, previous] = ['', '']
  for (let at = 0; at < source.length; ) {
    const first = source[at]
    const inTemplate = first === '`' || (first === '}' && opensTemplate.pop())
    const isRegex = first === '/' && !/[/*]/.test(source[at + 1] ?? '') && BEFORE_REGEX.test(previous)
    const literal = inTemplate ? tokenAt(TEMPLATE_TEXT, source, at) : isRegex && tokenAt(REGEX, source, at)
    const token = literal || (tokenAt(TOKEN, source, at) as string)
    at += token.length
    if (token.endsWith('{')) opensTemplate.push(Boolean(literal))
    if (!literal && /^(\s|\/[/*])/.test(token)) code += token.includes('\n') ? '\n' : ' '
    else {
      previous = token.endsWith('${') ? '+' : token
      code += literal ? "''+" : /^['"]/.test(token) ? `'${/^.([\w$]*).$/.exec(token)?.[1] ?? ''}'` : token
    }
  }
  return code
    .replace(/(?<=[\w$\])])(?:\?\.)?\['([\w$]+)'\]|\.get\('([\w$]+)'\)/g, '.$1$2')
    .replace(/'[\w$]+'/g, "''")
}
