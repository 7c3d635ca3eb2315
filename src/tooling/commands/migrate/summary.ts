import { addUnder } from '../../../language/lists.js'
import { count } from '../../../language/text.js'
import { printable } from '../arguments.js'
import type { Migrated } from './migrate-text.js'

/** What `--json` prints. */
export interface Outcome {
  readonly written: boolean
  /** How many files were looked at. */
  readonly files: number
  rewritten: number
  readonly changed: { readonly file: string; readonly rewritten: number; readonly diff: string }[]
  readonly left: (Migrated['left'][number] & { readonly file: string })[]
  readonly skipped: { readonly file: string; readonly reason: string }[]
  /** What stands in the way, in the project as a whole. */
  readonly notes: readonly string[]
}

const STRICTER = `assertEq is stricter than toEqual, so a few tests may turn red. Where the difference does not matter, add
{ ignoreUndefined: true } for a key that holds undefined, or { ignoreClass: true } for an instance against a literal.`

/** The calls that were left, under their reasons, with the commonest first. */
function leftByReason(left: Outcome['left']): string[] {
  const groups = new Map<string, Outcome['left']>()
  for (const one of left) addUnder(groups, one.reason, one)
  return [...groups]
    .sort(([, one], [, other]) => other.length - one.length)
    .map(([reason, calls]) =>
      [
        `${count(calls.length, 'call')} left. ${calls[0]?.remedy}.`,
        ...calls.map(({ file, line }) => `  ${file}:${line}: left, as ${reason}`),
      ].join('\n'),
    )
}

export function summaryOf({ written, files, rewritten, changed, left, skipped, notes }: Outcome): string {
  const paragraphs = [
    ...leftByReason(left),
    skipped.map(({ file, reason }) => `${file}: skipped, as ${reason}`).join('\n'),
    `${written ? 'Rewrote' : 'Would rewrite'} ${count(rewritten, 'call')} in ${changed.length.toLocaleString('en')} of ${count(files, 'file')}. Left ${count(left.length, 'call')}. Skipped ${count(skipped.length, 'file')}.`,
    written &&
      left.some(({ file }) => changed.some((one) => one.file === file)) &&
      'The lines above are those from before the rewrite. Run this again to see where the calls are now.',
    files === 0 && 'No file was found. Name the folder that has the tests.',
    ...notes,
    rewritten > 0 && STRICTER,
    rewritten > 0 && !written && 'Nothing was changed. Add --write to apply this.',
  ]
  return `${printable(paragraphs.filter(Boolean).join('\n\n'))}\n`
}
