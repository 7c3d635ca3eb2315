// Turns the type of an assertion's function into those of its chain method and its step.
// The subject's type parameter is always called `T`.

const mentions = (text, name) => new RegExp(`\\b${name}\\b`).test(text)
const angled = (generics) => (generics.length > 0 ? `<${generics.map(({ text }) => text).join(', ')}>` : '')

/** In a chain `T` is the whole subject, so for a `Mailbox<T>` the message's type is taken out of it. */
function onWholeSubject(assertion) {
  if (assertion.subject.type !== 'Mailbox<T>') return assertion
  const rewrite = (text) =>
    text.replace(/Mailbox<T>|\bT\b/g, (found) => (found === 'T' ? 'MessageOf<T>' : 'T'))
  return {
    ...assertion,
    generics: assertion.generics.map(({ name, text }) => ({
      name,
      text: name === 'T' ? text : rewrite(text),
    })),
    subject: { ...assertion.subject, type: 'T' },
    parameters: rewrite(assertion.parameters),
    result: rewrite(assertion.result),
  }
}

function chainAfter(result) {
  const [, promised] = /^Promise<(.*)>$/s.exec(result) ?? []
  const [, eventual] = /^Eventually<(.*)>$/s.exec(result) ?? []
  if (promised) return `Flow<${promised}, true, Added>`
  return eventual ? `After<${eventual}, Async, Added>` : `Flow<${result}, Async, Added>`
}

export function methodType(assertion) {
  const { generics, parameters, result } = onWholeSubject(assertion)
  return `${angled(generics.filter(({ name }) => name !== 'T'))}(${parameters}): ${chainAfter(result)}`
}

/**
 * Where the arguments depend on the subject, `T` is inferred from the place where the step is used.
 * Where they do not, the step itself is generic.
 */
export function stepType(assertion) {
  const { generics, subject, parameters, result } = onWholeSubject(assertion)
  const others = generics.filter(({ name }) => name !== 'T')
  if (!mentions(parameters + angled(others), 'T')) {
    const own = angled(generics.filter(({ name }) => name === 'T'))
    return `${angled(others)}(${parameters}) => ${own}(${subject.name}: ${subject.type}) => ${result}`
  }
  const written = parameters.replace(/Written<(.+?), P>/, 'Written<NoInfer<$1>, P>')
  const outcome = result.replace(/\bT\b/g, 'S')
  const isInferable = !outcome.startsWith('Returned<') && others.some(({ name }) => mentions(outcome, name))
  const step = `<S extends T | ChainOn<T>>(${subject.name}: Subject<S, T>) => ${isInferable ? `NoInfer<${outcome}>` : outcome}`
  return `${angled([{ text: 'T' }, ...others])}(${written}) => ${step}`
}
