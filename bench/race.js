const assert = require('node:assert');
const { fork, spawnSync } = require('node:child_process');
const { availableParallelism } = require('node:os');
const works = require('./works');

// V8 optimizes a little differently in each process, so there are several generations of them.
const [GENERATIONS, ROUNDS, ROUND_MS] = [Number(process.env.GENERATIONS ?? 5), 21, 30];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Children inherit this. On shared machines one core is often much slower than another, for seconds at a time. */
function keepToOneCore() {
  const { status } = spawnSync('taskset', ['-acp', `${availableParallelism() - 1}`, `${process.pid}`]);
  if (status !== 0) console.error('taskset is not available, so the contenders may run on different cores.');
}

function reply(child) {
  return new Promise((resolve, reject) => {
    const failed = (code) => reject(new Error(`A contender ended with code ${code}.`));
    child.once('exit', failed).once('message', (message) => (child.off('exit', failed), resolve(message)));
  });
}

function ask(child, ms) {
  child.send(ms);
  return reply(child);
}

/** Each contender's median, after taking out how fast the machine was in each round, as all contenders felt it. */
function atOnePace(times) {
  const paces = times[0].map(
    (_, round) => times.reduce((product, own) => product * own[round], 1) ** (1 / times.length),
  );
  return times.map((own) => median(own.map((time, round) => time / paces[round])) * median(paces));
}

/** The median nanoseconds for one call, by contender. Their rounds take turns, so that noise meets them all alike. */
async function race(work) {
  const only = process.env.ONLY && new RegExp(process.env.ONLY);
  const names = Object.keys(works[work].contenders).filter((name) => !only || only.test(name));
  const times = names.map(() => []);
  let first;
  for (let generation = 0; generation < GENERATIONS; generation++) {
    const children = [];
    for (const name of names) {
      children.push(fork(require.resolve('./contender'), [work, name]));
      const report = await reply(children.at(-1));
      assert.equal(
        report.digest,
        (first ??= report).digest,
        `${name} and ${names[0]} give different answers for ${work}`,
      );
    }
    for (let i = 0; i < ROUNDS; i++)
      for (const [n, child] of children.entries()) times[n].push(await ask(child, ROUND_MS));
    for (const child of children) child.disconnect();
  }
  const typical = atOnePace(times);
  return { ns: Object.fromEntries(names.map((name, n) => [name, typical[n]])), note: first.note };
}

module.exports = { keepToOneCore, median, race };
