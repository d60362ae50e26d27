// An Express server that keeps DTOs in SQLite through TypeORM, and a few requests to it.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { DataSource } from 'typeorm';
import { createApp } from './app';
import { Customer } from './customer';

async function main(): Promise<void> {
  const db = await new DataSource({ type: 'sqljs', entities: [Customer], synchronize: true }).initialize();
  const server = createApp(db.getRepository(Customer)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  async function call(title: string, method: string, path: string, data?: object): Promise<void> {
    console.log(`\n# ${title}\n${method} ${path}`);
    const init =
      data instanceof URLSearchParams
        ? { body: data }
        : data && { body: JSON.stringify(data), headers: { 'content-type': 'application/json' } };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, ...init });
    const reply = (await response.json()) as { detail?: string };
    console.log(response.status, reply.detail ?? JSON.stringify(reply));
  }

  try {
    await call('The secret is taken, and stays out of the reply', 'POST', '/customers', {
      name: ' Example Ltd ',
      channels: [
        { kind: 'email', address: 'Orders@Example.com' },
        { kind: 'webhook', url: 'https://example.com/hook', secret: 'not-a-real-secret' },
      ],
    });
    console.log('stored:', await db.query('SELECT channels, preferences FROM customers'));

    await call('Every issue has its path', 'POST', '/customers', {
      channels: [{ kind: 'email', address: 'nobody' }, { kind: 'pigeon' }],
    });

    const form = new URLSearchParams('id=2&preferences[language]=de&preferences[awayUntil]=2030-01-01');
    await call("A form works too, and its id can't override the route's", 'PUT', '/customers/1', form);

    await db.query(`UPDATE customers SET preferences = '{"language":"xx"}'`);
    await call("A row that no longer fits is the server's fault", 'GET', '/customers/1');
  } finally {
    server.close();
    await db.destroy();
  }
}

void main();
