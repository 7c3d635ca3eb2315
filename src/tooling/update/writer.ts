// This file and the parser are loaded only when a recorded value has to change.

import { printCode } from '../../recording/print.js'
import { MAX_RECORDED_LINES, refusal, type SubjectPart, TOO_LONG } from '../../recording/protocol.js'
import { marginAt } from '../source/edits.js'
import type { Change } from './journal.js'
import { type Revision, reviser, within } from './revise.js'
import type { Membership } from './session.js'
import { type FoundCall, readSourceFile, type SourceFile } from './source-file.js'
import { couldGive } from './written.js'

/** Works out the change to the call at a position in a file, or throws a refusal. */
export type Writer = (
  file: string,
  position: string,
  given: readonly unknown[],
  part: SubjectPart,
  undo: (change: Change) => void,
) => { readonly change: Change; readonly value: unknown }

function filledIn({ text }: SourceFile, { node, style }: FoundCall, part: SubjectPart): Revision {
  const [start, end] = [node.start as number, node.end as number]
  const { code, value } = part.literal()
  const written = printCode(code, style, marginAt(text, start), end - text.lastIndexOf('\n', end - 1))
  return { text: `${text.slice(start, end - 1)}${written})`, value }
}

function revised(
  source: SourceFile,
  { node, style }: FoundCall,
  value: unknown,
  part: SubjectPart,
): Revision {
  const [argument] = node.arguments as [(typeof node.arguments)[number]]
  const revision = reviser(source, style)(argument, value, part)
  return { ...revision, text: within(source, node, argument, revision.text) }
}

export function makeWriter({ since, unconfirmed }: Membership): Writer {
  const sources = new Map<string, SourceFile>()
  return (file, position, given, part, undo) => {
    const source = sources.get(file) ?? readSourceFile(file, since)
    sources.set(file, source)
    const call = source.callAt(position)
    const [argument] = call?.node.arguments ?? []
    if (!call || call.node.arguments.length !== given.length || (argument && !couldGive(argument, given[0])))
      throw refusal(
        `the file has no such call at ${position}. If it has not changed, turn source maps on, and put the call on a line of its own`,
      )
    const { node, ordinal } = call
    const place = {
      kind: 'changed',
      hash: source.hash,
      ordinal,
      start: node.start as number,
      end: node.end as number,
    } as const
    // Writing again would go on for ever in a watch mode.
    const before = unconfirmed[file]?.hash === source.hash ? unconfirmed[file].before[ordinal] : undefined
    if (typeof before === 'string') undo({ ...place, text: before, isUndo: true })
    if (before !== undefined)
      throw refusal(
        'this call is reached with two different values. Put a matcher or `except` on what varies, or give each value a recorded() of its own',
      )
    const { text, value } = argument ? revised(source, call, given[0], part) : filledIn(source, call, part)
    if (text.split('\n').length > MAX_RECORDED_LINES) throw refusal(TOO_LONG)
    return { change: { ...place, text }, value }
  }
}
