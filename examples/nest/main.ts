// Starts a Nest application on loopback, sends it good and bad orders, and stops.
import { Module } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, NestFactory } from '@nestjs/core';
import { MapperInterceptor, MapperModule, MapperPipe } from 'mapwright/nest';
import { OrdersController, Stock } from './orders';

@Module({
  imports: [MapperModule.forRoot()],
  controllers: [OrdersController],
  providers: [
    Stock,
    { provide: APP_PIPE, useClass: MapperPipe },
    { provide: APP_INTERCEPTOR, useClass: MapperInterceptor },
  ],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  const orders = [
    { email: 'buyer@example.com', lines: [{ sku: 'tea', count: '2' }] },
    { email: 'buyer@example.com', lines: [{ sku: 'jam', count: 0 }] },
    { email: 'buyer', lines: [] },
  ];
  for (const order of orders) {
    const body = JSON.stringify(order);
    const reply = await fetch(`${await app.getUrl()}/orders`, {
      method: 'POST',
      body,
      headers: { 'content-type': 'application/json' },
    });
    console.log(`POST ${body}\n  ${reply.status} ${await reply.text()}`);
  }
  await app.close();
}

void main();
