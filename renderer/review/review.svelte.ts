import * as z from 'zod/mini';
import { toSpan } from '../../core/model/events.ts';
import { elapsedSeconds } from '../../core/model/recording.ts';
import type { Derivation } from '../../core/model/signal.ts';
import type { Span } from '../../core/model/spans.ts';
import type { Artifact } from '../../core/model/spindle.ts';
import { isCorrectable } from '../../core/review/corrections.ts';
import { reviewProgress } from '../../core/review/progress.ts';
import { type ResolvedSet, type ReviewedLabel, searchedBand, slowFastSplitHz } from '../../core/review/resolve-set.ts';
import type { StudyEvent } from '../../core/review/resolve-events.ts';
import { resultOn } from '../../core/review/resolve-study.ts';
import type { ChosenComparison } from '../study/chosen-comparison.ts';
import { describeEdit } from '../study/edit-words.ts';
import type { EditRequest, OpenStudy } from '../study/open-study.svelte.ts';
import { Remembered } from '../study/remembered.svelte.ts';
import { agreementBetween, type TraceAgreement } from './agreement.ts';
import type { ReviewOrder } from './commands/stepping.ts';
import { rememberedDisplay, type Display } from './display.ts';
import { artifactsOn, eventsOn } from './lanes.ts';
import { montagesFor, mostCentral, withDerivation, type Montage } from './montages.ts';
import {
  currentEpoch,
  layOutNight,
  overlaps,
  pageHolding,
  pageShowing,
  withinNight,
  type PagedNight,
} from './paging.ts';
import { STEPS, type Step } from './tiles/steps.ts';

/** What is selected, looked up in the study as it is now. A stretch has no set and no label. */
export type Selected = { span: Span; derivation: Derivation } & (
  { set: ResolvedSet; label: ReviewedLabel } | { set?: undefined; label?: undefined }
);

export type Tool = 'spindle' | 'measure' | 'artifact' | 'arousal';

/** `working` is a person's own set, or a channel, whose result it follows from run to run. */
const laneChoices = z.object({
  working: z.nullable(z.union([z.int(), z.string()])),
  hiddenIds: z.array(z.int()),
  inTiles: z.boolean(),
  step: z.enum(STEPS),
});

/** What the review screen shows of an open study. The commands in ./commands change it. */
export class Review {
  readonly study: OpenStudy;
  readonly night: PagedNight;
  readonly display = rememberedDisplay();
  readonly laneChoices: Remembered<z.infer<typeof laneChoices>>;
  tool = $state<Tool>('spindle');
  /** A tile is being shown in its epoch. */
  peeking = $state(false);
  stagesUnlocked = $state(false);
  /** The order in which accepting and rejecting move on. */
  order = $state<ReviewOrder>('time');
  dialog = $state<'keys' | 'goTo' | 'note' | 'montage' | 'blind' | null>(null);
  /** What just happened, or why nothing did. */
  status = $state('');
  /** The labels whose verdicts wait to be saved, which fast keys must not come back to. */
  awaitingVerdict: number[] = [];
  /** The page whose traces are on the screen, which lags behind `page` while they are read. */
  drawnPage = $state.raw<Span>();

  readonly page: Span;
  readonly epoch: number;
  /** The sets that may be shown, hidden lanes included. */
  readonly sets: ResolvedSet[];
  readonly lanes: ResolvedSet[];
  /** The only set that accepting, rejecting and adding change. */
  readonly working: ResolvedSet | undefined;
  readonly montages: Montage[];
  readonly montage: Montage;
  /** The montage's traces, and the working set's if it is not among them. */
  readonly derivations: Derivation[];
  readonly mode: 'epochs' | 'tiles';
  /** The step that the tiles are at, or were last at. */
  readonly step: Step;
  /** A tile of the spot check is in its epoch, where nothing may show what the detector decided. */
  readonly unhinted: boolean;
  readonly selected: Selected | undefined;
  /** The laboratory's scored events, and the one that is selected. */
  readonly events: StudyEvent[];
  readonly selectedEvent: StudyEvent | undefined;
  readonly comparison: ChosenComparison | null;
  readonly agreement: TraceAgreement | undefined;

  constructor(study: OpenStudy, savedMontages: () => Montage[]) {
    this.study = study;
    this.laneChoices = new Remembered(`${study.storageKey}:lanes`, laneChoices, {
      working: null,
      hiddenIds: [],
      inTiles: false,
      step: 'signals',
    });
    const { info, labelSets } = $derived(study.record);
    const hypnogram = $derived(study.resolved.staging.hypnogram);
    this.night = $derived(layOutNight(elapsedSeconds(info), hypnogram));
    this.page = $derived.by(() => this.#page());
    this.epoch = $derived(currentEpoch(this.night, this.page));
    const marksAgreement = $derived.by(() => this.view.agreement && this.showsEpochs && !this.unhinted);
    this.mode = $derived(this.hasTiles && this.laneChoices.value.inTiles ? 'tiles' : 'epochs');
    this.step = $derived(this.laneChoices.value.step);
    this.unhinted = $derived(this.peeking && this.mode === 'tiles' && this.step === 'spot check');
    this.working = $derived(study.blindSet ?? this.#working());
    this.comparison = $derived(this.#comparison());
    const compared = $derived(marksAgreement ? this.comparison : null);
    const comparedIds = $derived(compared ? [compared.candidateId, ...compared.referenceIds] : []);
    this.agreement = $derived.by(() => {
      const [candidate, ...references] = comparedIds.flatMap((id) => study.setWithId(id) ?? []);
      const current = compared && [candidate, ...references].every((set) => !set.outdated);
      return current ? agreementBetween(candidate, references, compared.rule) : undefined;
    });
    this.sets = $derived(study.blindSet ? [study.blindSet, ...this.#sentAlong()] : study.resolved.sets);
    this.lanes = $derived(this.unhinted ? [] : this.sets.filter((set) => this.#hasLane(set)));
    this.montages = $derived(montagesFor(info, labelSets, savedMontages()));
    this.montage = $derived(this.montages.find(({ name }) => name === this.view.montage) ?? this.montages[0]);
    this.derivations = $derived(withDerivation(this.montage.derivations, this.working?.derivation));
    this.selected = $derived.by(() => this.#selected());
    this.events = $derived(study.resolved.events);
    const eventId = $derived(study.selection?.kind === 'event' ? study.selection.eventId : null);
    this.selectedEvent = $derived(eventId === null ? undefined : this.events.find(({ id }) => id === eventId));
  }

  get view(): Display {
    return this.display.value;
  }

  /** The channel that the keys act on when nothing is selected. */
  get home(): Derivation {
    return this.working?.derivation ?? mostCentral(this.study.record.info, this.derivations);
  }

  /** The tiles judge a result, and would give it away to someone who scores blind. */
  get hasTiles(): boolean {
    return this.study.resolved.results.length > 0 && !this.study.blindSet;
  }

  get showsEpochs(): boolean {
    return this.mode === 'epochs' || this.peeking;
  }

  /** The stage keys lie among those that judge, and one slip would change what is counted. */
  get stagesLocked(): boolean {
    const { staging, results } = this.study.resolved;
    return !this.stagesUnlocked && (staging.origin.kind !== 'none' || results.length > 0);
  }

  /** Another channel whose review is not finished. */
  get nextToReview(): ResolvedSet | undefined {
    return this.study.resolved.results.find((set) => {
      const { judged, total } = reviewProgress([set]);
      return !this.isWorking(set) && set.detection && judged < total;
    });
  }

  show(place: Step | 'epochs'): void {
    this.peeking = false;
    this.status = '';
    this.laneChoices.change(place === 'epochs' ? { inTiles: false } : { inTiles: true, step: place });
  }

  /** Says why if not. */
  mayEdit(): boolean {
    if (this.study.lock) this.status = this.study.lock;
    return !this.study.locked;
  }

  get bandHz(): [number, number] {
    return searchedBand(this.working);
  }

  get splitHz(): number {
    return slowFastSplitHz(this.working);
  }

  /** A selection that leaves the page is dropped, so that no key can change what is out of sight. */
  moveTo(start: number): void {
    this.study.position = withinNight(this.night, this.view.pageSeconds, start);
    const eventShows = this.selectedEvent && eventsOn([this.selectedEvent], this.page).length > 0;
    if (!eventShows && !(this.selected && overlaps(this.selected.span, this.page))) this.study.selection = null;
  }

  goTo(time: number): void {
    this.moveTo(pageHolding(this.night, this.view.pageSeconds, time));
  }

  reveal(span: Span): void {
    this.moveTo(pageShowing(this.night, this.page, span));
  }

  selectLabel(set: ResolvedSet, label: ReviewedLabel): void {
    this.reveal(toSpan(label));
    this.study.selection = { kind: 'label', setId: set.id, labelId: label.id };
  }

  selectEvent(event: StudyEvent): void {
    this.reveal(toSpan(event));
    this.study.selection = { kind: 'event', eventId: event.id };
  }

  selectStretch(span: Span, derivation: Derivation): void {
    this.study.selection = { kind: 'stretch', span, derivation };
  }

  workOn(set: ResolvedSet): void {
    if (this.study.blindSet) return;
    if (!isCorrectable(set)) {
      this.status = `${set.name} is only for comparison. To correct it, make it the result under Compare.`;
      return;
    }
    this.laneChoices.change({ working: set.isResult ? set.channel : set.id });
    this.status = `Working on ${set.name}, ${set.channel}`;
  }

  isWorking(set: ResolvedSet): boolean {
    return set.id === this.working?.id;
  }

  artifactsOn(derivation: Derivation): Artifact[] {
    const sets = [...this.sets.filter((set) => set.isResult), ...this.sets.toReversed()];
    return artifactsOn(derivation, sets, this.study.resolved);
  }

  /** Says what was done once it is saved, and then `remark`. Resolves to the edit's id if there was one. */
  async edit(request: EditRequest, remark = ''): Promise<number | undefined> {
    if (!this.mayEdit()) return undefined;
    const applied = await this.study.edit(request);
    if (applied) this.status = `${describeEdit(this.study, applied)}. ${remark}`.trim();
    return applied?.id;
  }

  #page(): Span {
    const seconds = this.view.pageSeconds;
    const start = withinNight(this.night, seconds, this.study.position ?? this.night.origin);
    return { start, end: start + seconds };
  }

  #working(): ResolvedSet | undefined {
    const { resolved } = this.study;
    const { working } = this.laneChoices.value;
    const chosen = typeof working === 'string' ? resultOn(resolved, working) : this.study.setWithId(working);
    if (chosen && isCorrectable(chosen) && (chosen.isResult || this.mode === 'epochs')) return chosen;
    return (
      (chosen && resultOn(resolved, chosen.channel)) ?? resolved.results.at(0) ?? resolved.sets.find(isCorrectable)
    );
  }

  /** The sender's spindles on the channel being scored, in a file that was not sent blind. */
  #sentAlong(): ResolvedSet[] {
    const { assignment, blindSet, resolved } = this.study;
    if (!assignment) return [];
    return resolved.sets.filter(({ origin, channel }) => origin.kind === 'scorer' && channel === blindSet?.channel);
  }

  #comparison(): ChosenComparison | null {
    return this.study.comparisonFor(this.study.resolved.results.filter((set) => set.channel === this.working?.channel));
  }

  #hasLane(set: ResolvedSet): boolean {
    return this.isWorking(set) || !this.laneChoices.value.hiddenIds.includes(set.id);
  }

  #selected(): Selected | undefined {
    const { selection } = this.study;
    if (selection?.kind !== 'label') return selection?.kind === 'stretch' ? selection : undefined;
    const set = this.sets.find(({ id }) => id === selection.setId);
    const label = set?.candidates.find(({ id }) => id === selection.labelId);
    return set && label && { set, label, span: toSpan(label), derivation: set.derivation };
  }
}
