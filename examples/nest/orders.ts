// One class still has class-validator's decorators, one has moved to mapwright's, and they work together.
import { Body, Controller, Injectable, Post, type INestApplication } from '@nestjs/common';
import { Exclude, Type } from 'class-transformer';
import { ArrayNotEmpty, IsEmail, ValidateNested } from 'class-validator';
import { AssertAsync, Field, Range, t, ToUpper, type Context } from 'mapwright';

@Injectable()
export class Stock {
  has(sku: string): Promise<boolean> {
    return Promise.resolve(sku === 'TEA');
  }
}

function isInStock(sku: string, ctx: Context): Promise<boolean> {
  return (ctx.context as Pick<INestApplication, 'get'>).get(Stock).has(sku);
}

class Line {
  @ToUpper() @AssertAsync(isInStock, { message: '{label} is sold out' }) sku!: string;
  @Field(t.int) @Range({ min: 1 }) count!: number;
}

class NewOrder {
  @IsEmail() email!: string;
  @ArrayNotEmpty() @ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

class Order {
  id = 1;
  @Exclude() margin = 0.4;

  constructor(readonly lines: Line[]) {}
}

@Controller('orders')
export class OrdersController {
  @Post()
  create(@Body() order: NewOrder): Order {
    return new Order(order.lines);
  }
}
