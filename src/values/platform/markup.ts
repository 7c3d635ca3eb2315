const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '"': '&quot;', '\n': '&#10;' }

function escaped(text: string, special = /[&<\n]/g): string {
  return text.replace(special, (character) => ENTITIES[character] as string)
}

/** What a user has typed or ticked, which no attribute shows. Each is written with a dot before its name. */
function liveState(element: Element): [string, string][] {
  const { localName, value, defaultValue, checked, defaultChecked, type } = element as HTMLInputElement
  const holdsText = localName === 'textarea' || (localName === 'input' && !/^(checkbox|radio)$/.test(type))
  const state: [string, string][] = []
  if ((holdsText && value !== defaultValue) || localName === 'select') state.push(['.value', value])
  if (localName === 'input' && checked !== defaultChecked) state.push(['.checked', String(checked)])
  return state
}

function openingTag(element: Element): string {
  const attributes = Array.from(element.attributes, ({ name, value }) => [name, value] as const)
  attributes.sort(([one], [other]) => (one < other ? -1 : 1))
  const written = [...attributes, ...liveState(element)].map(
    ([name, value]) => ` ${name}="${escaped(value, /[&"\n]/g)}"`,
  )
  return `<${element.localName}${written.join('')}>`
}

function childLines(parent: Node, keepsBlanks: boolean): string[] {
  const lines: string[] = []
  let text = ''
  const endText = (): void => {
    // White space with a line break in it is just how the HTML was laid out.
    if (text !== '' && (keepsBlanks || !/^[ \t\r]*\n[ \t\r\n]*$/.test(text))) lines.push(escaped(text))
    text = ''
  }
  for (const child of Array.from(parent.childNodes)) {
    if (child.nodeType === child.TEXT_NODE) text += child.nodeValue
    else {
      endText()
      for (const line of linesOf(child, keepsBlanks)) lines.push(line)
    }
  }
  endText()
  return lines
}

function linesOf(node: Node, isPreformatted: boolean): string[] {
  if (node.nodeType === node.COMMENT_NODE) return [`<!--${escaped(node.nodeValue ?? '')}-->`]
  if (node.nodeType === node.DOCUMENT_TYPE_NODE) return [`<!DOCTYPE ${node.nodeName}>`]
  if (node.nodeType !== node.ELEMENT_NODE)
    return node.nodeValue === null ? childLines(node, isPreformatted) : [escaped(node.nodeValue)]
  const { localName, shadowRoot } = node as Element
  const keepsBlanks = isPreformatted || /^(pre|textarea)$/.test(localName)
  const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`)
  const inside = [
    ...(shadowRoot
      ? ['<#shadow-root>', ...indented(childLines(shadowRoot, keepsBlanks)), '</#shadow-root>']
      : []),
    ...childLines(localName === 'template' ? (node as HTMLTemplateElement).content : node, keepsBlanks),
  ]
  const [opening, closing] = [openingTag(node as Element), `</${localName}>`]
  return inside.length > 0
    ? [opening, ...indented(inside), closing]
    : [opening + (VOID.test(localName) ? '' : closing)]
}

/** The text that stands for a node in a recorded value: one node on a line, with sorted attributes. Stored tests rely on it. */
export function markupOf(node: Node): string {
  return linesOf(node, false).join('\n')
}
