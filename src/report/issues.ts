import { cap } from '../errors/caps.js'
import { peek } from '../language/reflection.js'
import { count, oneLine } from '../language/text.js'
import { redactionOf } from '../values/hidden/redaction.js'
import type { Fields } from '../values/keys.js'
import { isObject } from '../values/keys.js'
import { showPath } from './path.js'

const MAX_ISSUES = 10

/** The issues of a schema's error, a line each. Nothing for any other value. */
export function issueLines(error: unknown): string[] | undefined {
  if (!isObject(error) || redactionOf(error) !== undefined) return undefined
  const issues = Array.isArray(error) ? error : peek(error, 'issues')
  const isIssue = (issue: unknown): issue is Fields =>
    isObject(issue) && typeof peek(issue, 'message') === 'string' && redactionOf(issue) === undefined
  if (!Array.isArray(issues) || issues.length === 0 || !issues.every(isIssue)) return undefined
  const lines = Array.from(issues.slice(0, cap(MAX_ISSUES)), ({ path, message }) => {
    const keys = Array.isArray(path)
      ? Array.from(path, (part) => (isObject(part) ? peek(part, 'key') : part))
      : []
    return `  ${keys.length > 0 ? `${showPath(keys)}: ` : ''}${oneLine(message as string)}`
  })
  const rest = issues.length - lines.length
  return [
    `got an error with ${count(issues.length, 'issue')}:`,
    ...lines,
    ...(rest > 0 ? [`  … and ${rest} more`] : []),
  ]
}
