/** What a benchmark calls in the page. `operate` is told how many operations came before. */
export function driver(operate: (index: number) => unknown) {
  let started = 0;
  let timer: ReturnType<typeof setInterval> | undefined;

  async function run(count: number, atOnce = 1) {
    let left = count;
    await Promise.all(
      Array.from({ length: atOnce }, async () => {
        while (left-- > 0) await operate(started++);
      }),
    );
  }

  /** Keeps starting operations at this rate, whether or not earlier ones are done. */
  function stream(perSecond: number) {
    clearInterval(timer);
    const [from, since] = [started, performance.now()];
    timer = setInterval(() => {
      while (started - from < ((performance.now() - since) / 1000) * perSecond) operate(started++);
    }, 20);
  }

  return { run, stream, started: () => started };
}
