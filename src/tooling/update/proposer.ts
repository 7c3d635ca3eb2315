import type { Frame } from '../../language/frames.js'
import { framesIn, isInProject, pathOfFrame } from '../../language/frames.js'
import type { RecordedCall, Recorder, SubjectPart } from '../../recording/protocol.js'
import { isRefusal, MAX_RECORDED_LINES, refusal, TOO_LONG } from '../../recording/protocol.js'
import { marginAt } from '../source/edits.js'
import { isUsersScript } from '../source/file-names.js'
import { fs, hashOf, isReadOnly } from '../source/files.js'
import { parseFile } from '../source/parse.js'
import { endOf, startOf } from '../source/syntax.js'
import { conflictWith, currentEntries, TWO_VALUES, UNCERTAIN_PLACE } from './conflicts.js'
import type { Period } from './edit/loosen.js'
import { withoutTimesOf } from './edit/loosen.js'
import type { Revision } from './edit/pieces.js'
import { codeAt, joined, mapCode, printPieces, textOf, within } from './edit/pieces.js'
import { revise } from './edit/revise.js'
import { couldGive } from './edit/written.js'
import type { Region } from './guards.js'
import { isBuildOutput, refuseDoubtfulPlace, regionsIn } from './guards.js'
import type { CallEntry, Change } from './journal.js'
import { callsAt, callsPastSeparator, compiledFile, offsetFinder } from './locate.js'
import type { Host, Membership } from './session.js'
import { lifetime } from './session.js'
import type { DetailedSite } from './site.js'
import type { FoundCall, SourceFile } from './source-file.js'
import { contentOf, identityOf, readSourceFile, styleAt } from './source-file.js'

/** A file as this process first read it. */
interface Opened {
  readonly source: SourceFile
  readonly offsetsOf: (frame: Frame) => number[]
  readonly identity: () => string
  readonly regions: () => Region[]
  readonly isBuildOutput: () => boolean
}

function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined
  return () => {
    made ??= [make()]
    return made[0]
  }
}

function open(file: string, since: number): Opened {
  if (!isUsersScript(file) || !fs().existsSync(file))
    throw refusal(
      "the stack names no file of the project's for this call. Call recorded() directly, and turn source maps on",
    )
  if (fs().statSync(file).mtimeMs > since)
    throw refusal('the file has changed since it was loaded. Run the update again')
  const source = readSourceFile(file)
  return {
    source,
    offsetsOf: offsetFinder(source),
    identity: once(() => identityOf(source)),
    regions: once(() => regionsIn(source)),
    isBuildOutput: once(() => isBuildOutput(source)),
  }
}

function revisionOf(
  source: SourceFile,
  call: FoundCall,
  given: readonly unknown[],
  part: SubjectPart,
): Revision {
  const { node } = call
  const [argument] = node.arguments
  if (argument) {
    const { pieces, value } = revise(source, argument, given[0], part)
    return { pieces: joined(within(source, node, argument, pieces)), value }
  }
  const { code, value } = part.literal()
  const written = { ...codeAt(source, endOf(node), code), margin: marginAt(source.text, startOf(node)) }
  return { pieces: [textOf(source, node).slice(0, -1), written, ')'], value }
}

/** Throws a refusal unless the new text parses, and says the value that it was made for. */
function checkRevision(source: SourceFile, call: FoundCall, { pieces, value }: Revision): void {
  const text = printPieces(
    pieces,
    styleAt(source, call, (ours) => ours),
  )
  if (text.split('\n').length > MAX_RECORDED_LINES) throw refusal(TOO_LONG)
  const [statement, another] = parseFile(text, source.file)?.program.body ?? []
  const written = statement?.type === 'ExpressionStatement' && !another ? statement.expression : undefined
  const [argument] =
    written?.type === 'CallExpression' && written.arguments.length === 1 ? written.arguments : []
  if (!argument || !couldGive(argument, value))
    throw refusal(
      'the new text would not say the value, which is a bug in flow-assert. Write the value by hand',
    )
}

const withoutSamples = (_: string, part: unknown): unknown =>
  Object(part).callee === 'varying' ? 'varying' : part

/** Works out the changes of one process. With no membership, it only says whether they could be made. */
export function makeProposer(host: Host, membership: Membership | undefined): Omit<Recorder, 'siteAbove'> {
  const files = new Map<string, Opened>()
  const scripts = new Map<string, SourceFile | undefined>()
  const kept = new Set<FoundCall>()
  const { journal, leader, id: member = '', by = '', since = Infinity } = membership ?? {}

  function fileOf(frame: Frame | undefined): Opened {
    const file = frame ? pathOfFrame(frame) : ''
    if (!files.has(file)) files.set(file, open(file, since))
    return files.get(file) as Opened
  }

  function visitOf({ identity }: Opened, call?: FoundCall): Omit<CallEntry, 'kind'> {
    return {
      call: `${identity()} ${call?.ordinal}`,
      content: call ? contentOf(call) : '',
      by,
      member,
      run: leader?.run ?? '',
    }
  }

  function candidatesFor({ site, given }: RecordedCall, hasOrdinal: boolean): [Opened, FoundCall[]] {
    const [frame] = framesIn(site.stack)
    const opened = fileOf(frame)
    const fits = ({ node }: FoundCall): boolean =>
      node.arguments.length === given.length && node.arguments.every((one) => couldGive(one, given[0]))
    const found = callsAt(opened.source, opened.offsetsOf(frame as Frame))
    const unplaced = hasOrdinal ? callsPastSeparator(opened.source) : []
    return [opened, [...new Set([...found, ...unplaced])].filter(fits)]
  }

  function locate(recorded: RecordedCall): [Opened, FoundCall] {
    const opened = fileOf(framesIn(recorded.site.stack)[0])
    const { source } = opened
    const { compiled } = recorded.site as DetailedSite
    if (compiled && source.calls.length > 1 && !scripts.has(compiled.scriptHash))
      scripts.set(compiled.scriptHash, compiledFile(compiled))
    const script = compiled && scripts.get(compiled.scriptHash)
    const [twin] =
      compiled && script?.calls.length === source.calls.length ? callsAt(script, [compiled.offset]) : []
    const [, candidates] = candidatesFor(recorded, twin !== undefined || source.calls.length === 1)
    const [call, another] = candidates.filter(({ ordinal }) => !twin || ordinal === twin.ordinal)
    if (call && !another) return [opened, call]
    // With nothing else to go by, one call that is out of place puts those of the whole file in doubt.
    if (!twin) journal?.add(source.file, { kind: 'lost', ...visitOf(opened) })
    throw refusal(UNCERTAIN_PLACE)
  }

  function regionsOn(stack: string): Region[] {
    return framesIn(stack)
      .filter(isInProject)
      .flatMap((frame) => {
        try {
          const { offsetsOf, regions } = fileOf(frame)
          const offsets = offsetsOf(frame)
          return regions().filter(({ node }) => offsets.some((at) => at >= startOf(node) && at < endOf(node)))
        } catch {
          return []
        }
      })
  }

  function accept(file: string, change: Change): void {
    const entries = currentEntries([...(journal?.entriesOf(file) ?? []), change], change.call, change.run)
    const conflict = conflictWith(change, entries, leader?.command !== undefined)
    // Writing again would go on for ever in a watch mode.
    if (conflict?.kind === 'written')
      journal?.add(file, { ...change, pieces: [conflict.before], isUndo: true })
    else if (conflict)
      journal?.add(file, {
        kind: 'disputed',
        call: change.call,
        content: change.content,
        by,
        member,
        run: change.run,
      })
    if (conflict) throw refusal(TWO_VALUES)
    journal?.add(file, change)
    host.onAccept?.()
  }

  return {
    keep(recorded) {
      try {
        const [opened, calls] = candidatesFor(recorded, false)
        for (const call of calls.filter((one) => !kept.has(one))) {
          kept.add(call)
          journal?.add(opened.source.file, { kind: 'kept', ...visitOf(opened, call) })
        }
      } catch (error) {
        // A call that cannot be found cannot be overwritten either.
        if (!isRefusal(error)) throw error
      }
    },
    propose(recorded, part, stackOfCheck = '') {
      if (membership && host.needsLeader && !leader)
        throw refusal(
          'this way of running the tests has no safe moment to write. Run `npx flow-assert record`',
        )
      if (leader?.command?.onlyNew && recorded.given.length > 0)
        throw refusal('--new fills only the calls that are empty')
      const madeAt = recorded.site.stack ?? ''
      if (fileOf(framesIn(madeAt)[0]).isBuildOutput())
        throw refusal(
          'the file is build output, which the next build would replace. Run the tests on their source, or turn source maps on',
        )
      refuseDoubtfulPlace(`${madeAt}\n${stackOfCheck}`, regionsOn, madeAt, host)
      const [opened, call] = locate(recorded)
      const { source } = opened
      if (isReadOnly(source.file)) throw refusal('the file is read-only. Make it writable')
      const revision = revisionOf(source, call, recorded.given, part)
      checkRevision(source, call, revision)
      const { pieces, value } = revision
      const period: Period = [leader?.startedAt ?? lifetime()[0], lifetime()[1]]
      const change = (): Change => ({
        kind: 'changed',
        ...visitOf(opened, call),
        line: call.node.loc?.start.line as number,
        pieces,
        period,
        signature: hashOf(
          JSON.stringify(
            mapCode(pieces, (code) => withoutTimesOf(period, code)),
            withoutSamples,
          ),
        ),
        project: host.project ?? '',
      })
      return { value, accept: () => accept(source.file, change()) }
    },
  }
}
