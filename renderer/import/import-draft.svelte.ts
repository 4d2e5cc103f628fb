import type { ChosenFile } from '../../core/contract/project.ts';
import type { StudySummary } from '../../core/contract/studies.ts';
import type { FilePreview, ImportPlan, LayoutAnswers } from '../../core/contract/intake.ts';
import { parseFileName, saysOnlyItsKind } from '../../core/intake/file-names.ts';
import { pairFiles } from '../../core/intake/pair-files.ts';
import { toProblem, type Question } from '../../core/model/input-error.ts';
import type { ReadOptions } from '../../core/model/read-options.ts';
import type { DetectionSettings } from '../../core/model/spindle.ts';
import { faultInEstimatedStages } from '../../core/staging/estimated-staging.ts';
import { call } from '../base/api.ts';
import { sortRows } from '../design/sorting.ts';
import { DraftFile, type Answer } from './draft-file.svelte.ts';
import { DraftNight } from './draft-night.svelte.ts';

const FILES_PER_REQUEST = 8;

/** The files in the import dialog, and which belongs to which. */
export class ImportDraft {
  files = $state.raw<DraftFile[]>([]);
  nights = $state.raw<DraftNight[]>([]);
  /** What the search that follows an import goes by. Null for no search. */
  detection = $state.raw<DetectionSettings | null>(null);
  /** The project's studies, which files can be added to. */
  readonly studies: readonly StudySummary[];
  readonly #studyOnScreen: number | null;
  #working = $state(0);
  #lastChange: Promise<unknown> = Promise.resolve();
  #closed = false;
  #layouts: Promise<LayoutAnswers[]> | undefined;

  readonly #owners = $derived(indexOwners(this.nights));
  /** The files that are part of no night. */
  readonly loose = $derived(this.files.filter((file) => file.preview && !this.#owners.has(file)));
  readonly ready = $derived(this.nights.filter((night) => night.included && night.obstacle === null));

  constructor(studies: readonly StudySummary[], studyOnScreen: number | null) {
    this.studies = studies;
    this.#studyOnScreen = studyOnScreen;
  }

  get busy(): boolean {
    return this.#working > 0;
  }

  searchWith(settings: DetectionSettings | null): void {
    this.detection = settings;
  }

  /** An estimate is made by the search, and serves only one that takes in N2. */
  get canEstimate(): boolean {
    return this.detection !== null && faultInEstimatedStages(this.detection.stages) === null;
  }

  get plans(): ImportPlan[] {
    return this.ready.flatMap(({ recording, importedChannels: channels, companionRequests, byAge, estimateSleep }) =>
      recording
        ? {
            recording: recording.request,
            channels,
            ...companionRequests,
            byAge,
            estimateSleep: estimateSleep && this.canEstimate,
          }
        : [],
    );
  }

  /** Stops reading. */
  close(): void {
    this.#closed = true;
  }

  /** Hypnograms and labels go to `night` if one is given, and otherwise by their names. */
  add(chosen: readonly ChosenFile[], night?: DraftNight): Promise<void> {
    const unknown = chosen.filter(({ token }) => !this.files.some(({ file }) => file.token === token));
    const fresh = sortRows(unknown, ({ name }) => name, false).map((file) => new DraftFile(file));
    this.files = [...this.files, ...fresh];
    const named = this.files.filter(({ file }) => chosen.some(({ token }) => token === file.token));
    return this.#inTurn(async () => {
      await this.#read(fresh);
      await this.#recall(fresh);
      if (night)
        await this.#give(
          named.filter((file) => file.isCompanion),
          night,
        );
      await this.#pairByName();
    });
  }

  /** Takes up the files that lie beside the recordings. */
  addBeside(): Promise<void> {
    return this.add(this.nights.flatMap(({ included, beside }) => (included ? beside : [])));
  }

  place(file: DraftFile, night: DraftNight | null): Promise<void> {
    return this.#inTurn(() => this.#give([file], night));
  }

  /** For a recording that the project has already, and whose scoring has come since. */
  async passToStudy({ companions }: DraftNight, studyId: number): Promise<void> {
    const study = await this.nightOfStudy(studyId);
    // The user has assigned the files to the study, but has not confirmed their kind, so a list of events stays unticked.
    for (const file of companions) file.placedByUser = true;
    return this.#inTurn(() => this.#move(companions.map((file) => [file, study])));
  }

  answer(files: readonly DraftFile[], answer: Answer): Promise<void> {
    return this.#change(files, (file) => file.answer(answer));
  }

  tell(files: readonly DraftFile[], options: ReadOptions): Promise<void> {
    return this.#change(files, (file) => file.tell(options));
  }

  /** Reads every file of this layout afresh, without what was remembered. */
  forget(model: DraftFile): Promise<void> {
    const alike = this.files.filter((file) => file.remembered === model.remembered);
    return this.#change(alike, (file) => {
      file.recall(null);
      file.changed = true;
    });
  }

  /** The other files of this layout that are read in another way. */
  laidOutAlike(model: DraftFile): DraftFile[] {
    const lasting = Object.entries(model.lastingOptions) as [keyof ReadOptions, unknown][];
    const differs = ({ options }: DraftFile): boolean =>
      lasting.some(([option, value]) => JSON.stringify(options[option]) !== JSON.stringify(value));
    const { layout } = model;
    return this.files.filter((file) => layout !== undefined && file.layout === layout && differs(file));
  }

  /** What the user said of the files that are about to be imported, for the next of their layouts. */
  get learnt(): LayoutAnswers[] {
    return this.ready.flatMap((night) =>
      night.files.flatMap((file) => {
        const { preview, layout, lastingOptions: options } = file;
        if (!file.changed || layout === undefined) return [];
        const chosen = preview?.kind === 'recording' && String(night.channels) !== String(preview.sleepChannels);
        return { layout, options, channels: chosen ? night.channels : undefined };
      }),
    );
  }

  /** The other files that ask the same question, and could take this answer but do not have it. */
  askingAlike(file: DraftFile, { question: { option }, value }: Answer): DraftFile[] {
    const offers = (other: Question): boolean =>
      other.option === option && other.choices.some((choice) => choice.value === value);
    return this.files.filter(
      (other) => other !== file && other.questions.some(offers) && other.answerTo(option)?.value !== value,
    );
  }

  async nightOfStudy(studyId: number): Promise<DraftNight> {
    const known = this.nights.find(({ source }) => 'studyId' in source && source.studyId === studyId);
    if (known) return known;
    const { name, info, files } = await call('import.study', { studyId });
    const night = new DraftNight(name, { studyId, files }, info);
    this.nights = [...this.nights, night];
    return night;
  }

  /** Gives the others the channels of `model`, where they have all of them. Returns how many did. */
  shareChannels(model: DraftNight): number {
    const hasAll = ({ info }: DraftNight): boolean =>
      model.channels.every((name) => info.channels.some((channel) => channel.name === name && channel.usable));
    const others = this.nights.filter((night) => night !== model && night.recording && hasAll(night));
    for (const night of others) night.chooseChannels(model.channels);
    return others.length;
  }

  /** One change at a time, so that an old preview cannot replace a newer one. */
  async #inTurn(change: () => Promise<void>): Promise<void> {
    this.#working++;
    const done = this.#lastChange.then(change);
    this.#lastChange = done.catch(() => undefined);
    await done.finally(() => this.#working--);
  }

  #change(files: readonly DraftFile[], change: (file: DraftFile) => void): Promise<void> {
    files.forEach(change);
    return this.#inTurn(async () => {
      await this.#read(files);
      await this.#pairByName();
    });
  }

  async #recall(files: readonly DraftFile[]): Promise<void> {
    const layouts = await (this.#layouts ??= call('import.layouts'));
    for (const file of files) file.recall(layouts.find(({ layout }) => layout === file.layout) ?? null);
    await this.#read(files.filter((file) => file.remembered));
  }

  async #read(files: readonly DraftFile[]): Promise<void> {
    for (let first = 0; first < files.length && !this.#closed; first += FILES_PER_REQUEST) {
      const batch = files.slice(first, first + FILES_PER_REQUEST);
      const previews = await loadPreviews(batch, this.#owners);
      batch.forEach((file, index) => this.#adopt(file, previews[index]));
    }
  }

  #adopt(file: DraftFile, preview: FilePreview): void {
    file.preview = preview;
    file.layout ??= preview.layout;
    if (preview.kind !== 'recording') return;
    const known = this.#owners.get(file);
    const night = known ?? new DraftNight(file.file.name, file, preview.info);
    night.readAs(preview.info, file.remembered?.channels ?? preview.sleepChannels);
    if (known) return;
    night.included = preview.importedAs === null;
    this.nights = [...this.nights, night];
  }

  #give(files: readonly DraftFile[], night: DraftNight | null): Promise<void> {
    for (const file of files) {
      Object.assign(file, { placedByUser: true, candidates: [] });
      // Choosing a list of events for a night confirms that its events are wanted.
      if (night && !file.preview?.ownExport && !file.hasStages) file.asLabels = true;
    }
    return this.#move(files.map((file) => [file, night]));
  }

  /** A file is read again in its new place, since whether it fits depends on the recording. */
  async #move(moves: [DraftFile, DraftNight | null][]): Promise<void> {
    const owners = this.#owners;
    const real = moves.filter(([file, night]) => (owners.get(file) ?? null) !== night);
    for (const [file, night] of real) {
      const before = owners.get(file);
      if (before) before.companions = before.companions.filter((other) => other !== file);
      if (night) night.companions = sortRows([...night.companions, file], ({ file }) => file.name, false);
      file.derivation = null;
    }
    await this.#read(real.map(([file]) => file));
  }

  /**
   * Pairs all that the user has not placed, so that the order in which files came does not matter. With no recording
   * among the files, the names are matched against the project's studies.
   */
  async #pairByName(): Promise<void> {
    const recordings = this.files.filter((file) => file.isRecording);
    const files = this.files.filter(
      (file) =>
        !file.isRecording &&
        !file.placedByUser &&
        !file.preview?.ownExport &&
        (file.isCompanion || this.#owners.has(file)),
    );
    const owners: (DraftFile | number)[] = recordings.length > 0 ? recordings : this.studies.map(({ id }) => id);
    const paths =
      recordings.length > 0
        ? [...recordings.map(({ file }) => shownPath(file)), ...(await this.#lookAround(recordings))]
        : this.studies.map(({ fileName }) => fileName);
    const pairings = pairFiles(
      paths,
      files.map(({ file }) => shownPath(file)),
    );
    const moves: [DraftFile, DraftNight | null][] = [];
    for (const [index, file] of files.entries()) {
      const { owner, candidates } = pairings[index];
      const found = owner === null ? undefined : owners.at(owner);
      const nameless = recordings.length === 0 && saysOnlyItsKind(parseFileName(file.file.name));
      file.candidates = nameless ? [this.#studyOnScreen ?? []].flat() : candidates.flatMap((i) => owners.at(i) ?? []);
      moves.push([
        file,
        typeof found === 'number' ? await this.nightOfStudy(found) : ((found && this.#owners.get(found)) ?? null),
      ]);
    }
    await this.#move(moves);
  }

  /** Notes what lies beside each recording, and gives the paths of the recordings nearby that were not chosen. */
  async #lookAround(recordings: readonly DraftFile[]): Promise<string[]> {
    const tokens = (files: readonly DraftFile[]): string[] => files.map(({ file }) => file.token);
    const { rivals, beside } = await call('import.neighbours', {
      recordings: tokens(recordings),
      chosen: tokens(this.files),
    });
    for (const night of this.nights) {
      night.beside = beside.flatMap(({ recording, file }) => (recording === night.recording?.file.token ? file : []));
    }
    return rivals;
  }
}

function indexOwners(nights: readonly DraftNight[]): ReadonlyMap<DraftFile, DraftNight> {
  return new Map(nights.flatMap((night) => night.files.map((file) => [file, night])));
}

function shownPath({ folder, name }: ChosenFile): string {
  return `${folder}/${name}`;
}

async function loadPreviews(
  files: readonly DraftFile[],
  owners: ReadonlyMap<DraftFile, DraftNight>,
): Promise<FilePreview[]> {
  const requests = files.map((file) => ({
    ...file.request,
    timeLine: file.isRecording ? undefined : owners.get(file)?.timeLine,
  }));
  try {
    return await call('import.preview', requests);
  } catch (error) {
    return files.map(({ file }) => ({ file, kind: 'problem', problem: toProblem(error) }));
  }
}
