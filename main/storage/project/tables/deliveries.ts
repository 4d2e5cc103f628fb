import type { WaitingDelivery } from '../../../../core/contract/keeping.ts';
import { STANDARD_PATTERN } from '../../../../core/model/delivery-name.ts';
import type { Project } from '../project.ts';

export interface DeliverySettings {
  /** Null where reports are not delivered. */
  folder: string | null;
  pattern: string;
}

export function readDeliverySettings(project: Project): DeliverySettings {
  project.verify('settings', 1);
  const query = 'SELECT deliveryFolder AS folder, coalesce(deliveryPattern, ?) AS pattern FROM settings';
  return project.all<DeliverySettings>(query, STANDARD_PATTERN)[0];
}

/** Without a folder, nothing waits any longer. */
export function changeDeliverySettings(
  project: Project,
  { folder, pattern }: Partial<DeliverySettings>,
): Promise<void> {
  return project.write(() => {
    if (folder !== undefined) project.run('UPDATE settings SET deliveryFolder = ?', folder);
    if (pattern !== undefined) project.run('UPDATE settings SET deliveryPattern = ?', pattern);
    if (folder === null) project.run('DELETE FROM deliveries');
  });
}

/** Call within the `project.write` that signs, so that no kill can lose a delivery. */
export function queueDelivery(project: Project, signatureId: number): void {
  if (readDeliverySettings(project).folder === null) return;
  project.run('INSERT OR REPLACE INTO deliveries VALUES (?, ?)', signatureId, new Date().toISOString());
}

/** Oldest first. A study in the bin has none until it is restored. */
export function listWaitingDeliveries(project: Project): WaitingDelivery[] {
  return project.all(`
    SELECT signatureId, queuedAt, studyId, name, version
    FROM deliveries JOIN signatures ON signatures.id = signatureId JOIN studies ON studies.id = studyId
    WHERE deletedAt IS NULL ORDER BY queuedAt`);
}
