import type { ChosenFile } from '../../core/contract/project.ts';
import { attempt, messages } from '../base/messages.svelte.ts';

class Exporting {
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
