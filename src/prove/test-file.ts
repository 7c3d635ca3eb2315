import { type AnyFunction, framesAt, siteAbove } from '../errors/site.js'

const DEEP_ENOUGH = 50

/**
 * The test file that is calling `entry`: the last file on the stack before the runner's own code.
 * That is the file being loaded, even where it declares its tests through a shared function.
 */
export function testFileAbove(entry: AnyFunction): string {
  const { stackTraceLimit } = Error
  Reflect.set(Error, 'stackTraceLimit', DEEP_ENOUGH)
  const site = siteAbove(entry)
  Reflect.set(Error, 'stackTraceLimit', stackTraceLimit)
  let testFile: string | undefined
  for (const frame of framesAt(site).split('\n')) {
    const file = /^\s*(?:at (?:async )?(?:.*? \()?|[^@]*@)(.+?):\d+:\d+\)?$/.exec(frame)?.[1]
    if (file === undefined) continue
    if (testFile !== undefined && /^(node|ext|bun):|[\\/]node_modules[\\/]/.test(file)) break
    testFile = file
  }
  return testFile ?? ''
}
