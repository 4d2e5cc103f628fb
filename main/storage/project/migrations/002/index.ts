import type { Database } from '../../file/sqlite.ts';
import { calibration } from './calibration.ts';
import { intake } from './intake.ts';
import { givePatients, patients } from './patients.ts';
import { results } from './results.ts';
import { carryOverReviews } from './reviews.ts';
import { revision } from './revision.ts';
import { scorers } from './scorers.ts';
import { signing } from './signing.ts';

export function secondFormat(database: Database): void {
  for (const tables of [results, intake, calibration, revision, signing, patients, scorers]) database.exec(tables);
  carryOverReviews(database);
  givePatients(database);
}
