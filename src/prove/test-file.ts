import { type AnyFunction, siteAbove } from '../calls/site.js'
import { framesIn, isInProject, withDeepStacks } from '../language/frames.js'

/**
 * The test file that is calling `entry`: the last file on the stack before the runner's own code.
 * That is the file being loaded, even where it declares its tests through a shared function.
 */
export function testFileAbove(entry: AnyFunction): string {
  let testFile: string | undefined
  for (const frame of framesIn(withDeepStacks(() => siteAbove(entry)).stack)) {
    if (testFile !== undefined && !isInProject(frame)) break
    testFile = frame.file
  }
  return testFile ?? ''
}
