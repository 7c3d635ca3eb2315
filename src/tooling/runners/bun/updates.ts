import { spawn, spawnSync } from 'node:child_process'
import { isUpdateAsked } from '../../../recording/protocol.js'
import { textOnDisk } from '../../source/files.js'
import { startRecording } from '../../update/recorder.js'
import { RECORD_VARIABLE } from '../../update/session.js'
import { noteFilter, skippedByFilter } from '../filters.js'

const ENDED_EARLY =
  'flow-assert: the run ended early, so no recorded value was written. Run it without --bail, or run `npx flow-assert record`.'

/** Bun keeps the options of `bun test` out of `process.argv`. */
function commandLine(): string[] {
  const own = textOnDisk('/proc/self/cmdline')
  return own
    ? own.split('\0')
    : String(spawnSync('ps', ['-o', 'args=', '-p', `${process.pid}`]).stdout).split(/\s+/)
}

/** Gives the function to call after the last test. */
export function startRecordingInBun(ownUrl: string): () => void {
  let watcher: ReturnType<typeof spawn> | undefined
  const args = isUpdateAsked() ? commandLine() : []
  noteFilter(/^(-t|--test-name-pattern|--grep)/, args)
  const finish = startRecording(ownUrl, {
    skippedTitles: skippedByFilter,
    onAccept() {
      if (watcher || process.env[RECORD_VARIABLE] || !args.some((arg) => arg.startsWith('--bail'))) return
      // When Bun bails out it runs no more code, so it takes another process to say what was lost.
      const script = `process.stdin.on('end', () => console.error(${JSON.stringify(ENDED_EARLY)})).resume()`
      watcher = spawn(process.execPath, ['-e', script], { stdio: ['pipe', 'ignore', 'inherit'] })
    },
  })
  return () => {
    watcher?.kill('SIGKILL')
    finish()
  }
}
