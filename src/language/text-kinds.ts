// The kinds of text that `varying` tells apart, as the sources of regexes.

export const UUID = '[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}'
export const ISO_TIME =
  '\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?:Z|[+-]\\d\\d(?::?\\d\\d)?)?'
export const NUMBER = '-?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?'

const [WHOLE_UUID, WHOLE_TIME, WHOLE_NUMBER] = /* @__PURE__ */ [UUID, ISO_TIME, NUMBER].map(
  (source) => new RegExp(`^${source}$`),
) as [RegExp, RegExp, RegExp]

export const isUuid = (text: string): boolean => WHOLE_UUID.test(text)
export const isNumberText = (text: string): boolean => WHOLE_NUMBER.test(text)
export const isIsoTime = (text: string): boolean =>
  WHOLE_TIME.test(text) && !Number.isNaN(Date.parse(text.slice(0, 16)))
