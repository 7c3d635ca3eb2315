// Updates the text of a `textBlock`, and keeps its holes.

import type { Node, TaggedTemplateExpression } from '@babel/types'
import type { BlockLine, Hole } from '../../../language/text-blocks.js'
import { fillHoles, holesOfLine, linesOfBlock } from '../../../language/text-blocks.js'
import type { SubjectPart } from '../../../recording/protocol.js'
import { argumentsOf } from '../../../recording/protocol.js'
import { endOf, startOf } from '../../source/syntax.js'
import type { SourceFile } from '../source-file.js'
import { pairItems } from './pairing.js'
import type { Revision } from './pieces.js'
import { byHand, codeAt } from './pieces.js'
import type { Stretch } from './words.js'
import { stretchesOf, wordsOf } from './words.js'
import { blockTextsIn, calledName, isToolsWork } from './written.js'

/** Text, and in between the index of each hole. */
type Parts = (string | number)[]

const ANYTHING: Hole = { accepts: () => true }

function wordsAndHoles({ texts, firstHole }: BlockLine): Parts {
  return texts.flatMap((text, at) => [...(at > 0 ? [firstHole + at - 1] : []), ...wordsOf(text)])
}

/** The new words of a stretch, with its holes put back. Gives nothing where a hole has no certain place. */
function withHolesPlaced({ old, now }: Stretch<string | number>, holes: readonly Hole[]): Parts | undefined {
  const own = old.filter((part) => typeof part === 'number')
  if (old.length === 1 && own.length === 1)
    return holes[own[0] as number]?.accepts(now.join('')) ? own : undefined
  const parts: Parts = [...now]
  for (const hole of own) {
    const places = [...parts.keys()].filter(
      (at) => typeof parts[at] === 'string' && /\S/.test(parts[at]) && holes[hole]?.accepts(parts[at]),
    )
    if (places.length !== 1) return undefined
    parts[places[0] as number] = hole
  }
  return parts
}

function revisedLine(line: BlockLine, text: string, holes: readonly Hole[]): Parts | undefined {
  if (line.texts.length === 1) return [text]
  const old = wordsAndHoles(line)
  if (fillHoles(text, line.texts, holesOfLine(line, holes))) return old
  const parts = stretchesOf(old, wordsOf(text))?.map((stretch) => withHolesPlaced(stretch, holes))
  return parts?.every((one) => one !== undefined) ? parts.flat() : undefined
}

export function revisedBlock(
  source: SourceFile,
  node: TaggedTemplateExpression,
  value: unknown,
  part: SubjectPart,
): Revision | undefined {
  const { expressions } = node.quasi
  const subject = calledName(node) === 'textBlock' && expressions.length > 0 ? part.text() : undefined
  const texts = blockTextsIn(node)
  // With plain values in its holes, a block has kept nothing but its text.
  const values =
    typeof value === 'string'
      ? fillHoles(
          value,
          texts,
          expressions.map(() => ANYTHING),
        )
      : argumentsOf(value)
  if (!subject || !values) return undefined
  const holes = values.map(subject.holeFor)
  const [olds, nows] = [linesOfBlock(texts), subject.text.split('\n')]
  const at = (old: number, now: number): [BlockLine, string] => [olds[old] as BlockLine, nows[now] as string]
  const origins = pairItems({
    olds: olds.map((line) => (line.texts.length === 1 ? line.texts : [])),
    nows: nows.map((line) => [line]),
    inAnyOrder: false,
    matches: (old, now) =>
      fillHoles(nows[now] as string, at(old, now)[0].texts, holesOfLine(at(old, now)[0], holes)) !==
      undefined,
    fit(old, now) {
      const [line, text] = at(old, now)
      if (line.texts.length === 1) return 1
      const words = new Set<unknown>(wordsOf(text))
      return revisedLine(line, text, holes)
        ? 1000 + wordsAndHoles(line).filter((word) => words.has(word)).length
        : 0
    },
  })
  const parts = nows.flatMap((text, now): Parts => {
    const line = olds[origins[now] as number]
    return [now > 0 ? '\n' : '', ...((line && revisedLine(line, text, holes)) ?? [text])]
  })
  const order = parts.filter((one) => typeof one === 'number')
  // A line may go with what a tool put in it. If a new line has come too, that may be the same one with a wrong value.
  const mayDrop = !origins.includes(undefined) && nows.length < olds.length
  const lost = expressions.find((hole, index) => !order.includes(index) && !(mayDrop && isToolsWork(hole)))
  if (lost) throw byHand(source, lost, `${part.where()} has no certain place for the hole`)
  const revised = ['']
  for (const one of parts) revised.push(typeof one === 'number' ? '' : revised.pop() + one)
  const written = (index: number): string => {
    const [before, after] = [node.quasi.quasis[index], node.quasi.quasis[index + 1]] as [Node, Node]
    return source.text.slice(endOf(before) + '${'.length, startOf(after) - '}'.length)
  }
  return {
    pieces: [codeAt(source, startOf(node), { texts: revised, holes: order.map(written) })],
    value: subject.blockOf(
      revised,
      order.map((index) => values[index]),
    ),
  }
}
