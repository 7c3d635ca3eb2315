// Reads the assertions that `src/index.ts` makes chainable: their doc comments and declared types.

import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'

const LISTS = ['src/assertions/index.ts', 'src/meta/index.ts', 'src/http/index.ts']

export const parse = (file) =>
  ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true)

const fileOf = (from, { moduleSpecifier }) => join(dirname(from), moduleSpecifier.text).replace(/js$/, 'ts')

/** Where each type that a file can name is declared. */
export function typesIn(source) {
  const homes = new Map()
  for (const statement of source.statements) {
    if (ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement))
      homes.set(statement.name.text, source.fileName)
    for (const { name } of statement.importClause?.namedBindings?.elements ?? [])
      homes.set(name.text, fileOf(source.fileName, statement))
  }
  return homes
}

function functionTypeOf(name, declared, source) {
  const alias = (wanted) => source.statements.find((statement) => statement.name?.text === wanted)?.type
  const chainName = `${name[0].toUpperCase()}${name.slice(1)}InChain`
  const inChain = alias(chainName)
  const type =
    inChain ?? (declared && ts.isTypeReferenceNode(declared) ? alias(declared.getText()) : declared)
  const isUsable = type && ts.isFunctionTypeNode(type) && type.parameters.length > 0
  if (isUsable && (inChain || !losesSubject(type))) return type
  throw new Error(
    `${name} in ${source.fileName} needs a type for its chain method and its step. Declare it as one function type with the subject first, as \`T\`, or export such a type as ${chainName} from that file.`,
  )
}

/** Whether the subject's type is written with a type parameter other than `T`, which a chain could not supply. */
function losesSubject({ parameters: [subject], typeParameters = [] }) {
  return typeParameters.some(
    ({ name }) => name.text !== 'T' && new RegExp(`\\b${name.text}\\b`).test(subject.type.getText()),
  )
}

function readAssertion(name, file) {
  const source = parse(file)
  const statement = source.statements.find(
    (candidate) => candidate.declarationList?.declarations[0].name.text === name,
  )
  const description = statement?.jsDoc?.at(-1).comment
  if (!description) throw new Error(`${name} in ${file} has to be a const with a doc comment.`)
  const type = functionTypeOf(name, statement.declarationList.declarations[0].type, source)
  const [subject, ...rest] = type.parameters
  return {
    name,
    file,
    description,
    types: typesIn(source),
    generics: (type.typeParameters ?? []).map((generic) => ({
      name: generic.name.text,
      text: generic.getText(),
    })),
    subject: { name: subject.name.getText(), type: subject.type.getText() },
    parameters: rest.map((parameter) => parameter.getText()).join(', '),
    result: type.type.getText(),
  }
}

export function readAssertions() {
  const all = LISTS.flatMap((list) =>
    parse(list).statements.flatMap((line) =>
      line.exportClause.elements.map(({ name }) => readAssertion(name.text, fileOf(list, line))),
    ),
  )
  return all.sort((one, other) => (one.name < other.name ? -1 : 1))
}
