export const PAGE = `<form id="form"><fieldset disabled><button id="off">a</button></fieldset>
  <input id="text" name="drink" value="tea" class="a b" required aria-label="Drink" aria-describedby="note" style="display: block">
  <input id="bad" name="size" required aria-invalid="true" aria-errormessage="note"><input id="box" type="checkbox" name="hot" checked></form>
  <p id="note" aria-live="polite">Too <b id="bold">hot</b></p><p id="hidden" hidden></p>
  <div id="mixed" role="checkbox" aria-checked="mixed"></div><button id="on" aria-pressed="true"></button><button id="half" aria-pressed="mixed"></button>`

/** For each matcher of jest-dom, a call that passes and one that fails. `$` finds an element of the page by its id. */
export const DOM_CASES = {
  toAppearAfter: ($) => [
    [$('note'), $('text')],
    [$('text'), $('note')],
  ],
  toAppearBefore: ($) => [
    [$('text'), $('note')],
    [$('note'), $('text')],
  ],
  toBeChecked: ($) => [[$('box')], [$('text')]],
  toBeDisabled: ($) => [[$('off')], [$('on')]],
  toBeEmptyDOMElement: ($) => [[$('hidden')], [$('note')]],
  toBeEnabled: ($) => [[$('on')], [$('off')]],
  toBeInTheDocument: ($) => [[$('on')], [$('on').cloneNode()]],
  toBeInvalid: ($) => [[$('bad')], [$('text')]],
  toBePartiallyChecked: ($) => [[$('mixed')], [$('box')]],
  toBePartiallyPressed: ($) => [[$('half')], [$('on')]],
  toBePressed: ($) => [[$('on')], [$('half')]],
  toBeRequired: ($) => [[$('text')], [$('box')]],
  toBeValid: ($) => [[$('text')], [$('bad')]],
  toBeVisible: ($) => [[$('note')], [$('hidden')]],
  toContainElement: ($) => [
    [$('note'), $('bold')],
    [$('note'), $('on')],
  ],
  toContainHTML: ($) => [
    [$('note'), '<b id="bold">hot</b>'],
    [$('note'), '<i></i>'],
  ],
  toHaveAccessibleDescription: ($) => [
    [$('text'), 'Too hot'],
    [$('text'), /cold/],
  ],
  toHaveAccessibleErrorMessage: ($) => [
    [$('bad'), /hot/],
    [$('bad'), 'cold'],
  ],
  toHaveAccessibleName: ($) => [
    [$('text'), 'Drink'],
    [$('text'), 'Food'],
  ],
  toHaveAttribute: ($) => [
    [$('text'), 'name', 'drink'],
    [$('text'), 'name', /drink/],
  ],
  toHaveClass: ($) => [
    [$('text'), 'a'],
    [$('text'), 'a', { exact: true }],
  ],
  toHaveDisplayValue: ($) => [
    [$('text'), /te/],
    [$('text'), 'jam'],
  ],
  toHaveFocus: ($) => [[$('text').focus() ?? $('text')], [$('on')]],
  toHaveFormValues: ($) => [
    [$('form'), { drink: 'tea', hot: true }],
    [$('form'), { drink: 'jam' }],
  ],
  toHaveRole: ($) => [
    [$('on'), 'button'],
    [$('on'), 'link'],
  ],
  toHaveSelection: ($) => [
    [$('text').setSelectionRange(0, 2) ?? $('text'), 'te'],
    [$('text'), 'tea'],
  ],
  toHaveStyle: ($) => [
    [$('text'), { display: 'block' }],
    [$('text'), 'display: none'],
  ],
  toHaveTextContent: ($) => [
    [$('note'), 'hot'],
    [$('note'), /cold/],
  ],
  toHaveValue: ($) => [
    [$('text'), 'tea'],
    [$('text'), 'jam'],
  ],
}

/** The matchers whose assertions are not right both ways in this document. It needs no runner. */
export function wrongAssertions(dom, document) {
  document.body.innerHTML = PAGE
  const passes = (name, args) => {
    try {
      return dom[name](...args) === args[0]
    } catch (error) {
      return error.name === 'AssertionError' ? false : error.message
    }
  }
  return Object.keys(DOM_CASES).filter((name) => {
    const stem = name.replace(/^to(Be|Have)?/, '')
    const calls = DOM_CASES[name]((id) => document.getElementById(id))
    return (
      calls.flatMap((args) => [passes(`assert${stem}`, args), passes(`refute${stem}`, args)]).join() !==
      'true,false,false,true'
    )
  })
}
