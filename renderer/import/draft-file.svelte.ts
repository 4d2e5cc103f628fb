import type { ChosenFile } from '../../core/contract/project.ts';
import type { AnnotationsPreview, FilePreview, LayoutAnswers } from '../../core/contract/intake.ts';
import { namesScoring } from '../../core/intake/file-names.ts';
import { OWN_EXPORT } from '../../core/intake/roles.ts';
import type { Problem, Question } from '../../core/model/input-error.ts';
import { type ReadOptions, lastingAnswers, withAnswer } from '../../core/model/read-options.ts';
import type { Derivation } from '../../core/model/signal.ts';

export interface Answer {
  question: Question;
  value: string;
}

/** A file in the import dialog, with what was read from it and what the user has said about it. */
export class DraftFile {
  readonly file: ChosenFile;
  /** Null until it has been read. */
  preview = $state.raw<FilePreview | null>(null);
  /** As it first showed, before any answer. */
  layout: string | undefined;
  answers = $state.raw<Answer[]>([]);
  /** The options that the user set without being asked: columns, stage codes, an offset. */
  told = $state.raw<ReadOptions>({});
  /** What was said of an earlier file of this layout. */
  remembered = $state.raw<LayoutAnswers | null>(null);
  /** An offset belongs to one night unless the user says that it holds for the layout. */
  offsetLasts = $state(false);
  /** The user has changed how it is read, so there is something new to remember. */
  changed = false;

  /** The rest concerns a hypnogram or a scorer's labels. Once the user has placed a file or taken it away, its name no longer decides. */
  placedByUser = false;
  /** The recordings, or the ids of the studies, that its name may stand for where it is in doubt. */
  candidates = $state.raw<(DraftFile | number)[]>([]);
  /** Undefined until the user chooses. */
  #asLabels = $state<boolean>();
  /** Null for the channel that the file names, or else the default channel. */
  derivation = $state.raw<Derivation | null>(null);

  constructor(file: ChosenFile) {
    this.file = file;
  }

  get options(): ReadOptions {
    const known = { ...this.remembered?.options, ...this.told };
    const all = this.answers.reduce(
      (options, { question, value }) => withAnswer(options, question.option, value),
      known,
    );
    return withoutUndefined(all);
  }

  get request(): { token: string; options: ReadOptions } {
    return { token: this.file.token, options: this.options };
  }

  /** What holds for every file of its layout. */
  get lastingOptions(): ReadOptions {
    const { options } = this;
    return withoutUndefined({
      ...lastingAnswers(options),
      unit: options.unit,
      offset: this.offsetLasts ? options.offset : undefined,
    });
  }

  /** Why its events are no scorer's spindles unless the user says so. */
  get doubt(): string | null {
    return this.preview?.ownExport ? OWN_EXPORT : (this.annotations?.doubt ?? null);
  }

  get asLabels(): boolean {
    return this.#asLabels ?? this.doubt === null;
  }

  set asLabels(used: boolean) {
    this.#asLabels = used;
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

  /** It marks arousals, artifacts or the like. */
  get hasScoredEvents(): boolean {
    return this.annotations?.scored.some(({ kind }) => kind !== 'note') ?? false;
  }

  get isRecording(): boolean {
    return this.preview?.kind === 'recording' || (this.question !== null && this.preview?.isRecording === true);
  }

  /** It holds stages, spindles or scored events, or may once the user has said how to read it. */
  get isCompanion(): boolean {
    const unread = this.problem !== null && !!this.preview?.table?.columns.length && namesScoring(this.file.name);
    return (
      this.hasStages ||
      this.hasSpindles ||
      this.hasScoredEvents ||
      unread ||
      (this.question !== null && !this.isRecording)
    );
  }

  answerTo(option: Question['option']): Answer | undefined {
    return this.answers.find(({ question }) => question.option === option);
  }

  /** A new answer takes the place of the old one, and of those that followed from it. */
  answer(answer: Answer): void {
    const earlier = this.answers.findIndex(({ question }) => question.option === answer.question.option);
    this.answers = [...this.answers.slice(0, earlier < 0 ? undefined : earlier), answer];
    this.changed = true;
  }

  /** Takes the place of an answer on the same point. An option that is undefined goes back to what the file says. */
  tell(options: ReadOptions): void {
    this.told = { ...this.told, ...options };
    this.answers = this.answers.filter(({ question }) => !(question.option in options));
    this.changed = true;
  }

  recall(remembered: LayoutAnswers | null): void {
    this.remembered = remembered;
    this.offsetLasts = remembered?.options.offset !== undefined;
  }
}

function withoutUndefined(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export function stagedSeconds({ stageSeconds }: AnnotationsPreview): number {
  return Object.values(stageSeconds).reduce((sum, seconds) => sum + seconds, 0);
}
