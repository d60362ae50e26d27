// Keeps the browser bundles from growing, and from taking in parts that they do not use.
const assert = require('node:assert');
const { bundle } = require('./bundles');

const PARTS = {
  luxon: /\/luxon\//,
  writer: /\/mapper\/write\.js|\/object-output/,
  patch: /\/engine\/patch\//,
  events: /\/mapper\/events\.js/,
  'JSON reader': /\/json\/parse\.js/,
  printer: /\/json\/write\.js/,
  scanner: /\/json\/cursor\.js/,
};

// Lower a ceiling when its bundle shrinks.
const BUNDLES = [
  { name: 'standardSchema', ceiling: 46.5, parts: [] },
  { name: 'mapper', ceiling: 73, parts: ['writer', 'patch', 'events', 'JSON reader'] },
  { name: 'withLuxon', ceiling: 98, parts: ['luxon', 'writer', 'patch', 'events', 'JSON reader'] },
];

for (const { name, ceiling, parts } of BUNDLES) {
  const { kB, files } = bundle(name);
  console.log(`${name}: ${kB.toFixed(1)} kB gzipped`);
  const found = Object.keys(PARTS).filter((part) => files.some((file) => PARTS[part].test(file)));
  assert.deepEqual(found, parts, `The bundle ${name} holds ${found.join(', ') || 'none of the parts'}.`);
  assert.ok(kB <= ceiling, `The bundle ${name} has grown past ${ceiling} kB.`);
}
