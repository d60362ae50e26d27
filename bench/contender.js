// One contender in a process of its own. It reports its answers, and then runs a round whenever it is asked to.
const assert = require('node:assert');
const { createHash } = require('node:crypto');
const works = require('./works');

const [work, name] = [works[process.argv[2]], process.argv[3]];
const run = work.contenders[name]();
const inputs = work.inputs().map((input) => run.prepare?.(input) ?? input);
const kept = new Array(inputs.length);

/** Nanoseconds for one call, over at least `ms`. */
function round(ms) {
  const start = performance.now();
  let calls = 0;
  let now;
  do {
    for (let i = 0; i < inputs.length; i++) kept[i] = run(inputs[i]);
    calls += inputs.length;
  } while ((now = performance.now()) - start < ms);
  return ((now - start) * 1e6) / calls;
}

const answers = inputs.map((input) => JSON.stringify((work.answer ?? Object)(run(input))));
for (const input of work.refused?.() ?? []) assert.throws(() => run(input), `${name} let bad input through`);

process.on('message', (ms) => process.send(round(ms)));
process.send({ digest: createHash('sha1').update(answers.join()).digest('hex'), note: run.note });
