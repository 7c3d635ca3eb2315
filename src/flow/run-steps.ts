import type { Step, StepMark } from '../define/callbacks.js'
import { definitionOfStep, readSteps, refuseUnrunStep, runForItsChecks } from '../define/callbacks.js'
import type { Check, Definition } from '../define/definition.js'
import { readSignature } from '../errors/signature.js'
import { attempt, isThenable } from '../language/promises.js'
import { peek } from '../language/reflection.js'
import { failedAt, type Hop, hopFrom, type Way } from '../report/way.js'
import { isStep, STEP } from '../values/marks/steps.js'
import { inContext, WITH_CONTEXT } from './context.js'

/** Runs one step, or any function, as the move `hop`. */
function move(step: Step, hop: Hop): unknown {
  const mark = peek(step, STEP) as StepMark | undefined
  if (mark?.runAt) return mark.runAt(hop.from, hop)
  const run = (): unknown => step(hop.from)
  const arrive = (result: unknown): unknown => {
    hop.to = refuseUnrunStep(result)
    return result
  }
  const fail = (error: unknown): never => {
    throw failedAt(error, hop)
  }
  return attempt(hop.isCheck && !isStep(step) ? () => runForItsChecks(step, hop.from) : run, arrive, fail)
}

/**
 * Applies the steps from left to right, waits for any promise on the way, and tells `outer` of that way.
 * `assertRejects` gets the promise itself, unless that is an earlier assertion's, whose failure it would swallow.
 */
export function runSteps(start: unknown, steps: readonly Step[], outer?: Hop): unknown {
  const inner: { way: Way } = { way: undefined }
  if (outer) outer.inner = inner
  const take = (index: number, value: unknown, isAsync = false): unknown => {
    const step = steps[index] as Step
    const mover = definitionOfStep(step)?.signature.name ?? step
    const hop = hopFrom(inner.way, value, mover, outer?.isCheck && index === steps.length - 1)
    inner.way = hop
    return inContext(hop.parent, isAsync, () => move(step, hop))
  }
  const finish = async (from: number, pending: PromiseLike<unknown>): Promise<unknown> => {
    let value = await pending
    for (let index = from; index < steps.length; index++) value = await take(index, value, true)
    return value
  }
  let value = start
  let isUsers = true
  for (let index = 0; index < steps.length; index++) {
    const definition = definitionOfStep(steps[index])
    if (isThenable(value) && !(definition?.takesPromise && isUsers)) return finish(index, value)
    value = take(index, value)
    isUsers = !definition || (isUsers && definition.prepare === WITH_CONTEXT.prepare)
  }
  return value
}

/** Several steps as one: the chain's `.pipe`, and `step.pipe`. */
export const PIPE: Definition = {
  signature: /* @__PURE__ */ readSignature('pipe(step, ...steps)'),
  onlyPassesOn: true,
  waits: 'maybe',
  prepare(...given) {
    const steps = readSteps(given)
    const check: Check = (subject, hop) => runSteps(subject, steps, hop)
    return Object.assign(check, { takesPromise: definitionOfStep(steps[0])?.takesPromise === true })
  },
}
