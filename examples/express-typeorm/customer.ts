import { t } from 'mapwright';
import { dtoColumn } from 'mapwright/typeorm';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { Channel, Preferences } from './dtos';

@Entity('customers')
export class Customer {
  @PrimaryGeneratedColumn() id!: number;

  @Column() name!: string;

  /** Not in `CustomerReply`, so it never leaves the server. */
  @Column({ default: 0 }) riskScore!: number;

  @Column({ type: 'simple-json', transformer: dtoColumn(t.array(Channel)) })
  channels!: Channel[];

  @Column({ type: 'text', nullable: true, transformer: dtoColumn(Preferences, { default: true }) })
  preferences!: Preferences;
}
