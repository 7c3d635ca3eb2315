const CONTEXT = 3

/** The lines from `start` to `end` of the old text, and those that take their place. */
interface Change {
  readonly old: [start: number, end: number]
  readonly now: [start: number, end: number]
}

/** The nearest pair of equal lines from these on. It looks no further than it has to, so a whole diff takes linear time. */
function nextShared(
  olds: readonly string[],
  nows: readonly string[],
  old: number,
  now: number,
): [number, number] {
  const [seenOld, seenNow] = [new Map<string, number>(), new Map<string, number>()]
  for (; old < olds.length || now < nows.length; old++, now++) {
    const [one, other] = [olds[old], nows[now]]
    if (one !== undefined && !seenOld.has(one)) seenOld.set(one, old)
    if (other !== undefined && !seenNow.has(other)) seenNow.set(other, now)
    if (one !== undefined && seenNow.has(one)) return [old, seenNow.get(one) as number]
    if (other !== undefined && seenOld.has(other)) return [seenOld.get(other) as number, now]
  }
  return [olds.length, nows.length]
}

function hunksOf(olds: readonly string[], nows: readonly string[]): Change[][] {
  const hunks: Change[][] = []
  for (let [old, now] = [0, 0]; old < olds.length || now < nows.length; old++, now++) {
    if (olds[old] === nows[now]) continue
    const [oldEnd, nowEnd] = nextShared(olds, nows, old, now)
    if (old - (hunks.at(-1)?.at(-1)?.old[1] ?? -Infinity) > 2 * CONTEXT) hunks.push([])
    hunks.at(-1)?.push({ old: [old, oldEnd], now: [now, nowEnd] })
    ;[old, now] = [oldEnd, nowEnd]
  }
  return hunks
}

/** A diff that `git apply` takes. It need not be the shortest: finding that takes quadratic time when most lines change. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []
  const [olds, nows] = [linesOf(before), linesOf(after)]
  const marked = (mark: string, lines: readonly string[]): string =>
    lines
      .map((line) => mark + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n'))
      .join('')
  const hunks = hunksOf(olds, nows).map((changes) => {
    const [first, last] = [changes[0], changes.at(-1)] as [Change, Change]
    const [lead, tail] = [Math.min(CONTEXT, first.old[0]), Math.min(CONTEXT, olds.length - last.old[1])]
    const range = (side: 'old' | 'now'): string =>
      `${first[side][0] - lead + 1},${last[side][1] - first[side][0] + lead + tail}`
    const body = changes.map(
      ({ old, now }, index) =>
        marked('-', olds.slice(...old)) +
        marked('+', nows.slice(...now)) +
        marked(' ', olds.slice(old[1], changes[index + 1]?.old[0] ?? old[1] + tail)),
    )
    return `@@ -${range('old')} +${range('now')} @@\n${marked(' ', olds.slice(first.old[0] - lead, first.old[0]))}${body.join('')}`
  })
  const end = name.includes(' ') ? '\t' : ''
  return `--- a/${name}${end}\n+++ b/${name}${end}\n${hunks.join('')}`
}
