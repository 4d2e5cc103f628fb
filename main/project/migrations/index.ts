import { studies } from './001-studies.ts';

/** A project at version n has had the first n. Never change one that has been released: add another. */
export const MIGRATIONS: readonly string[] = [studies];
