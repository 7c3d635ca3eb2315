import type { Matcher } from '../index.js'
import { fromMatchers, UsageError } from '../index.js'
import { DOM_MATCHERS } from '../language/matcher-names.js'
import { matchers } from './peer.js'

/** What a query gives. Finding nothing is a failure, except in `refuteInTheDocument`. */
type Found = Node | null | undefined
type Described = string | RegExp | Pick<Matcher, 'asymmetricMatch'>
type Value = string | number | readonly string[] | null | Pick<Matcher, 'asymmetricMatch'>

/** The arguments after the subject. */
interface Arguments {
  AccessibleDescription: [text?: Described]
  AccessibleErrorMessage: [text?: Described]
  AccessibleName: [text?: Described]
  AppearAfter: [other: Element]
  AppearBefore: [other: Element]
  Attribute: [name: string, value?: unknown]
  Checked: []
  Class: (string | RegExp)[] | [...names: string[], options: { readonly exact: boolean }]
  ContainElement: [element: Element | null]
  ContainHTML: [html: string]
  Disabled: []
  DisplayValue: [value: string | RegExp | readonly (string | RegExp)[]]
  EmptyDOMElement: []
  Enabled: []
  Focus: []
  FormValues: [values: Readonly<Record<string, unknown>>]
  InTheDocument: []
  Invalid: []
  PartiallyChecked: []
  PartiallyPressed: []
  Pressed: []
  Required: []
  Role: [role: string]
  Selection: [text?: string]
  Style: [css: string | Readonly<Record<string, unknown>>]
  TextContent: [text: string | RegExp, options?: { readonly normalizeWhitespace: boolean }]
  Valid: []
  Value: [value?: Value]
  Visible: []
}

/** An assertion that runs the matcher of jest-dom with the same name, and returns its subject. */
interface DomAssertion<Args extends unknown[], Known> {
  <Subject extends Found>(subject: Subject, ...args: Args): Subject & Known
  /** The same assertion as a pipe step. */
  step(...args: Args): <Subject extends Found>(subject: Subject) => Subject & Known
}

type DomAssertions = {
  [Stem in keyof Arguments as Exclude<`${'assert' | 'refute'}${Stem}`, 'refuteInTheDocument'>]: DomAssertion<
    Arguments[Stem],
    NonNullable<unknown>
  >
} & { refuteInTheDocument: DomAssertion<[], unknown> }

const tooOld = (name: string) => (): never => {
  throw new UsageError(`this version of @testing-library/jest-dom has no ${name}. Install 6.9 or later.`)
}

export const {
  assertAccessibleDescription,
  refuteAccessibleDescription,
  assertAccessibleErrorMessage,
  refuteAccessibleErrorMessage,
  assertAccessibleName,
  refuteAccessibleName,
  assertAppearAfter,
  refuteAppearAfter,
  assertAppearBefore,
  refuteAppearBefore,
  assertAttribute,
  refuteAttribute,
  assertChecked,
  refuteChecked,
  assertClass,
  refuteClass,
  assertContainElement,
  refuteContainElement,
  assertContainHTML,
  refuteContainHTML,
  assertDisabled,
  refuteDisabled,
  assertDisplayValue,
  refuteDisplayValue,
  assertEmptyDOMElement,
  refuteEmptyDOMElement,
  assertEnabled,
  refuteEnabled,
  assertFocus,
  refuteFocus,
  assertFormValues,
  refuteFormValues,
  assertInTheDocument,
  refuteInTheDocument,
  assertInvalid,
  refuteInvalid,
  assertPartiallyChecked,
  refutePartiallyChecked,
  assertPartiallyPressed,
  refutePartiallyPressed,
  assertPressed,
  refutePressed,
  assertRequired,
  refuteRequired,
  assertRole,
  refuteRole,
  assertSelection,
  refuteSelection,
  assertStyle,
  refuteStyle,
  assertTextContent,
  refuteTextContent,
  assertValid,
  refuteValid,
  assertValue,
  refuteValue,
  assertVisible,
  refuteVisible,
} = fromMatchers(
  Object.fromEntries(DOM_MATCHERS.map((name) => [name, Reflect.get(matchers, name) ?? tooOld(name)])),
) as unknown as DomAssertions
