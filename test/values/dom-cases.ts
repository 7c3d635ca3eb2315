// @vitest-environment jsdom
import { assertEq, assertionFails, isEqual } from 'flow-assert'
import { expect, test } from 'vitest'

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
