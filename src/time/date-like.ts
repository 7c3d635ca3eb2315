const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?'
const DAY = '\\d{1,2}(?:st|nd|rd|th|\\.)?'
const DATES = [
  '\\d{1,2}[/.-] ?\\d{1,2}[/.-] ?\\d{4}',
  '\\d{1,2}/\\d{1,2}/\\d\\d',
  '\\d{4}[/.-]\\d{1,2}[/.-]\\d{1,2}',
  `${DAY}[ -]${MONTH},?[ -]\\d{2,4}`,
  `${MONTH} (?:${DAY},? (?:[\\d:]{8} (?:\\w+ )?)?)?\\d{4}`,
]

/** Whether a person would read a text as a date. `Date.parse` is no judge of that, as it takes "item 1" for one. */
export function readsAsDate(text: string): boolean {
  const weekday = '(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?'
  return new RegExp(`^${weekday}(?:${DATES.join('|')})(?:$|(?:T|,? (?:at )?)\\d{1,2}:\\d\\d)`, 'i').test(
    text.trim(),
  )
}
