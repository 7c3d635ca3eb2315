// Users' tests hold this text, so it must not change.
import { assertEq, recorded } from 'flow-assert'
import { JSDOM } from 'jsdom'
import { expect, test } from 'vitest'

const element = (html, prepare = () => {}) => {
  const node = JSDOM.fragment(html).firstChild
  prepare(node)
  return node
}

test.each([
  [element('<p class="b" id="a" hidden></p>'), ['<p class="b" hidden="" id="a"></p>']],
  [
    element('<input type="checkbox">', (box) => Object.assign(box, { checked: true })),
    ['<input type="checkbox" .checked="true">'],
  ],
  [
    element('<input value="a">', (field) => Object.assign(field, { value: 'b' })),
    ['<input value="a" .value="b">'],
  ],
  [
    element('<div>a</div>', (host) => host.attachShadow({ mode: 'open' }).append('b')),
    ['<div>', '  <#shadow-root>', '    b', '  </#shadow-root>', '  a', '</div>'],
  ],
  [element('a &lt; b'), ['a &lt; b']],
  [JSDOM.fragment('<br>\n<hr>'), ['<br>', '<hr>']],
  [
    new JSDOM('<!doctype html>').window.document,
    ['<!DOCTYPE html>', '<html>', '  <head></head>', '  <body></body>', '</html>'],
  ],
])('a node stands for its markup, and for no other text (%#)', (node, lines) => {
  const markup = lines.join('\n')
  expect(assertEq(node, recorded(markup))).toBe(node)
  expect(() => assertEq(node, recorded(`${markup}a`))).toThrow('Values differ')
})
