import * as f from 'flow-assert'
import { assertEq, assertionFails, isEqual } from 'flow-assert'
import { expect, test, vi } from 'vitest'
import { expectMisuse } from '../support/errors.js'

// Vitest leaves Node's own `Headers` in the global scope.
const { Headers } = 'happyDOM' in window ? new (await import('happy-dom')).Window() : jsdom.window

function element(html, change = () => {}) {
  const holder = document.createElement('div')
  holder.innerHTML = html
  change(holder.firstChild)
  return holder.firstChild
}

test.each([
  ['text', (x) => element(`<p>${x}</p>`)],
  ['tags', (x) => element(`<${x}></${x}>`)],
  ['attributes', (x) => element(`<p title="${x}"></p>`)],
  [
    'typed text',
    (x) =>
      element('<input>', (input) => {
        input.value = x
      }),
  ],
  [
    'ticks',
    (x) =>
      element('<input type="checkbox">', (input) => {
        input.checked = x === 'a'
      }),
  ],
  [
    'choices',
    (x) =>
      element('<select><option>a<option>b</select>', (select) => {
        select.value = x
      }),
  ],
  ['templates', (x) => element(`<template>${x}</template>`)],
  ['shadow roots', (x) => element('<p></p>', (host) => host.attachShadow({ mode: 'open' }).append(x))],
])('nodes are compared by their %s', (_name, make) => {
  expect([
    isEqual(make('a'), make('a')),
    isEqual(make('a'), make('b')),
    isEqual(make('b'), make('a')),
  ]).toEqual([true, false, false])
})

test('options reach into nodes', () => {
  const [a, b] = [element('<p id="1" lang="en"> Hi </p>'), element('<p lang="en" id="2">Hi</p>')]
  expect(isEqual(a, b, { whitespace: 'trim', except: ['attributes.id'] })).toBe(true)
})

test('nodes print as markup', () => {
  assertionFails(/got <p>Hi<\/p>/, () => assertEq(element('<p>Hi</p>'), null))
  assertionFails(/got Text "Hi"/, () => assertEq(element('Hi'), null))
})

const list = (text = 'b') =>
  element(`<ul><li class="a" data-x="${text}" style="color: red">a</li><li>${text}</li></ul>`)

test.each(['children', 'childNodes'])('%s is a collection', (key) => {
  const nodes = list()[key]
  f.assertLength(nodes, 2)
  f.refuteEmpty(nodes)
  f.assertContains(nodes, element('<li>b</li>'))
  f.flow(nodes).each((item) => item.assertFields({ tagName: 'LI' }))
  f.flow(nodes).get(-1).assertFields({ textContent: 'b' })
  f.assertEmpty(element('<p></p>')[key])
  expect([isEqual(nodes, list()[key]), isEqual(nodes, list('c')[key])]).toEqual([true, false])
  assertionFails(/got 2.*<li/, () => f.assertLength(nodes, 3))
  assertionFails(/found <li>b/, () => f.refuteContains(nodes, element('<li>b</li>')))
})

test("an element's style, classes, data and attributes can be checked", () => {
  const { style, classList, dataset, attributes } = list().firstChild
  f.assertMatch(style, { color: 'red' })
  f.assertFields(style, { color: 'red' })
  f.assertContains(classList, 'a')
  f.refuteContains(classList, 'b')
  f.assertMatch(dataset, { x: 'b' })
  f.assertLength(attributes, 3)
  assertionFails(/color: expected "blue", got "red"/, () => f.assertMatch(style, { color: 'blue' }))
  assertionFails(/^Values differ/, () => assertEq(style, 1))
})

test('a failure at a key of an element shows the element', () => {
  const button = element('<button id="pay"></button>')
  assertionFails(/<button id="pay">/, () => f.assertMatch(button, { disabled: true }))
  assertionFails(/<button id="pay">/, () => f.assertFields(button, { disabled: true }))
})

// happy-dom's forms are not iterable, so they have no items to search.
test('text in a form gets a warning, or is refused where a form has no items', () => {
  const form = element('<form><input><p>Required</p></form>')
  const wanted = Symbol.iterator in form ? /textContent/ : /the part must be an object or map/
  return expectMisuse(() => f.refuteContains(form, 'Required'), wanted)
})

test.each([
  ['custom', (n) => new CustomEvent('pick', { detail: { n } })],
  ['mouse', (n) => new MouseEvent('pick', { clientX: n })],
  ['keyboard', (n) => new KeyboardEvent('pick', { key: `${n}` })],
])('a %s event is its type and its data', (_, make) => {
  const [target, listener] = [list(), vi.fn()]
  target.addEventListener('pick', listener)
  target.dispatchEvent(make(1))
  f.assertCalledWith(listener, make(1))
  f.refuteCalledWith(listener, make(2))
})

test('preventing the default is a change', () => {
  const event = new Event('submit', { cancelable: true })
  f.refuteThat(() => list().dispatchEvent(event), { changes: () => event })
  f.assertThat(() => event.preventDefault(), { changes: () => event })
  assertEq(event, new Event('submit'))
})

test('headers and forms are read by name', () => {
  const headers = (type) => new Headers({ 'Content-Type': type })
  f.assertMatch({ headers: headers('text/html') }, { headers: { 'content-type': /html/ } })
  assertEq(headers('a'), new Headers({ 'content-type': 'a' }))
  f.refuteEq(headers('a'), headers('b'))
  assertionFails(/should be absent/, () => f.refuteFields(headers('a'), 'content-type'))
  const form = new FormData()
  form.append('name', 'Ada')
  f.assertMatch(form, { name: 'Ada' })
})
