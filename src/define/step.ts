import { isVerdictOnly } from '../calls/call.js'
import { siteAbove } from '../calls/site.js'
import { claim, misuse } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import { type Hop, hopFrom } from '../report/way.js'
import { markStep, markStepMaker } from './callbacks.js'
import { type Definition, prepareCheck, runCheck } from './definition.js'

const ADVICE = ' A step takes no subject: it gets that from the pipe.'

/** The subject-last form of an assertion. */
export function stepMakerFor(definition: Definition): (...args: unknown[]) => unknown {
  const { name, fewest } = definition.signature
  function makeStep(...args: unknown[]): unknown {
    // A step may run from `.then`, with none of the user's lines on the stack, so it keeps this one.
    const site = siteAbove(makeStep)
    if (fewest === 0 && !definition.takesAnyArguments && args.length === 1 && args[0] === undefined) {
      throw claim(misuse(`got undefined, which looks like a subject.${ADVICE}`), name, site)
    }
    if (definition.mayHoldSubject?.(...args)) {
      throw claim(
        misuse(
          `got two arguments, of which the first looks like a subject.${ADVICE} For a message here, use the chain or the function.`,
        ),
        name,
        site,
      )
    }
    const check = prepareCheck(definition, args, site, ADVICE)
    // The steps inside `at` and `each` work for the call around them.
    const runAt = (subject: unknown, hop?: Hop, forVerdict = hop && isVerdictOnly()): unknown =>
      runCheck(definition, check, subject, site, hop, forVerdict)
    return markStep((subject: unknown) => runAt(subject), {
      ...definition,
      ...(check.takesPromise && { takesPromise: true }),
      runAt,
      runAsCheck: (subject, forVerdict = false) =>
        runAt(subject, hopFrom(undefined, subject, name, true), forVerdict),
    })
  }
  return markStepMaker(named(name, makeStep))
}
