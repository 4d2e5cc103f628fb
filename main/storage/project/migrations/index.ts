import type { Database } from '../file/sqlite.ts';
import { studies } from './001-studies.ts';
import { secondFormat } from './002/index.ts';
import { thirdFormat } from './003/index.ts';

/** SQL, or a function where rows must be worked out. Either must also run on an empty project. */
export type Migration = string | ((database: Database) => void);

/** A project at version n has had the first n. Never change one that has been released: add another. */
export const MIGRATIONS: readonly Migration[] = [studies, secondFormat, thirdFormat];

export function applyMigrations(database: Database, steps: readonly Migration[]): void {
  for (const step of steps) {
    if (typeof step === 'string') database.exec(step);
    else step(database);
  }
}
