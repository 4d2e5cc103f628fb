import type { ChosenFile } from '../../core/contract/project.ts';
import type { AnnotationsPreview, FilePreview } from '../../core/contract/studies.ts';
import type { Problem, Question } from '../../core/model/input-error.ts';
import type { ReadOptions } from '../../core/model/read-options.ts';
import type { Derivation } from '../../core/model/signal.ts';
import type { DraftNight } from './draft-night.svelte.ts';

export interface Answer {
  question: Question;
  value: string;
}

/** A file in the import dialog, with what was read from it and what the user has said about it. */
export class DraftFile {
  readonly file: ChosenFile;
  /** Null until it has been read. */
  preview = $state.raw<FilePreview | null>(null);
  answers = $state.raw<Answer[]>([]);

  /** The rest concerns a hypnogram or a scorer's labels. */
  night = $state.raw<DraftNight | null>(null);
  /** Once the user has placed a file or taken it away, its name no longer decides. */
  placedByUser = false;
  asLabels = $state(true);
  /** Null for the channel that the file names, or else the default channel. */
  derivation = $state.raw<Derivation | null>(null);

  constructor(file: ChosenFile) {
    this.file = file;
  }

  get request(): { token: string; options: ReadOptions } {
    const options = this.answers.map(({ question: { option }, value }) => [
      option,
      option === 'epochSeconds' ? Number(value) : value,
    ]);
    return { token: this.file.token, options: Object.fromEntries(options) as ReadOptions };
  }

  get problem(): Problem | null {
    return this.preview?.kind === 'problem' ? this.preview.problem : null;
  }

  get question(): Question | null {
    return this.problem?.question ?? null;
  }

  /** Those that were answered, then the one that waits. */
  get questions(): Question[] {
    const answered = this.answers.map(({ question }) => question);
    return this.question && !this.answerTo(this.question.option) ? [...answered, this.question] : answered;
  }

  get annotations(): AnnotationsPreview | null {
    return this.preview?.kind === 'annotations' ? this.preview.annotations : null;
  }

  get hasStages(): boolean {
    return this.annotations !== null && stagedSeconds(this.annotations) > 0;
  }

  get hasSpindles(): boolean {
    return (this.annotations?.spindles ?? 0) > 0;
  }

  /** Only a recording is asked for its unit. */
  get isRecording(): boolean {
    return this.preview?.kind === 'recording' || this.question?.option === 'unit';
  }

  /** It holds stages or spindles, or may once its question is answered. */
  get isCompanion(): boolean {
    return this.hasStages || this.hasSpindles || (this.question !== null && !this.isRecording);
  }

  answerTo(option: Question['option']): Answer | undefined {
    return this.answers.find(({ question }) => question.option === option);
  }

  /** A new answer takes the place of the old one, and of those that followed from it. */
  answer(answer: Answer): void {
    const earlier = this.answers.findIndex(({ question }) => question.option === answer.question.option);
    this.answers = [...this.answers.slice(0, earlier < 0 ? undefined : earlier), answer];
  }
}

export function stagedSeconds({ stageSeconds }: AnnotationsPreview): number {
  return Object.values(stageSeconds).reduce((sum, seconds) => sum + seconds, 0);
}
