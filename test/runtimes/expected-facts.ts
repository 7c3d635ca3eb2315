/** What `fixtures/portable.js` has to find on every platform. */
export const EXPECTED_FACTS = {
  misjudged: [],
  headlines: [
    'Values differ',
    'Values differ',
    'Expected only 1 message',
    'No matching message arrived within 5 ms',
  ],
  blamed: Array(4).fill('portable.js'),
}
