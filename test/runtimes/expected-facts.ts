/** What `fixtures/portable.js` has to find on every platform. Only Node reads private fields. */
export const EXPECTED_FACTS = {
  misjudged: [],
  readsPrivateFields: false,
  headlines: [
    'Values differ',
    'Values differ',
    'Expected only 1 message',
    'No matching message arrived within 5 ms',
  ],
  blamed: Array(4).fill('portable.js'),
}
