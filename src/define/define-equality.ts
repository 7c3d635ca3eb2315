import { checkFunction, wrongValue } from '../errors/arguments.js'
import { misuse } from '../errors/claim.js'
import { publicFunction } from '../errors/public-function.js'
import { isObject } from '../values/keys.js'
import { isNative } from '../values/platform/built-ins.js'
import { addView } from '../values/views.js'

/**
 * Makes instances of a class, and of its subclasses, compare by what `view` returns, everywhere and under
 * the rules in force. Returns a function that undoes it.
 *
 * @example
 * class Email { constructor(readonly text: string) {} }
 * const undo = defineEquality(Email, (email) => email.text.toLowerCase())
 * assertEq(new Email('Ada@example.com'), new Email('ada@example.com'))
 * undo()
 */
export const defineEquality: <Instance extends object>(
  Class: { readonly prototype: Instance } & NewableFunction,
  view: (instance: Instance) => NonNullable<unknown> | null,
) => () => void = /* @__PURE__ */ publicFunction('defineEquality(Class, view)', (Class, view) => {
  if (typeof Class !== 'function' || !isObject(Class.prototype))
    throw wrongValue('the first argument', 'a class', Class)
  checkFunction('the view', view)
  if (isNative(Class) && (Class.name === 'Object' || Class.name === 'Array')) {
    throw misuse(
      `a view of ${Class.name} would change nearly every comparison. Give your own class, or use \`compare\`.`,
    )
  }
  return addView(Class.prototype, view)
})
