import type { Fields } from '../keys.js'

/** What a DOM node holds: its markup, and what a user has typed or ticked, which markup does not show. */
export function domFields(node: Node): Fields {
  const { nodeName, nodeValue, namespaceURI, attributes, shadowRoot } = node as Element
  const fields: Record<string, unknown> = { nodeName, nodeValue, childNodes: Array.from(node.childNodes) }
  if (attributes) {
    fields.namespaceURI = namespaceURI
    fields.attributes = Object.fromEntries(Array.from(attributes, ({ name, value }) => [name, value]))
  }
  if (shadowRoot) fields.shadowRoot = shadowRoot
  const tag = nodeName.toLowerCase()
  if (tag === 'template') fields.content = (node as HTMLTemplateElement).content
  if (tag === 'input' || tag === 'textarea') fields.value = (node as HTMLInputElement).value
  if (tag === 'input') fields.checked = (node as HTMLInputElement).checked
  if (tag === 'option') fields.selected = (node as HTMLOptionElement).selected
  return fields
}
