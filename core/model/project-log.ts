/** What the project's log records, with the words for it. */
export const LOG_ACTIONS = {
  signed: 'Signed',
  countersigned: 'Countersigned',
  reopened: 'Reopened',
  delivered: 'Delivered',
  exported: 'Exported',
  sent: 'Sent for scoring',
  returned: 'Scoring brought back',
  patientChanged: 'Patient’s details changed',
  deleted: 'Moved to the bin',
  restored: 'Restored from the bin',
  erased: 'Erased',
  movedOut: 'Moved to another project',
  movedIn: 'Moved from another project',
  mended: 'Signals restored',
  rescued: 'Rescued',
} as const;

export type LogAction = keyof typeof LOG_ACTIONS;

export interface ProjectLogEntry {
  id: number;
  /** ISO 8601, in UTC. */
  at: string;
  /** The name that the person gave. A command gives none. */
  author: string;
  /** The operating system's account. */
  account: string;
  action: LogAction;
  /** Null for an entry about the whole project, and once the study has been erased or moved. */
  studyId: number | null;
  /** The study's name in anonymous exports. It is all that stays of a study that was erased. */
  pseudonym: string;
  studyName: string;
  details: string;
}

/** The name that was given, or else the account. */
export function namePerson({ author, account }: { author: string; account?: string }): string {
  return author || (account ? `Account ${account}` : '');
}
