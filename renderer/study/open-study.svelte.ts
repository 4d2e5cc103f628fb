import * as z from 'zod/mini';
import { isChannelEdit, type Edit, type LogEntry } from '../../core/model/edits.ts';
import type { Assignment } from '../../core/model/scorer.ts';
import type { Derivation } from '../../core/model/signal.ts';
import { describeLock, findSignature } from '../../core/model/signature.ts';
import type { LabelSet, StudyRecord } from '../../core/model/study.ts';
import type { AppliedEdit } from '../../core/review/edit-log.ts';
import { describeCarryOver } from '../../core/review/progress.ts';
import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import { resolveStudy, type ResolvedStudy } from '../../core/review/resolve-study.ts';
import { call, listen } from '../base/api.ts';
import { flushOnClose } from '../base/flush-on-close.ts';
import { messages } from '../base/messages.svelte.ts';
import {
  anyComparison,
  chosenComparison,
  scorerComparison,
  standingChoice,
  type ChosenComparison,
} from './chosen-comparison.ts';
import { Remembered } from './remembered.svelte.ts';
import { SaveQueue } from './save-queue.svelte.ts';
import { followSelection, newRuns, type Selection } from './selection.ts';

/** A function is asked when its turn comes, so that it sees the edits before it. It returns null to do nothing. */
export type EditRequest = Edit | ((study: ResolvedStudy) => Edit | null);

export type Step = 'undo' | 'redo';

const choices = z.object({ comparison: z.nullable(chosenComparison), blindSetId: z.nullable(z.int()) });
/** The position is saved in a pause, since a write to a slow disk would hold up the next page. */
const POSITION_DELAY_MS = 2000;
const SEARCH_DELAY_MS = 1000;

/** The state that all tabs of a study share. It shows what is on disk: an edit appears once it is saved. */
export class OpenStudy {
  readonly id: number;
  /** Replaced whole on every change, never mutated. */
  record: StudyRecord;
  readonly resolved: ResolvedStudy;
  readonly saves = new SaveQueue();
  selection = $state.raw<Selection | null>(null);
  /** Null unless the study is in a file that was sent for scoring. */
  assignment = $state.raw<Assignment | null>(null);
  /** Set by another tab, to have the review open at the first disagreement. */
  opensAtDisagreement = false;
  /** Told of each undo and redo once it is saved. */
  onStep: ((kind: Step, edit: AppliedEdit) => void) | null = null;
  /** Keys the choices about this study that stay on this computer. */
  readonly storageKey: string;
  readonly #choices: Remembered<z.infer<typeof choices>>;
  readonly #stopListening: () => void;
  readonly #stopHolding = flushOnClose({ flush: () => this.#savePosition(), unsaved: () => this.saves.waiting });
  #position: number | null;
  #searchTimer: ReturnType<typeof setTimeout> | undefined;
  #positionTimer: ReturnType<typeof setTimeout> | undefined;

  static async open(studyId: number): Promise<OpenStudy> {
    const { record, position } = await call('study.load', { studyId });
    return new OpenStudy(record, position);
  }

  private constructor(record: StudyRecord, position: number | null) {
    this.id = record.id;
    this.record = $state.raw(record);
    this.resolved = $derived(resolveStudy(this.record));
    this.#position = $state(position);
    this.storageKey = `study:${record.checksum}:${record.id}`;
    this.#choices = new Remembered(this.storageKey, choices, { comparison: null, blindSetId: null });
    this.#stopListening = listen('studyChanged', ({ studyId }) => {
      if (studyId === this.id) this.saves.read(() => this.#reload());
    });
    this.#planSearch();
  }

  /** Edits that still wait are saved all the same. */
  close(): void {
    this.#stopListening();
    this.#stopHolding();
    this.#startSearch();
    this.#savePosition();
  }

  /** Why nothing can be changed, and the remedy. Null unless the study is signed. */
  get lock(): string | null {
    const signature = findSignature(this.record);
    return signature ? Object.values(describeLock(signature)).join(' ') : null;
  }

  get locked(): boolean {
    return this.lock !== null;
  }

  /** The left edge of the page, in seconds. Null for a study that nobody has paged through. */
  get position(): number | null {
    return this.#position;
  }

  set position(time: number) {
    this.#position = time;
    clearTimeout(this.#positionTimer);
    this.#positionTimer = setTimeout(() => this.#savePosition(), POSITION_DELAY_MS);
  }

  /** What the Compare tab shows. Null where the study has fewer than two sets, and in blind mode. */
  get comparison(): ChosenComparison | null {
    const { resolved } = this;
    return this.blindSet ? null : (this.comparisonFor(resolved.results) ?? anyComparison(resolved));
  }

  set comparison(comparison: ChosenComparison) {
    this.#choices.change({ comparison });
  }

  /** The comparison that the user chose, or else that of one of these results with its scorer. */
  comparisonFor(results: readonly ResolvedSet[]): ChosenComparison | null {
    if (this.blindSet) return null;
    return standingChoice(this.resolved, this.#choices.value.comparison) ?? scorerComparison(this.resolved, results);
  }

  /** The set that is being scored blind. While there is one, no tab may show any other. */
  get blindSet(): ResolvedSet | undefined {
    const set = this.setWithId(this.#choices.value.blindSetId);
    return set?.origin.kind === 'scoring' && !set.isResult && !this.locked ? set : undefined;
  }

  /** Takes up a scoring from scratch, or with null leaves blind mode. */
  scoreBlind(blindSetId: number | null): void {
    this.selection = null;
    this.#choices.change({ blindSetId });
  }

  async startBlindScoring(name: string, derivation: Derivation): Promise<void> {
    const set = await call('sets.score', { studyId: this.id, name, derivation });
    await this.saves.add(async () => this.#addSet(set));
    this.scoreBlind(set.id);
  }

  setWithId(id: number | null): ResolvedSet | undefined {
    return this.resolved.sets.find((set) => set.id === id);
  }

  /** Resolves to the edit as logged, or to null if there was none or it was discarded. A failure shows in `saves`. */
  async edit(request: EditRequest): Promise<AppliedEdit | null> {
    let applied: AppliedEdit | null = null;
    await this.saves.add(async () => {
      const edit = typeof request === 'function' ? request(this.resolved) : request;
      if (!edit) return;
      if (this.lock) return messages.show({ tone: 'warning', text: this.lock });
      await this.#log(edit);
      applied = this.resolved.applied.at(-1) ?? null;
    });
    return applied;
  }

  /** Takes back the last edit, or brings back the last one undone, once the edits that wait are saved. */
  async step(kind: Step): Promise<AppliedEdit | undefined> {
    let next: AppliedEdit | undefined;
    const saved = await this.saves.add(async () => {
      next = this.nextTo(kind);
      if (!next) return;
      await this.#log({ kind });
      this.onStep?.(kind, next);
    });
    return saved ? next : undefined;
  }

  /** The edit that undo or redo would act on. Blind mode leaves the edits to hidden sets alone. */
  nextTo(kind: Step): AppliedEdit | undefined {
    const next = this.resolved[kind === 'undo' ? 'applied' : 'undone'].at(-1);
    return next && (this.locked || this.hides(next.edit)) ? undefined : next;
  }

  hides(edit: Edit): boolean {
    if (!this.blindSet) return false;
    return 'setId' in edit ? edit.setId !== this.blindSet.id : isChannelEdit(edit);
  }

  async #log(edit: LogEntry): Promise<void> {
    const logged = await call('study.edit', { studyId: this.id, edit });
    this.record = { ...this.record, edits: [...this.record.edits, logged] };
    this.#planSearch();
  }

  /** Waits for a pause, since stages are corrected epoch by epoch. */
  #planSearch(): void {
    clearTimeout(this.#searchTimer);
    const outdated = this.resolved.sets.some((set) => set.outdated);
    this.#searchTimer = outdated ? setTimeout(() => this.#startSearch(), SEARCH_DELAY_MS) : undefined;
  }

  #startSearch(): void {
    if (this.#searchTimer === undefined) return;
    clearTimeout(this.#searchTimer);
    this.#searchTimer = undefined;
    // The list of studies asks again for any that is still outdated.
    call('study.refresh', { studyId: this.id }).catch(() => undefined);
  }

  #addSet(set: LabelSet): void {
    if (!this.setWithId(set.id)) this.record = { ...this.record, labelSets: [...this.record.labelSets, set] };
  }

  /** Takes its turn among the writes, so that an old copy cannot replace a newer edit. */
  async #reload(): Promise<void> {
    // It fails when the study has been deleted, and then the screen is about to close.
    const loaded = await call('study.load', { studyId: this.id }).catch(() => null);
    if (!loaded) return;
    const before = this.resolved;
    this.record = loaded.record;
    this.selection = followSelection(this.selection, before, this.resolved);
    const carried = this.blindSet
      ? []
      : newRuns(before, this.resolved).flatMap((result) => describeCarryOver(result) ?? []);
    if (carried.length > 0) messages.show({ tone: 'success', text: carried.join(' ') });
    this.#planSearch();
  }

  #savePosition(): void {
    if (this.#positionTimer === undefined) return;
    clearTimeout(this.#positionTimer);
    this.#positionTimer = undefined;
    // A position is not worth a message: whatever stops it will be reported with the next edit.
    call('project.savePosition', { studyId: this.id, time: Math.max(0, this.#position ?? 0) }).catch(() => undefined);
  }
}
