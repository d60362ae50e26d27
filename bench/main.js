// npm run bench [names...] [--write]. With --write, it rewrites the figures and the chart in docs/.
const { execFileSync } = require('node:child_process');
const { bundle } = require('../scripts/bundles');
const { keepToOneCore, median, race } = require('./race');
const { publish, summary } = require('./report');

function probe(...args) {
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', require.resolve('./probes'), ...args], { encoding: 'utf8' }),
  );
}

const round = (number) => (number >= 100 ? Math.round(number) : Number(number.toPrecision(number >= 1 ? 3 : 2)));
const faster = (work, ratio, than, least) => [
  work,
  `${round(ratio)} times as fast as ${than}`,
  `${least} or more`,
  ratio >= least,
];
const within = (work, ratio, of, most) => [
  work,
  `${round(ratio)} times the time of ${of}`,
  `${most} or less`,
  ratio <= most,
];

/** These are raced for comparison, and have rows of their own. */
const GUESTS = ['typia', 'arktype'];

function fastestPeer(ns) {
  return Object.keys(ns)
    .filter((name) => !name.startsWith('mapwright') && !GUESTS.includes(name))
    .sort((a, b) => ns[a] - ns[b])[0];
}

const beats = (work, ns, peer = fastestPeer(ns), least = 1) => faster(work, ns[peer] / ns.mapwright, peer, least);

const beside = (work, ns) =>
  GUESTS.filter((name) => name in ns).map((name) =>
    ns[name] < ns.mapwright
      ? within(work, ns.mapwright / ns[name], name).slice(0, 2)
      : beats(work, ns, name).slice(0, 2),
  );
const parsing = (title, most) => [
  title,
  (work, ns) => [within(work, ns.mapwright / ns['JSON.parse'], 'JSON.parse', most), ...beside(work, ns)],
];

/** Each race has a title, and gives rows of work, result, target and whether that is met. */
const RACES = {
  order: [
    'the order: map and validate',
    (work, ns) => [
      beats(work, ns, fastestPeer(ns), 1.5),
      beats(work, ns, 'class-validator', 100),
      ...beside(work, ns),
      within('the order by `mapper.map`', ns['mapwright, mapper.map'] / ns.mapwright, 'the codec', 1.15),
      faster('the order on the interpreter', ns.zod / ns['mapwright, interpreted'], 'zod', 1),
      faster('the order through `compat`', ns['class-validator'] / ns['mapwright, compat'], 'class-validator', 20),
    ],
  ],
  dropIns: [
    'the order by `plainToInstance` and `validateSync`',
    (work, ns) => [beats(work, ns, 'class-validator', 10)],
  ],
  nestPipe: ["the order by Nest's `ValidationPipe`", (work, ns) => [beats(work, ns, 'class-validator', 5)]],
  flat: [
    'seven scalars and a nested object',
    (work, ns) => [within(work, ns.mapwright / ns[fastestPeer(ns)], fastestPeer(ns), 1.15), ...beside(work, ns)],
  ],
  faults: [
    'the order with three faults',
    (work, ns) => [beats(work, ns, 'zod', 10.5), beats(work, ns, 'typia'), beats(work, ns, 'arktype').slice(0, 2)],
  ],
  fromJson: parsing('the order from JSON', 0.6),
  untidyJson: parsing('the same, indented, reversed, with an unknown key', 0.8),
  japaneseJson: parsing('the same, with Japanese names and escapes', 1),
  largeJson: parsing('a 10 MB list of orders from JSON', 1),
  pickedJson: parsing('GitHub webhooks from JSON, a few fields', 0.7),
  wholeJson: parsing('GitHub webhooks from JSON, all fields', 1),
  toJson: [
    'the order to JSON',
    (work, ns) => [beats(work, ns, 'JSON.stringify', 2.2), beats(work, ns), ...beside(work, ns)],
  ],
  rows: [
    '1,000 orders to JSON',
    (work, ns) =>
      ['plain rows', 'entities'].map((kind) =>
        within(`${work}, from ${kind}`, ns[`mapwright, ${kind}`] / ns['mapwright, instances'], 'instances', 1.3),
      ),
  ],
  webhooks: ['GitHub webhooks', (work, ns, note) => [beats(`${work}, ${note}`, ns)]],
  xml: ['a feed of 50 items from XML', (work, ns) => [within(work, ns.mapwright / ns.saxes, 'saxes', 1.5)]],
  csv: [
    '1,000 rows from CSV',
    (work, ns) => [within(work, ns.mapwright / ns.papaparse, 'PapaParse, which gives objects of text', 1.3)],
  ],
};

function growth(format, name) {
  const [small, large] = ['100000', '1000000'].map((rows) => probe(name, rows));
  const [time, memory] = [large.ms / small.ms, large.mb / small.mb];
  const text = `${round(time)} times the time; ${round(large.mb)} MB against ${round(small.mb)}`;
  const work = `a million rows of ${format} against 100,000`;
  return name === 'lines'
    ? [work, `${text} of live heap`, 'in step; flat memory', time < 15 && memory < 1.25]
    : [work, `${text} at the peak`, 'in step', time < 15 && memory < 10];
}

const OTHERS = {
  firstUse() {
    const ms = median(Array.from({ length: 9 }, () => probe('firstUse')));
    return [['first use of a 20-field class', `${round(ms)} ms`, 'under 1', ms < 1]];
  },
  load() {
    const pairs = Array.from({ length: 15 }, () => [
      probe('load', 'mapwright'),
      probe('load', 'reflect-metadata,class-transformer,class-validator'),
    ]);
    const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])));
    return [within(`\`require\`, ${round(ours)} ms`, ours / theirs, 'class-validator', 0.33)];
  },
  bundle: () =>
    [
      ['a browser bundle with `standardSchema`', 'standardSchema', 25],
      ['the same with `Mapper`', 'mapper', 45],
      ['the same with luxon', 'withLuxon'],
    ].map(([work, name, most]) => {
      const { kB } = bundle(name);
      return [work, `${round(kB)} kB gzipped`, ...(most ? [`${most} or less`, kB <= most] : [])];
    }),
  growth: () => [growth('JSON', 'json'), growth('XML', 'xml'), growth('JSON Lines', 'lines')],
};

async function main(args) {
  const names = args.filter((arg) => arg !== '--write');
  const wanted = (all) => Object.entries(all).filter(([name]) => names.length === 0 || names.includes(name));
  const [races, rows] = [[], []];
  keepToOneCore();
  for (const [name, [title, judge]] of wanted(RACES)) {
    const { ns, note } = await race(name);
    console.log(`\n${title}`);
    for (const [contender, time] of Object.entries(ns))
      console.log(`  ${contender.padEnd(24)}${String(round(time)).padStart(8)} ns`);
    races.push({ title, ns });
    if (!process.env.ONLY) rows.push(...judge(title, ns, note));
  }
  for (const [, measure] of wanted(OTHERS)) rows.push(...measure());
  console.log(`\n${summary(rows)}`);
  if (args.includes('--write') && names.length === 0) publish(races, rows);
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exit(1);
});
