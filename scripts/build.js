// Node gets CommonJS for both `require` and `import`, so that both see the same classes.
// Bundlers get ES modules, so that they can drop unused rules.
const { execFileSync } = require('node:child_process');
const { rmSync } = require('node:fs');
const { join } = require('node:path');
const { bundleCore } = require('./bundle-core');

const root = join(__dirname, '..');
const tsc = (flags) =>
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'tsconfig.build.json', ...flags], {
    cwd: root,
    stdio: 'inherit',
  });

function build(dist, flags = []) {
  rmSync(dist, { recursive: true, force: true });
  tsc(['--outDir', join(dist, 'cjs'), ...flags]);
  tsc([
    '--outDir',
    join(dist, 'esm'),
    ...'--module esnext --moduleResolution bundler --declaration false --noCheck'.split(' '),
  ]);
  bundleCore(dist);
}

module.exports = { build };
if (require.main === module) build(join(root, 'dist'), process.argv.slice(2));
