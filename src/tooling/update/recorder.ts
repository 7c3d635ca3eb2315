import { withDeepStacks } from '../../language/frames.js'
import { ignore } from '../../language/promises.js'
import type { Recorder } from '../../recording/protocol.js'
import { isUpdateAsked, RECORDER } from '../../recording/protocol.js'
import type { Host } from './session.js'
import { failingTheRun, join, loadWriter, realProcess } from './session.js'
import { detailedSiteAbove } from './site.js'

/** Under this key of the real process is the end of the last test file that it ran. */
const FINISH = Symbol.for('flow-assert.finishRecording')

/**
 * Lets recorded values be updated if that is asked for, and otherwise lets a failure ask whether an update would
 * work. `ownUrl` is that of a built file. Gives the function to call when the runner is done with the tests.
 */
export function startRecording(ownUrl: string, host: Host = {}): () => void {
  // A browser has no files.
  if (!globalThis.process?.getBuiltinModule) return ignore
  const isUpdating = isUpdateAsked()
  // A file that fails to load gets no hooks, and the others would wait for it.
  if (isUpdating) Reflect.get(realProcess(), FINISH)?.()
  const membership = isUpdating ? join(ownUrl, host) : undefined
  let loaded: Omit<Recorder, 'siteAbove'> | undefined
  const proposer = (): NonNullable<typeof loaded> => {
    loaded ??= loadWriter(ownUrl).makeProposer(host, membership)
    return loaded
  }
  const recorder: Recorder = {
    siteAbove: detailedSiteAbove,
    keep: (call) => proposer().keep(call),
    propose: (call, part) =>
      proposer().propose(
        call,
        part,
        withDeepStacks(() => new Error().stack),
      ),
  }
  Object.defineProperty(globalThis, RECORDER, { configurable: true, value: recorder })
  if (!membership) return ignore
  const atExit = (): void => failingTheRun(finish)
  function finish(): void {
    if (!realProcess().listeners('exit').includes(atExit)) return
    realProcess().off('exit', atExit)
    Reflect.deleteProperty(globalThis, RECORDER)
    membership?.leave()
  }
  Reflect.set(realProcess(), FINISH, atExit)
  realProcess().on('exit', atExit)
  return finish
}
