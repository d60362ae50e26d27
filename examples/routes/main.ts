// Serves the API and its page: npm run example routes [port]
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { buildSync } from 'esbuild';
import express from 'express';
import { nodeHandler } from 'mapwright/routes';
import { createApi } from './server';

const html = readFileSync('examples/routes/index.html', 'utf8');
const { outputFiles } = buildSync({
  entryPoints: ['examples/routes/page.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});

const server = express()
  .use('/api', nodeHandler(createApi()))
  .get('/', (_req, res) => res.set('content-security-policy', "default-src 'self'").send(html))
  .get('/page.js', (_req, res) => res.type('js').send(outputFiles[0]!.text))
  .listen(Number(process.argv[2] ?? 3000), '127.0.0.1', (error) => {
    if (error) throw error;
    console.log(`Open http://127.0.0.1:${(server.address() as AddressInfo).port}/ and press Ctrl+C to stop.`);
  });
