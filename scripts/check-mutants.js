// Breaks each law on purpose, in a copy of the source, and checks that the law's property test notices.
// `npm run test:mutants 4 9` does so for these laws only.
const { spawnSync } = require('node:child_process');
const { cpSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const copy = join(root, 'build', 'mutant');

/** The law, what is broken, the file in lib/core, and the text to replace there. */
const MUTANTS = [
  [1, 'a record takes hidden keys', 'plan/subclass.ts', '!withheld.includes(key) && ', ''],
  [1, 'any toJSON is trusted', 'engine/nodes/misfit.ts', 'form === null ||', 'form !== value ||'],
  [2, 'an instance brings its read-only fields', 'engine/nodes/properties.ts', "use === 'default');", 'true);'],
  [2, "a subclass's @Immutable is ignored", 'plan/subclass.ts', ' || theirs.immutable === true', ''],
  [3, "a caster's result is not read", 'engine/nodes/custom.ts', "node.result.kind === 'unknown'", 'true'],
  [
    4,
    'a patch writes before it is checked',
    'engine/patch/patch.ts',
    'this.drafts.set(preview, draft);',
    '$& this.commit(preview, run);',
  ],
  [4, 'a patch writes into what is shared', 'engine/patch/patch.ts', 'borrowed.has(current)', 'false'],
  [5, 'an instance is read as data', 'engine/nodes/object.ts', '!copiesInstances(node)', 'true'],
  [6, 'a patch replaces a record', 'engine/patch/entries.ts', '...Object.fromEntries(kept), ', ''],
  [7, 'a number is printed anew', 'scalars/string.ts', 'mode.literalOf?.(input) ?? ', ''],
  [
    7,
    'an inner discriminator is ignored',
    'plan/polymorphic.ts',
    'isUnion && !decided',
    'isUnion && above.length === 0',
  ],
  [
    8,
    'the compiler drops defaults',
    'engine/nodes/object-compiled.ts',
    '${target} = ${v}; ${otherwise}',
    '${target} = ${v};',
  ],
  [8, 'a schema requires nothing', 'json-schema/object.ts', 'mustBeSent(field) && !field.compute', 'false'],
  [9, '@ReadOnly on a @Rest field is ignored', 'plan/fields.ts', 'others: rest?.input.length ?', 'others: rest ?'],
];

/** Runs a law's test on the copy. Gives the numbers of tests that passed and failed. */
function test(law) {
  const args = ['--rootDir', copy, '--selectProjects', 'compiled', '--json', '--', `laws/${law}-`];
  const { stdout } = spawnSync(process.execPath, [require.resolve('jest/bin/jest'), ...args], {
    cwd: copy,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const { numPassedTests, numFailedTests } = JSON.parse(stdout.slice(stdout.indexOf('{')));
  return { passed: numPassedTests, failed: numFailedTests };
}

rmSync(copy, { recursive: true, force: true });
for (const part of [
  'lib',
  'spec/laws',
  'spec/support',
  'spec/contracts/support.ts',
  'jest.config.js',
  'tsconfig.json',
]) {
  cpSync(join(root, part), join(copy, part), { recursive: true });
}

const wanted = process.argv.slice(2).map(Number);
for (const [law, what, file, sound, broken] of MUTANTS) {
  if (wanted.length > 0 && !wanted.includes(law)) continue;
  const path = join(copy, 'lib', 'core', file);
  const source = readFileSync(path, 'utf8');
  if (!source.includes(sound)) throw new Error(`lib/core/${file} no longer holds the text: ${sound}`);
  writeFileSync(path, source.replace(sound, broken.replace(/\$(?!&)/g, '$$$$')));
  const { passed, failed } = test(law);
  writeFileSync(path, source);
  console.log(`law ${law}, ${what}: ${failed} of ${passed + failed} tests fail`);
  // A mutant that does not even load fails no test, and proves nothing.
  if (failed === 0) process.exitCode = 1;
}
rmSync(copy, { recursive: true });
