import type { Database } from '../../file/sqlite.ts';
import { detection } from './detection.ts';
import { groups } from './groups.ts';
import { keeping } from './keeping.ts';
import { referral } from './referral.ts';
import { revisions } from './revisions.ts';
import { scoredEvents } from './scored-events.ts';

/** Each step is SQL, or a function where rows must be worked out. */
const STEPS: (string | ((database: Database) => void))[] = [
  revisions,
  detection,
  scoredEvents,
  groups,
  referral,
  keeping,
];

export function thirdFormat(database: Database): void {
  for (const step of STEPS) {
    if (typeof step === 'string') database.exec(step);
    else step(database);
  }
}
