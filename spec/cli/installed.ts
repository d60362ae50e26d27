import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Project } from '../support/project';

export const MANIFEST = jest.requireActual<{ version: string; bin: { mapwright: string } }>('../../package.json');
export const BIN = `node_modules/mapwright/${MANIFEST.bin.mapwright}`;

/** The command while it runs. */
export class Running {
  readonly child;
  readonly closed: Promise<unknown[]>;
  stderr = '';
  private seen = 0;

  constructor(project: Project, args: string[]) {
    this.child = spawn(process.execPath, [BIN, ...args], { cwd: project.dir });
    this.closed = once(this.child, 'close');
    this.child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
  }

  /** Waits for the next time that standard error has this text. */
  async says(text: string) {
    while (!this.stderr.includes(text, this.seen)) await once(this.child.stderr, 'data');
    this.seen = this.stderr.indexOf(text, this.seen) + text.length;
  }

  async stop() {
    this.child.kill();
    await this.closed;
  }
}

/** A compiled module, which needs no compiler and so loads quickly. */
export const USER_MODULE = `const { defineDto, Email, Field, Hidden, Optional, t } = require('mapwright');
exports.User = defineDto(class User {}, {
  id: [Field(t.int)],
  email: [Email()],
  tags: [Optional(), Field(t.array(String))],
  password: [Optional(), Hidden(), Field(String)],
});
exports.notADto = class Service {};
`;
