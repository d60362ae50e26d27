// A user's project with the built package installed, for tests that run compilers or other processes.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
const SCRATCH = join(ROOT, 'build', 'spec');

function scratch(prefix: string) {
  fs.mkdirSync(SCRATCH, { recursive: true });
  return fs.mkdtempSync(join(SCRATCH, prefix));
}

/** The package as it would be published. It is built once for each state of the source. */
function builtPackage() {
  const hash = createHash('sha1').update(fs.readFileSync(join(ROOT, 'package.json')));
  for (const file of fs.readdirSync(join(ROOT, 'lib'), { recursive: true, encoding: 'utf8' }).sort()) {
    if (file.endsWith('.ts')) hash.update(file).update(fs.readFileSync(join(ROOT, 'lib', file)));
  }
  const built = join(SCRATCH, `package-${hash.digest('hex').slice(0, 12)}`);
  if (fs.existsSync(built)) return built;
  const draft = scratch('draft-');
  jest.requireActual('../../scripts/build').build(join(draft, 'dist'), ['--noCheck']);
  fs.copyFileSync(join(ROOT, 'package.json'), join(draft, 'package.json'));
  try {
    fs.renameSync(draft, built);
  } catch {
    // Another worker was quicker.
    fs.rmSync(draft, { recursive: true });
  }
  return built;
}

/** It lies inside the checkout, so that the dev dependencies resolve too. Call `remove` when done. */
export class Project {
  readonly dir = scratch('project-');

  constructor(files: Record<string, string | Uint8Array> = {}) {
    fs.cpSync(builtPackage(), this.path('node_modules/mapwright'), { recursive: true });
    this.write({ 'package.json': '{ "private": true }', ...files });
  }

  path(file: string) {
    return join(this.dir, file);
  }

  write(files: Record<string, string | Uint8Array>) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  node(args: string[], input?: string | Uint8Array) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, {
      cwd: this.dir,
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    return { status, stdout, stderr };
  }

  /** Compiles under strict TypeScript into `out/`. Returns the errors, which are `''` if there are none. */
  tsc(files: string[], decorators: 'legacy' | 'standard' = 'legacy', options: object = {}) {
    const legacy = decorators === 'legacy' && { experimentalDecorators: true, emitDecoratorMetadata: true };
    const base = {
      strict: true,
      target: 'es2022',
      module: 'node16',
      types: ['node'],
      skipLibCheck: true,
      rootDir: '.',
      outDir: 'out',
    };
    this.write({ 'tsconfig.json': JSON.stringify({ compilerOptions: { ...base, ...legacy, ...options }, files }) });
    const { stdout, stderr } = this.node([require.resolve('typescript/bin/tsc')]);
    return stdout + stderr;
  }

  remove() {
    fs.rmSync(this.dir, { recursive: true, force: true });
  }
}
