import { relative } from 'node:path'
import { escapeInvisible } from '../../language/text.js'
import { UUID } from '../../language/text-kinds.js'
import { applyEdits } from '../source/edits.js'
import { readUtf8, replaceFile } from '../source/files.js'
import type { Rewritten } from '../source/formatter.js'
import { formatted } from '../source/formatter.js'
import { Imports } from '../source/imports.js'
import { originOf } from '../source/origins.js'
import { parseFile } from '../source/parse.js'
import { endOf, startOf, unwrapped } from '../source/syntax.js'
import { pendingChanges } from './conflicts.js'
import { withoutTimesOf } from './edit/loosen.js'
import { mapCode, printPieces, textOf } from './edit/pieces.js'
import type { Change, Journal } from './journal.js'
import { say } from './session.js'
import type { FoundCall, SourceFile } from './source-file.js'
import { contentOf, identityOf, readSourceFile, sourceFileOf, styleAt } from './source-file.js'

export interface Planned extends Rewritten {
  /** The file as it was. */
  readonly source: SourceFile
  readonly changes: readonly Change[]
}

/** What a run has to say at its end. A problem fails it. */
export interface Summary {
  readonly lines: string[]
  readonly problems: string[]
}

export const nameOfFile = (file: string): string => relative('', file).replaceAll('\\', '/')

export const notWritten = (file: string, { line }: Change, reason: string): string =>
  `${nameOfFile(file)}:${line} was not written, as ${reason}.`

const callIn = ({ calls }: SourceFile, { call }: Change): FoundCall =>
  calls[Number(call.split(' ')[1])] as FoundCall

/** The file's text with the changes, checked. It is read anew, as the runner may have written its own snapshots. */
function plan(file: string, changes: readonly Change[]): Planned {
  const source = readSourceFile(file)
  const identity = identityOf(source)
  if (
    changes.some(
      (change) => !change.call.startsWith(identity) || contentOf(callIn(source, change)) !== change.content,
    )
  )
    throw new Error('it has changed since it was loaded. Run the update again')
  const imports = new Imports(source, source.style)
  const edits = changes.map((change) => {
    const call = callIn(source, change)
    const callee = unwrapped(call.node.callee)
    const namespace =
      callee.type === 'MemberExpression' &&
      originOf(callee.object, call.scope, source.survey) === 'flow-assert' &&
      textOf(source, callee.object)
    const style = styleAt(source, call, (ours) =>
      namespace ? `${namespace}.${ours}` : imports.nameOf(ours, call.scope),
    )
    const text = printPieces(
      mapCode(change.pieces, (code) => withoutTimesOf(change.period, code)),
      style,
    )
    return { start: startOf(call.node), end: endOf(call.node), text }
  })
  const after = applyEdits(source.text, [...imports.edits(), ...edits])
  if (!parseFile(after, file) || identityOf(sourceFileOf(after, file)) !== identity)
    throw new Error(
      'the edit would change more than the recorded values, which is a bug in flow-assert. Write them by hand',
    )
  return { file, before: source.text, after, source, changes }
}

function trying<Result>(file: string, { problems }: Summary, action: () => Result): Result[] {
  try {
    return [action()]
  } catch (error) {
    problems.push(`${nameOfFile(file)} was left alone, as ${(error as Error).message}.`)
    return []
  }
}

export function planAll(changes: ReadonlyMap<string, readonly Change[]>, summary: Summary): Planned[] {
  const wanted = [...changes].filter(([, own]) => own.length > 0)
  return formatted(wanted.flatMap(([file, own]) => trying(file, summary, () => plan(file, own))))
}

/** Each changed call as it is in the new text, from the top down. */
export function changedCalls({ file, after, changes }: Planned): [Change, FoundCall][] {
  const source = sourceFileOf(after, file)
  return changes
    .map((change): [Change, FoundCall] => [change, callIn(source, change)])
    .sort(([, one], [, other]) => one.ordinal - other.ordinal)
}

/** Says whether the file was written. */
export function writePlanned({ file, before, after }: Planned, summary: Summary): boolean {
  const write = (): void => {
    if (readUtf8(file) !== before) throw new Error('it has changed since it was loaded. Run the update again')
    replaceFile(file, after)
  }
  return trying(file, summary, write).length > 0
}

export const asNotices = (lines: readonly string[]): string =>
  lines.map((line) => `flow-assert: ${escapeInvisible(line)}`).join('\n')

const holdsUuid = ({ pieces }: Change): boolean =>
  new RegExp(UUID).test(
    JSON.stringify(
      pieces.filter((piece) => typeof piece !== 'string'),
      (_, part) => (part?.callee === 'varying' || part?.texts ? part.texts : part),
    ),
  )

/** Writes what a run has accepted for these files, and names each line. Throws for what could not be written. */
export function writePending(journal: Journal, files: readonly string[], run: string): void {
  const summary: Summary = { lines: [], problems: [] }
  const changes = files.map((file): [string, Change[]] => {
    const all = [...pendingChanges(journal.entriesOf(file), run).values()]
    journal.add(file, { kind: 'settled' })
    for (const { change, problem } of all)
      if (problem) summary.problems.push(notWritten(file, change, problem))
    return [file, all.filter(({ problem }) => !problem).map(({ change }) => change)]
  })
  const written = planAll(new Map(changes), summary).filter((planned) => writePlanned(planned, summary))
  for (const planned of written) {
    const { file, source: old } = planned
    for (const [change, now] of changedCalls(planned)) {
      const { call, by, member, isUndo } = change
      const visit = { call, by, member, run, content: contentOf(now) }
      journal.add(
        file,
        isUndo
          ? { kind: 'put back', ...visit }
          : { kind: 'written', ...visit, before: textOf(old, callIn(old, change).node) },
      )
      summary.lines.push(`${isUndo ? 'put back' : 'updated'} ${nameOfFile(file)}:${now.node.loc?.start.line}`)
    }
  }
  if (written.some((planned) => planned.changes.some(holdsUuid)))
    summary.lines.push(
      'a UUID was written as it is. If it differs from run to run, empty that call and run `npx flow-assert record`.',
    )
  if (summary.lines.length > 0) say(asNotices(summary.lines))
  if (summary.problems.length > 0) throw new Error(asNotices(summary.problems))
}
