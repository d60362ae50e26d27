import type { Project } from './project';

// The validator is an ES module, so it runs in a process of its own.
const VALIDATE = `import { readFileSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
console.log(JSON.stringify(await new Validator().validate(JSON.parse(readFileSync(0, 'utf8')))));`;

export function validateOpenApi(project: Project, document: unknown): { valid: boolean } {
  return JSON.parse(project.node(['--input-type=module', '--eval', VALIDATE], JSON.stringify(document)).stdout);
}
