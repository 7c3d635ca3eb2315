function endingsIn(text: string): string {
  const kinds = [/\r\n/.test(text) && 'CRLF (\\r\\n)', /(?<!\r)\n/.test(text) && 'LF (\\n)']
  return kinds.filter(Boolean).join(' and ')
}

/** If two texts end their lines in different ways: a line that says so, and the texts without that difference. */
export function lineEndingsOf(
  actual: string,
  expected: string,
): { readonly said: string; readonly texts: [string, string] } | undefined {
  const [got, wanted] = [endingsIn(actual), endingsIn(expected)]
  if (!got || !wanted || got === wanted) return undefined
  return {
    said: `line endings differ: expected ${wanted}, got ${got}`,
    texts: [actual.replaceAll('\r\n', '\n'), expected.replaceAll('\r\n', '\n')],
  }
}
