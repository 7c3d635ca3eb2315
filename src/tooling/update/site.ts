import { withDeepStacks } from '../../language/frames.js'

/** A call's place in the code that the engine runs, which no source map has touched. */
export interface CompiledPlace {
  readonly scriptHash: string
  readonly offset: number
}

export interface DetailedSite {
  readonly stack?: string | undefined
  readonly compiled?: CompiledPlace | undefined
}

interface CallSite {
  getScriptHash?(): string
  getPosition?(): number
}

function compiledPlaceAbove(entry: (...args: never[]) => unknown): CompiledPlace | undefined {
  const { prepareStackTrace } = Error
  const holder: { stack?: unknown } = {}
  try {
    Error.prepareStackTrace = (_, sites) => sites
    Error.captureStackTrace(holder, entry)
    const [top] = Array.isArray(holder.stack) ? (holder.stack as CallSite[]) : []
    const [scriptHash, offset] = [top?.getScriptHash?.(), top?.getPosition?.()]
    return scriptHash && offset !== undefined ? { scriptHash, offset } : undefined
  } finally {
    Error.prepareStackTrace = prepareStackTrace
  }
}

export function detailedSiteAbove(entry: (...args: never[]) => unknown): DetailedSite {
  const site = { compiled: 'Bun' in globalThis ? undefined : compiledPlaceAbove(entry) }
  withDeepStacks(() => Error.captureStackTrace(site, entry))
  return site
}
