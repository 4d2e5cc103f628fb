import { toProblem, type Problem } from '../../core/model/input-error.ts';
import { withoutFlags } from '../../core/text/without-flags.ts';

export interface Message {
  tone: 'success' | 'warning' | 'danger';
  title?: string;
  text: string;
  /** The study that it speaks of, where that need not be the open one. */
  studyId?: number | null;
}

interface Confirmation {
  title: string;
  text: string;
  /** The words on the button that goes ahead. */
  action: string;
  danger?: boolean;
}

const SUCCESS_MILLISECONDS = 6000;
const MOST_FAILURES = 3;

/** What the window has to tell or ask. A failure stays until it is dismissed, or its study or project is left. */
class Messages {
  shown = $state.raw<Message[]>([]);
  question = $state.raw<(Confirmation & { answer(confirmed: boolean): void }) | null>(null);

  /** Good news takes the place of the last, and never pushes a failure away. */
  show(message: Message): void {
    const others = this.shown.filter(
      ({ tone, title, text }) => tone !== 'success' && (title !== message.title || text !== message.text),
    );
    const fades = message.tone === 'success';
    this.shown = fades ? [...others, message] : [...others, message].slice(-MOST_FAILURES);
    if (fades) setTimeout(() => this.dismiss(message), SUCCESS_MILLISECONDS);
  }

  showProblem(problem: Problem): void {
    this.show({ tone: 'danger', text: describeProblem(problem) });
  }

  dismiss(message: Message): void {
    this.shown = this.shown.filter((other) => other !== message);
  }

  /** For when what was said no longer holds, or is of something that has left the screen. */
  clear(isPast: (message: Message) => boolean = () => true): void {
    this.shown = this.shown.filter((message) => !isPast(message));
  }

  confirm(confirmation: Confirmation): Promise<boolean> {
    return new Promise((resolve) => {
      const answer = (confirmed: boolean): void => {
        this.question = null;
        resolve(confirmed);
      };
      this.question = { ...confirmation, answer };
    });
  }
}

export const messages = new Messages();

export function describeProblem({ message, badInput }: Problem): string {
  return badInput ? withoutFlags(message) : `Spindlescope met an unexpected fault: ${message}`;
}

/** Shows the failure of `work`, if it fails, and then gives undefined. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    messages.showProblem(toProblem(error));
    return undefined;
  }
}
