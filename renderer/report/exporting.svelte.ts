import type { ChosenFile } from '../../core/contract/project.ts';
import { attempt, messages, type Message } from '../base/messages.svelte.ts';

class Exporting {
  busy = $state(false);
  /** What was said of the last export, which the next one outdates. */
  #said: Message[] = [];

  async save(write: () => Promise<ChosenFile | null>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    messages.clear((message) => this.#said.includes(message));
    const before = messages.shown;
    const file = await attempt(write);
    this.#said = messages.shown.filter((message) => !before.includes(message) && message.studyId === undefined);
    this.busy = false;
    if (file) messages.show({ tone: 'success', title: `Saved ${file.name}`, text: `It is in ${file.folder}.` });
  }
}

export const exporting = new Exporting();
