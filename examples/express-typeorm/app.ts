import express, { type Express } from 'express';
import { t } from 'mapwright';
import { expressDto, expressErrors, fromRequest, HttpError, sendResponse, toResponse } from 'mapwright/http';
import type { Repository } from 'typeorm';
import type { Customer } from './customer';
import { CustomerReply, NewCustomer, PreferencesChange } from './dtos';

export function createApp(customers: Repository<Customer>): Express {
  const app = express();

  async function find(id: number): Promise<Customer> {
    const customer = await customers.findOneBy({ id });
    if (!customer) throw new HttpError(404, 'There is no such customer.');
    return customer;
  }

  app.post('/customers', expressDto(NewCustomer), async (_req, res) => {
    const { id } = await customers.save(customers.create(res.locals.dto as NewCustomer));
    await sendResponse(res, toResponse(await find(id), { as: CustomerReply, status: 201 }));
  });

  app.get('/customers/:id', async (req, res) => {
    const { id } = await fromRequest(req, t.object({ id: t.int }), { from: { id: 'params' } });
    await sendResponse(res, toResponse(await find(id), { as: CustomerReply }));
  });

  app.put('/customers/:id', async (req, res) => {
    const { id, preferences } = await fromRequest(req, PreferencesChange, { from: { id: 'params' } });
    const customer = await customers.save(Object.assign(await find(id), { preferences }));
    await sendResponse(res, toResponse(customer, { as: CustomerReply }));
  });

  return app.use(expressErrors({ log: (error) => console.log(`server log: ${String(error)}`) }));
}
