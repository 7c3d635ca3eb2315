const ROUNDS = 31
const ROUND_MS = 10
const WARM_UP_MS = 200
/** A contender this slow gets fewer rounds; its ratio is not close anyway. */
const SLOW_MS = 100
const SLOW_ROUNDS = 3

export function median(numbers) {
  return [...numbers].sort((one, other) => one - other)[numbers.length >> 1]
}

function timeOf(run, repeats) {
  const start = performance.now()
  for (let done = 0; done < repeats; done++) run()
  return (performance.now() - start) / repeats
}

/** Doubles the repeats until they fill a round. Before that, the engine gets time to optimise the code. */
function calibrate(run) {
  for (const start = performance.now(); performance.now() - start < WARM_UP_MS; ) run()
  for (let repeats = 1; ; repeats *= 2) {
    const each = timeOf(run, repeats)
    if (each * repeats >= ROUND_MS) return { repeats, rounds: each > SLOW_MS ? SLOW_ROUNDS : ROUNDS }
  }
}

/** The median milliseconds per call of each contender, timed in interleaved rounds. */
export function race(contenders) {
  const entries = Object.entries(contenders).map(([name, run]) => ({
    name,
    run,
    times: [],
    ...calibrate(run),
  }))
  for (let round = 0; round < ROUNDS; round++) {
    // Shuffled, so that no contender always inherits the garbage of the same other one.
    const order = entries
      .map((entry) => [Math.random(), entry])
      .sort(([one], [other]) => one - other)
      .map(([, entry]) => entry)
    for (const { run, times, repeats, rounds } of order) if (round < rounds) times.push(timeOf(run, repeats))
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, median(times)]))
}
