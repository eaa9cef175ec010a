import { createHash, randomBytes } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { dayInJapan, type Day } from '../../core/calendar.ts';
import { DATABASE_BOUNDS, type DatabaseBounds } from './bounds.ts';
import { writeBackup } from './copy.ts';
import type { Database, Db } from './database.ts';
import { withLapsingSnapshots } from './lapsing-snapshots.ts';
import { migrate } from './migrate.ts';
import { openSqlite } from './sqlite.ts';

/** The clock and randomness are arguments, so that a simulation can drive them. */
export interface World {
  now(): number;
  randomBytes(count: number): Uint8Array;
}

export const REAL_WORLD: World = { now: Date.now, randomBytes };

export interface OfficeLocation {
  /** The folder of the SQLite file and of backups. */
  data: string;
  /** A PostgreSQL URL, to use instead of the SQLite file. */
  database?: string;
}

export function digestOf(content: string): string {
  return createHash('sha256').update(content).digest('hex');
}

/** An open database, with the little that every part of the office needs. */
export class Office {
  readonly database: Database;
  readonly backupFolder: string;
  readonly world: World;

  constructor(database: Database, backupFolder: string, world: World) {
    this.database = database;
    this.backupFolder = backupFolder;
    this.world = world;
  }

  get db(): Db {
    return this.database.db;
  }

  transaction<T>(work: (trx: Db) => Promise<T>): Promise<T> {
    return this.db.transaction().execute(work);
  }

  async withSnapshot<T>(work: (db: Db) => Promise<T>): Promise<T> {
    const { db, release } = await this.database.snapshot();
    return work(db).finally(release);
  }

  timestamp(afterMs = 0): string {
    return new Date(this.world.now() + afterMs).toISOString();
  }

  today(): Day {
    return dayInJapan(this.world.now());
  }

  newId(bytes = 12): string {
    return Buffer.from(this.world.randomBytes(bytes)).toString('base64url');
  }

  backupFile(label: string): string {
    const moment = this.timestamp().replace(/[-:.]/g, '');
    return join(this.backupFolder, `${label}-${moment}.db`);
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

export function databaseFileIn(folder: string): string {
  return join(folder, 'office.db');
}

export function backupFolderIn(folder: string): string {
  return join(folder, 'backups');
}

async function openDatabase(
  { data, database }: OfficeLocation,
  bounds: DatabaseBounds,
): Promise<Database> {
  if (database) return (await import('./postgres.ts')).openPostgres(database, bounds);
  mkdirSync(data, { recursive: true, mode: 0o700 });
  return openSqlite(databaseFileIn(data));
}

export async function openOffice(
  location: OfficeLocation,
  world = REAL_WORLD,
  bounds = DATABASE_BOUNDS,
): Promise<Office> {
  const database = withLapsingSnapshots(
    await openDatabase(location, bounds),
    bounds.snapshotIdleMs,
  );
  const office = new Office(database, backupFolderIn(location.data), world);
  try {
    await migrate(database, (version) =>
      writeBackup(database, office.backupFile(`format-${version}`)),
    );
    return office;
  } catch (error) {
    await office.close();
    throw error;
  }
}
