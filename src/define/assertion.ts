import { claim } from '../errors/claim.js'
import { named } from '../errors/public-function.js'
import { checkArgumentCount, readSignature, type Signature, signatureOf } from '../errors/signature.js'
import { hide } from '../language/reflection.js'
import { DEFINITION } from '../values/marks/steps.js'
import { checkFrom, type Definition, type Prepare, runCheck, type Traits } from './definition.js'
import { stepMakerFor } from './step.js'

/**
 * The function form of an assertion. `F` is its declared type; `prepare` takes its arguments as
 * `unknown`, as it must check them. `chained` replaces it in chains and pipes.
 */
export function assertion<F>(
  text: string | Signature,
  prepare: Prepare,
  traits: Traits = {},
  chained?: Definition,
): F {
  const signature = typeof text === 'string' ? readSignature(text) : text
  const definition: Definition = {
    ...traits,
    prepare,
    signature: signatureOf(signature.name, signature.parameters.slice(1)),
  }
  function entry(subject: unknown, ...args: unknown[]): unknown {
    // Not a tail call, which some engines would drop from the stack along with the caller's place.
    try {
      // biome-ignore lint/complexity/noArguments: only this tells a missing subject from an undefined one
      checkArgumentCount(signature, arguments.length)
      return runCheck(definition, checkFrom(definition, args), subject, entry)
    } catch (error) {
      throw claim(error, signature.name, entry)
    }
  }
  const subjectLast = chained ?? definition
  // The pipe entry is built against the public exports alone, so each assertion carries the way to its step.
  hide(entry, {
    [DEFINITION]: subjectLast,
    [Symbol.for('flow-assert.toStep')]: () => stepMakerFor(subjectLast),
  })
  return named(signature.name, entry) as F
}
