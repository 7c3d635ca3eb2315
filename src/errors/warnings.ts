import { currentCall, siteOf } from '../calls/call.js'
import { usersPlaceAt } from '../calls/site.js'
import { environmentVariable } from '../language/environment.js'
import { oneLine } from '../language/text.js'
import { wrongValue } from './arguments.js'
import { misuse } from './claim.js'

const VARIABLE = 'FLOW_ASSERT_WARNINGS'

const warnedLines = /* @__PURE__ */ new Set<string>()

function readSetting(): 'error' | 'off' | undefined {
  const setting = environmentVariable(VARIABLE)
  if (setting === undefined || setting === 'error' || setting === 'off') return setting
  throw wrongValue(VARIABLE, '"error", "off" or not set', setting)
}

/** Straight to the file descriptor, as a test may spy on `console` or on `process.stderr`. */
export function writeError(text: string): void {
  try {
    globalThis.process.getBuiltinModule('node:fs').writeSync(2, `${text}\n`)
  } catch {
    // A browser has no descriptors, and a full pipe refuses the write.
    console.warn(text)
  }
}

/**
 * The one way to say that a check may not mean what it says. `find` gives what was found and how to write what is
 * meant, or nothing. It is not asked while warnings are off.
 */
export function warnOf(find: () => string | false | undefined): void {
  const setting = readSetting()
  const doubt = setting !== 'off' && find()
  if (!doubt) return
  if (setting === 'error') throw misuse(doubt)
  const call = currentCall()
  const place = call && usersPlaceAt(siteOf(call))
  const line = place?.replace(/:\d+$/, '') ?? doubt
  if (warnedLines.has(line)) return
  warnedLines.add(line)
  writeError(
    `flow-assert warning${place ? ` at ${oneLine(place, 1000)}` : ''}\n  ${call ? `${call.name}: ` : ''}${doubt}`,
  )
}

/** For an argument that may be left out, and was given as `undefined`. */
export function warnOfMissing(what: string, remedy: string): void {
  warnOf(() => `${what} is undefined, as it may be after a cycle of imports, so anything will do. ${remedy}.`)
}
