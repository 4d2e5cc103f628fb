import { InputError } from './input-error.ts';

/** Moments are ISO 8601, in UTC. In an anonymous study every text is empty. */
export interface Signature {
  /** From 1. */
  version: number;
  technician: string;
  signedAt: string;
  /** Null for as long as the signature stands. */
  reopening: { technician: string; at: string; reason: string } | null;
  countersignature?: Countersignature;
}

/** A physician's signature on a version that a technician has signed. */
export interface Countersignature {
  physician: string;
  signedAt: string;
  /** May be empty. */
  impression: string;
}

/** The signature that stands, and locks the study. */
export function findSignature({ signatures }: { signatures?: readonly Signature[] }): Signature | undefined {
  return signatures?.find(({ reopening }) => reopening === null);
}

export function describeLock({ version }: Pick<Signature, 'version'>): { cause: string; remedy: string } {
  return {
    cause: `The report is signed (version ${version}), so the study cannot be changed.`,
    remedy: 'To amend it, reopen the study on its Report tab.',
  };
}

export function checkUnsigned(study: { name?: string; signatures?: readonly Signature[] }): void {
  const signature = findSignature(study);
  if (signature) throw new InputError({ file: study.name, ...describeLock(signature) });
}
