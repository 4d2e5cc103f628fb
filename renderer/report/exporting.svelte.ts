import type { ChosenFile } from '../../core/contract/project.ts';
import { attempt, messages } from '../app/messages.svelte.ts';

/** What the report and the cohort share, so that a choice to leave the patient out holds for every export. */
class Exporting {
  anonymous = $state(false);
  busy = $state(false);

  async save(write: () => Promise<ChosenFile | null>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    const file = await attempt(write);
    this.busy = false;
    if (file) messages.show({ tone: 'success', title: `Saved ${file.name}`, text: `It is in ${file.folder}.` });
  }
}

export const exporting = new Exporting();
