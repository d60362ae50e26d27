// Compiles and runs examples/<name>/main.ts against the built package: npm run example <name> [arguments]
const { spawnSync } = require('node:child_process');
const { existsSync, readdirSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const [name = '', ...args] = process.argv.slice(2);
const names = readdirSync(join(root, 'examples')).filter((entry) =>
  existsSync(join(root, 'examples', entry, 'main.ts')),
);
if (!names.includes(name)) {
  console.error(`Name an example: ${names.join(', ')}.`);
  process.exit(2);
}

function node(...argv) {
  const { status } = spawnSync(process.execPath, argv, { cwd: root, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

node(require.resolve('typescript/bin/tsc'), '-p', 'examples', '--noCheck');
node(join('build', 'examples', name, 'main.js'), ...args);
