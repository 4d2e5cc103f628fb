import type { ChosenFile } from '../../core/contract/project.ts';
import type { AnnotationsPreview, ImportPlan } from '../../core/contract/intake.ts';
import { keepChannels } from '../../core/intake/channels.ts';
import { pickHypnogram } from '../../core/intake/roles.ts';
import { findScoredDerivation } from '../../core/intake/scorer-sets.ts';
import type { Derivation } from '../../core/model/signal.ts';
import type { RecordingInfo } from '../../core/model/recording.ts';
import { totalSeconds, type Span } from '../../core/model/spans.ts';
import type { Lights } from '../../core/model/staging.ts';
import { findOwnLights, type TakenFile } from '../../core/model/taken-file.ts';
import { isWorthEstimating } from '../../core/staging/estimated-staging.ts';
import { defaultOrNull } from '../detect/detection-choices.ts';
import { stagedSeconds, type DraftFile } from './draft-file.svelte.ts';

/** A recording to import, or a study of the project, with the hypnogram and labels that go with it. */
export class DraftNight {
  readonly name: string;
  readonly source: DraftFile | { studyId: number; files: TakenFile[] };
  info: RecordingInfo;
  included = $state(true);
  #proposedChannels = $state.raw<string[]>([]);
  #chosenChannels = $state.raw<string[]>();
  companions = $state.raw<DraftFile[]>([]);
  /** Its hypnograms and labels on the disk that were not chosen. */
  beside = $state.raw<ChosenFile[]>([]);
  /** A child or an infant is searched with its own band and durations. */
  byAge = $state(true);
  /** These two are undefined until the user chooses. */
  #estimate = $state<boolean>();
  #hypnogram = $state.raw<DraftFile | null>();

  constructor(name: string, source: DraftNight['source'], info: RecordingInfo) {
    this.name = name;
    this.source = source;
    this.info = $state.raw(info);
  }

  /** The channels that the user chose outlast a new reading. */
  readAs(info: RecordingInfo, proposedChannels: string[]): void {
    this.info = info;
    this.#proposedChannels = proposedChannels;
  }

  get channels(): string[] {
    return this.#chosenChannels ?? this.#proposedChannels;
  }

  chooseChannels(names: string[]): void {
    this.#chosenChannels = names;
    if (this.recording) this.recording.changed = true;
  }

  get recording(): DraftFile | null {
    return 'studyId' in this.source ? null : this.source;
  }

  get files(): DraftFile[] {
    return [this.recording ?? [], this.companions].flat();
  }

  /** What the recording's own annotations hold. */
  get own(): AnnotationsPreview | null {
    return this.recording?.preview?.kind === 'recording' ? this.recording.preview.annotations : null;
  }

  /** The study that holds this recording already. */
  get importedAs(): string | null {
    return this.recording?.preview?.kind === 'recording' ? this.recording.preview.importedAs : null;
  }

  /** What a file must fit. */
  get timeLine(): {
    start: string | null;
    segments: Span[];
    cut?: true;
    lights?: Lights;
    channels: { label: string; rateHz: number }[];
  } {
    const { start, segments, cut, channels } = this.info;
    const lights = 'files' in this.source ? findOwnLights(this.source.files) : this.own?.lights;
    return { start, segments, cut, lights, channels: channels.map(({ label, rateHz }) => ({ label, rateHz })) };
  }

  /** The user's choice, or else the only scoring that there is. */
  get hypnogram(): DraftFile | null {
    if (this.#hypnogram === null) return null;
    const staged = this.companions.flatMap((file) =>
      file.annotations && file.hasStages ? { ...file.annotations, file } : [],
    );
    return (staged.find(({ file }) => file === this.#hypnogram) ?? pickHypnogram(staged))?.file ?? null;
  }

  set hypnogram(file: DraftFile | null) {
    this.#hypnogram = file;
  }

  get hasRivalHypnograms(): boolean {
    return this.#hypnogram !== null && !this.hypnogram && this.companions.some((file) => file.hasStages);
  }

  get labels(): DraftFile[] {
    return this.companions.filter((file) => file.hasSpindles && file.asLabels);
  }

  /** Lists of events alone. Another scoring of the stages has its own events, which would count a second time. */
  get eventLists(): DraftFile[] {
    return this.companions.filter((file) => file.hasScoredEvents && !file.hasStages && !file.hasSpindles);
  }

  get staged(): boolean {
    return this.hypnogram !== null || (this.own !== null && stagedSeconds(this.own) > 0);
  }

  /** Proposed for a whole night with no stages. */
  get estimateSleep(): boolean {
    return !this.staged && (this.#estimate ?? isWorthEstimating(totalSeconds(this.info.segments)));
  }

  set estimateSleep(wanted: boolean) {
    this.#estimate = wanted;
  }

  get warnings(): string[] {
    return this.recording ? [...this.info.warnings, ...(this.own?.warnings ?? [])] : [];
  }

  /** What keeps it from being imported, in a few words. Null if nothing does. */
  get obstacle(): string | null {
    const { files } = this;
    if (files.some((file) => file.question)) return 'Needs an answer';
    if (files.some((file) => file.problem)) return 'A file does not fit';
    if (this.hasRivalHypnograms) return 'Choose one hypnogram';
    if (this.recording && this.channels.length === 0) return 'No channel is chosen';
    const homeless = this.labels.some((file) => !file.derivation && file.annotations?.channels.length === 0);
    if (homeless && !defaultOrNull(this.importedInfo)) return 'Needs the scorer’s channel';
    return this.recording || this.hypnogram || this.labels.length + this.eventLists.length > 0
      ? null
      : 'Nothing to add';
  }

  /** The chosen channels, and any that a scorer's labels lie on, in the order of the file. */
  get importedChannels(): string[] {
    const named = (channels: string[] = []): Derivation[] =>
      channels.flatMap((name) => findScoredDerivation(this.info, name) ?? []);
    const scored = this.labels.flatMap(({ derivation, annotations }) => derivation ?? named(annotations?.channels));
    return keepChannels(this.info, this.channels, [...scored, ...named(this.own?.channels)]).map(({ name }) => name);
  }

  /** As the study will have it. */
  get importedInfo(): RecordingInfo {
    const names = this.importedChannels;
    return this.recording
      ? { ...this.info, channels: this.info.channels.filter(({ name }) => names.includes(name)) }
      : this.info;
  }

  get companionRequests(): Pick<ImportPlan, 'hypnogram' | 'labels'> {
    return {
      hypnogram: this.hypnogram?.request ?? null,
      labels: [...this.labels, ...this.eventLists].map(({ request, derivation }) => ({
        ...request,
        derivation: derivation ?? undefined,
      })),
    };
  }
}
