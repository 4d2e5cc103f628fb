import type { KeepingStatus } from '../../core/contract/keeping.ts';
import { formatMoment } from '../../core/text/times.ts';
import { call } from '../base/api.ts';
import { Loaded } from '../base/loaded.svelte.ts';

/** The open project's backups, waiting deliveries and bin. `ProjectWindow` keeps it up to date. */
export const keeping = new Loaded<KeepingStatus>();

export function refreshKeeping(): Promise<void> {
  return keeping.load(() => call('keeping.status'));
}

export function describeLastBackup({ lastAt }: KeepingStatus['backups']): string {
  return lastAt === null ? 'No backup yet' : `Last backup ${formatMoment(lastAt)}`;
}
