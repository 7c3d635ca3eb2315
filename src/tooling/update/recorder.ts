import { pathOfFrame } from '../../language/frames.js'
import type { RecordedCall, Recorder } from '../../recording/protocol.js'
import { isUpdateAsked, RECORDER, refusal } from '../../recording/protocol.js'
import { isUsersScript } from '../source/file-names.js'
import { fs } from '../source/files.js'
import { type Finding, merged } from './journal.js'
import { failingTheRun, join, type Membership, realProcess, sessionName } from './session.js'
import type { Writer } from './writer.js'

const TWO_VALUES = 'this call is reached with two different values. Give each value a recorded() of its own'

function fileAndPosition({ frame }: RecordedCall): [file: string, position: string] | undefined {
  const file = frame ? pathOfFrame(frame) : ''
  return isUsersScript(file) && fs().existsSync(file) ? [file, `${frame?.line}:${frame?.column}`] : undefined
}

function recorderFor(membership: Membership, writerUrl: string): Recorder {
  const { findings } = membership
  let writer: Writer | undefined
  const note = ([file, position]: [string, string], finding: Finding): void => {
    findings[file] ??= {}
    findings[file][position] = merged(findings[file][position], finding)
    if (findings[file][position].kind === 'disputed') throw refusal(TWO_VALUES)
  }
  return {
    keep(call) {
      const where = fileAndPosition(call)
      if (where) note(where, { kind: 'kept' })
    },
    propose(call, part) {
      const where = fileAndPosition(call)
      if (!where)
        throw refusal(
          "the stack names no file of the project's for this call. Call recorded() directly, and turn source maps on",
        )
      writer ??= (
        process.getBuiltinModule('node:module').createRequire(writerUrl)(
          './writer.cjs',
        ) as typeof import('./writer.js')
      ).makeWriter(membership)
      const { change, value } = writer(...where, call.given, part, (undo) => note(where, undo))
      return { value, accept: () => note(where, change) }
    },
  }
}

/**
 * Lets recorded values be updated, if that is asked for. `ownUrl` is that of a built file. Gives the function to
 * call when the tests have ended.
 */
export function startRecording(ownUrl: string, session?: string): () => void {
  // A browser has no files.
  if (!globalThis.process?.getBuiltinModule || !isUpdateAsked()) return () => {}
  const membership = join(session ?? sessionName())
  Object.defineProperty(globalThis, RECORDER, { configurable: true, value: recorderFor(membership, ownUrl) })
  // A file that fails to load, or has no test to run, gets no hooks, and the others would wait for it.
  const atExit = (): void => failingTheRun(finish)
  function finish(): void {
    if (!realProcess().listeners('exit').includes(atExit)) return
    realProcess().off('exit', atExit)
    Reflect.deleteProperty(globalThis, RECORDER)
    membership.leave()
  }
  realProcess().on('exit', atExit)
  return finish
}
