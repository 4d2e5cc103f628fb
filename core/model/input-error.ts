/** Something that a file leaves open. The window asks it; the command line names `option`. */
export interface Question {
  /** The key in the reader's options that answers it. */
  option:
    'stageCodes' | 'epochSeconds' | 'column' | 'offset' | 'rateHz' | 'rater' | 'run' | 'dateOrder' | 'unit' | 'lights';
  prompt: string;
  choices: { value: string; label: string }[];
  /** The lines of the file that raise the question. */
  preview: string[];
}

/** An error as it crosses to another thread, process or window. */
export interface Problem {
  message: string;
  /** True if the user can mend it; false for a fault of the program. */
  badInput: boolean;
  question?: Question;
}

/** Bad input. `cause` and `remedy` are whole sentences. */
export class InputError extends Error {
  override name = 'InputError';
  readonly question?: Question;

  constructor(parts: { file?: string; cause: string; remedy: string; question?: Question }) {
    super(`${parts.file ? `${parts.file}: ` : ''}${parts.cause} ${parts.remedy}`.trim());
    this.question = parts.question;
  }
}

export function toProblem(error: unknown): Problem {
  if (error instanceof InputError) return { message: error.message, badInput: true, question: error.question };
  return { message: error instanceof Error ? error.message : String(error), badInput: false };
}

export function fromProblem({ message, badInput, question }: Problem): Error {
  return badInput ? new InputError({ cause: message, remedy: '', question }) : new Error(message);
}
