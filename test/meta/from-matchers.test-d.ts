import * as f from 'flow-assert'
import * as dom from 'flow-assert/dom'
import { expectTypeOf } from 'vitest'

declare const input: HTMLInputElement, found: HTMLElement | null

const own = f.fromMatchers({
  toBeMultipleOf: (n: number, divisor: number) => ({ pass: n % divisor === 0 }),
  async toHaveOwner(item: { owner: string }, owner: string) {
    return { pass: this.equals(item.owner, owner), message: () => this.utils.printReceived(item) }
  },
  toBeginWith: (text: string, start?: string) => ({ pass: text.startsWith(start ?? '') }),
})
expectTypeOf(own.refuteMultipleOf(12 as number, 5)).toEqualTypeOf<number>()
expectTypeOf(own.assertOwner({ owner: 'Ada' }, 'Ada')).toEqualTypeOf<Promise<{ owner: string }>>()
own.assertBeginWith('tea')
f.createFlow(own)(12).assertMultipleOf(3)
// @ts-expect-error the divisor is a number
own.assertMultipleOf(12, '3')

expectTypeOf(dom.assertInTheDocument(found)).toEqualTypeOf<HTMLElement>()
expectTypeOf(dom.refuteInTheDocument(found)).toEqualTypeOf<HTMLElement | null>()
expectTypeOf(f.pipe(input, dom.assertClass.step('a', { exact: true }))).toEqualTypeOf<HTMLInputElement>()
dom.assertAccessibleName(input, f.containing('tea'))
// @ts-expect-error no element
dom.assertVisible('input')
// @ts-expect-error the name is missing
dom.assertAttribute(input)

const assertEmpty = f.defineAssertion((_cart: { lines: number[] }, _note: number) => {})
f.createFlow({ assertEmpty })({ lines: [1] })
  .assertEmpty(1)
  .assertPresent()
// @ts-expect-error ours has given way
f.createFlow({ assertEmpty })([1]).assertEmpty()
