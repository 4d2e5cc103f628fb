import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { preferences } from '../../core/contract/project.ts';
import { writeAtomically } from '../storage/files/atomic-write.ts';
import { systemAccount } from '../storage/project/tables/project-log.ts';

const bounds = z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int(), maximized: z.boolean() });
export type WindowBounds = z.infer<typeof bounds>;

/** A field that is missing or damaged takes its default, and the others stand. */
const contents = z.object({
  preferences: preferences.catch(() => ({ theme: 'system' as const, technician: '' })),
  /** The first release took the login name for the technician's, without asking, and wrote no such mark. */
  asksForName: z.boolean().catch(false),
  /** When somebody last said who is working, in milliseconds since 1970. */
  nameGivenAt: z.number().catch(0),
  /** Paths of projects, the latest first. */
  recent: z.array(z.string()).catch([]),
  /** The project that was open on quitting. */
  lastProject: z.string().nullable().catch(null),
  /** Projects on a network drive or in a synchronised folder, of which the user wants no more warnings. */
  acceptedPlaces: z.array(z.string()).catch([]),
  /** The folder that each kind of dialog last ended in. */
  folders: z.record(z.string(), z.string()).catch({}),
  bounds: bounds.nullable().catch(null),
});
type Contents = z.infer<typeof contents>;

/** What this computer remembers between runs. It holds paths, but nothing from within a recording or a project. */
export class LocalStore {
  readonly #file: string;
  values: Contents;

  constructor(file: string) {
    this.#file = file;
    try {
      this.values = contents.parse(JSON.parse(readFileSync(file, 'utf8')));
    } catch {
      this.values = contents.parse({});
    }
    const { preferences: stored, asksForName } = this.values;
    if (!asksForName && stored.technician === systemAccount()) stored.technician = '';
    this.values.asksForName = true;
  }

  update(changes: Partial<Contents>): void {
    this.values = { ...this.values, ...changes };
    try {
      writeAtomically(this.#file, JSON.stringify(this.values, null, 2));
    } catch (error) {
      // A full system disk must not stop work on a project that lies elsewhere.
      console.warn(`The preferences hold for this run only: ${String(error)}`);
    }
  }
}
