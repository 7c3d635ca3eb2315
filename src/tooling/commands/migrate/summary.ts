import { count, escapeCharacter } from '../../../language/text.js'
import { IS_SNAPSHOT, type Migrated, NEEDS_SETUP } from './migrate-text.js'

/** What `--json` prints. */
export interface Outcome {
  readonly written: boolean
  /** How many files were looked at. */
  readonly files: number
  rewritten: number
  readonly changed: { readonly file: string; readonly rewritten: number; readonly diff: string }[]
  readonly left: (Migrated['left'][number] & { readonly file: string })[]
  readonly skipped: { readonly file: string; readonly reason: string }[]
}

const SETUP = `To have our assertions counted, add the setup, and run this command again:
  Vitest  plugins: [flowAssert()], with import flowAssert from 'flow-assert/vite'
  Jest    setupFilesAfterEnv: ['flow-assert/setup']`

const STRICTER = `assertEq is stricter than toEqual, and turns about 0.3% of tests red. Where the difference does not matter, add
{ ignoreUndefined: true } for a key that holds undefined, or { ignoreClass: true } for an instance against a literal.`

/** A file's text or name must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, escapeCharacter)
}

export function summaryOf({ written, files, rewritten, changed, left, skipped }: Outcome): string {
  const snapshots = left.filter(({ reason }) => reason === IS_SNAPSHOT).length
  const paragraphs = [
    left.map(({ file, line, reason }) => `${file}:${line}: left, as ${reason}`).join('\n'),
    skipped.map(({ file, reason }) => `${file}: skipped, as ${reason}`).join('\n'),
    `${written ? 'Rewrote' : 'Would rewrite'} ${count(rewritten, 'call')} in ${changed.length.toLocaleString('en')} of ${count(files, 'file')}. Left ${count(left.length, 'call')}. Skipped ${count(skipped.length, 'file')}.`,
    files === 0 && 'No file was found. Name the folder that has the tests.',
    snapshots > 0 &&
      `Those left include ${count(snapshots, 'snapshot')}. recorded() can take the place of one: see docs/recorded.md.`,
    left.some(({ reason }) => reason === NEEDS_SETUP) && SETUP,
    rewritten > 0 && STRICTER,
    rewritten > 0 && !written && 'Nothing was changed. Add --write to apply this.',
  ]
  return `${printable(paragraphs.filter(Boolean).join('\n\n'))}\n`
}
