import { readdirSync } from 'node:fs'
import { read } from '../support/processes.js'

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)

export const PAGES = ['README.md', ...filesIn('docs', '.md')]

const placeOf = (file, text, index) => `${file}:${text.slice(0, index).split('\n').length}`

/** Each `ts` or `js` block. A `text` block right after it is the error that it has to throw. */
function inPage(file) {
  const text = read(file)
  const blocks = text.matchAll(/^```[jt]s\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)\n```)?/gm)
  return Array.from(blocks, ({ 1: code, 2: failure, index }) => ({
    place: placeOf(file, text, index),
    code,
    failure,
  }))
}

function inSource(file) {
  const text = read(file)
  const comments = text.matchAll(/@example\n([\s\S]*?)^ *\*\//gm)
  return Array.from(comments, ({ 1: body, index }) => ({
    place: placeOf(file, text, index),
    code: body.replace(/^ *\* ?/gm, ''),
  }))
}

const isInReference = ({ code }) => read('docs/reference.md').includes(code.trim())

/** The reference has most examples of the source, with their imports. The others get theirs when they are run. */
export const examples = () => [
  ...PAGES.flatMap(inPage),
  ...filesIn('src', '.ts')
    .flatMap(inSource)
    .filter((example) => !isInReference(example))
    .map((example) => ({ ...example, lacksImports: true })),
]
