import { range } from 'd3-array';
import { SvelteMap } from 'svelte/reactivity';
import { answerScreen, discardSpotCheck, spotCheckStudy } from '../../../core/calibration/checked-result.ts';
import { mix } from '../../../core/calibration/draw.ts';
import type { Verdict } from '../../../core/model/edits.ts';
import { byOnset, toSpan, type Timed } from '../../../core/model/events.ts';
import { isSeen } from '../../../core/review/progress.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { resultOn } from '../../../core/review/resolve-study.ts';
import {
  isDoubtful,
  isJudged,
  listTiles,
  markTile,
  readTile,
  verdictsEdit,
  type Burst,
  type Tile,
  type TilePart,
} from '../../../core/review/tiles.ts';
import { timeKey } from '../lanes.ts';
import { afterPaint } from '../loader.svelte.ts';
import type { Review } from '../review.svelte.ts';
import { listTileKeys, type Fill } from './steps.ts';

interface Screen {
  bursts: Burst[];
  /** In a spot check: the shown tiles, and those drawn with them that had their verdicts already. */
  drawn?: Timed[];
}

/** The screens stay as they were laid out, so that a verdict moves no tile. */
interface Layout {
  fill: Fill;
  sets: readonly ResolvedSet[];
  screens: Screen[];
}

/** It holds only while the verdict beneath it is the same. So it gives way to a later one, and undo brings it back. */
interface Change {
  counts: boolean;
  over: Verdict | null;
}

/** Nobody sees a screen faster than this: so long for each tile, within these bounds. */
const LEAST_LOOK_MS = { tile: 50, shortest: 400, longest: 1000 };
/** A screen of a spot check with this many tiles and no spindle is more likely a slip. */
const MANY_UNCHANGED = 5;

/** Changes outlast a look at another tab. */
const changesByStudy = new WeakMap<object, SvelteMap<string, Change>>();

/** The one screen of tiles, however it is filled. After the last screen comes a summary, which has no tiles. */
export class TileScreen {
  cursor = $state(0);
  showsJudged = $state(false);
  /** Enter was pressed on a spot check's screen with nothing changed, and the person is asked if they mean it. */
  asksIfNone = $state(false);
  /** The results that the tiles are made of. Empty while the layout is of an earlier search. */
  readonly sets: ResolvedSet[];
  readonly tiles: Tile[];
  /** Those of the screen that is likely to follow, to be read ahead. */
  readonly upcoming: Tile[];
  readonly #review: Review;
  readonly #changes: SvelteMap<string, Change>;
  #layout = $state.raw<Layout>({ fill: 'spindles', sets: [], screens: [] });
  #screen = $state(0);
  #drawnAt = Infinity;

  constructor(review: Review) {
    this.#review = review;
    this.#changes = changesByStudy.get(review.study) ?? new SvelteMap();
    changesByStudy.set(review.study, this.#changes);
    this.sets = $derived.by(() => {
      const now = this.#layout.sets.flatMap(({ channel, stored }) => {
        const set = resultOn(review.study.resolved, channel);
        return set?.stored === stored && !set.outdated ? set : [];
      });
      return now.length === this.#layout.sets.length ? now : [];
    });
    this.tiles = $derived(this.#readScreen(this.screen));
    this.upcoming = $derived(this.#readScreen(this.#following()));
  }

  get fill(): Fill {
    return this.#layout.fill;
  }

  get keys(): string[] {
    return listTileKeys(this.#layout.sets.length);
  }

  get screenCount(): number {
    return this.#layout.screens.length;
  }

  /** From 0. One past the last is the summary. */
  get screen(): number {
    return this.#screen;
  }

  set screen(screen: number) {
    this.#screen = Math.max(0, Math.min(screen, this.screenCount));
    this.cursor = 0;
    this.asksIfNone = false;
    this.#drawnAt = Infinity;
  }

  /** Lays the screens out afresh, and goes to the first. `more` adds a screen to a spot check that is complete. */
  begin(fill: Fill, more = false): void {
    this.#layout = fill === 'spot check' ? this.#layOutCheck(more) : this.#layOut(fill);
    this.screen = 0;
  }

  /** Goes to the screen that holds the event. Where none does, they are laid out afresh. */
  showEvent(event: Timed | undefined): void {
    const holds = ({ parts }: Tile): boolean => parts.some(({ label }) => event && byOnset(label, event) === 0);
    const screen = range(this.screenCount).find((one) => this.#readScreen(one).some(holds));
    if (screen === undefined) this.begin(this.fill);
    else this.screen = screen;
  }

  /** Whether the part counts once the screen is confirmed. */
  counts(tile: Tile, part: TilePart): boolean {
    return this.#findChange(part)?.counts ?? this.#presumes(tile, part);
  }

  isChanged({ parts }: Tile): boolean {
    return parts.some((part) => this.#findChange(part));
  }

  /** It is saved as it is shown. */
  isSaved(tile: Tile): boolean {
    return isJudged(tile) && !this.isChanged(tile);
  }

  hasUnsavedChange(): boolean {
    if (this.#changes.size === 0) return false;
    return listTiles(this.#review.study.resolved.results).some((tile) => this.isChanged(tile));
  }

  /** Turns a spindle into none, or the other way, on all its channels. */
  flip(tile: Tile): void {
    const free = tile.parts.filter((part) => !this.#isFixed(part));
    const was = free.some((part) => this.counts(tile, part));
    for (const part of free) this.#answer(tile, part, !was && (part.found || part.label.verdict === 'accepted'));
  }

  flipPart(tile: Tile, part: TilePart): void {
    if (this.#isFixed(part))
      this.#review.status = 'You judged this channel before, and a spot check leaves that verdict.';
    else this.#answer(tile, part, !this.counts(tile, part));
  }

  /** The view says when the traces are on the screen. */
  noteDrawn(now = performance.now()): void {
    this.#drawnAt = Math.min(this.#drawnAt, now);
  }

  /** Saves the screen as one edit and goes on. `sure` answers the question of `asksIfNone`. */
  async confirm(sure = false, now = performance.now()): Promise<void> {
    const { tiles, sets } = this;
    const review = this.#review;
    if (tiles.length === 0 || !review.mayEdit()) return;
    const { tile, shortest, longest } = LEAST_LOOK_MS;
    if (now - this.#drawnAt < Math.min(longest, Math.max(shortest, tile * tiles.length))) {
      // The wait begins again, so that no run of presses gets through.
      if (this.#drawnAt < Infinity) this.#drawnAt = now;
      review.status = 'Not confirmed: that was too soon. Look at each tile, then press Enter.';
      return;
    }
    const marks = tiles.flatMap((one) =>
      markTile(
        one,
        one.parts.map((part) => this.counts(one, part)),
      ),
    );
    const { drawn } = this.#layout.screens[this.screen];
    const isUntouched = tiles.length >= MANY_UNCHANGED && !tiles.some((one) => this.isChanged(one));
    if (drawn && marks.length > 0 && isUntouched && !(sure && this.asksIfNone)) {
      this.asksIfNone = true;
      return;
    }
    this.screen = this.#following();
    // Saving works the whole study out again, which need not hold up the next screen.
    if (this.tiles.length > 0) review.study.saves.read(afterPaint);
    if (marks.length > 0)
      await review.edit(drawn ? answerScreen({ sets }, drawn, marks) : verdictsEdit(sets[0].channel, marks));
  }

  /** Goes on with the spot check, or adds a screen to it. Drawn tiles that all have verdicts are simply taken. */
  async continueCheck(): Promise<void> {
    this.begin('spot check', true);
    const [{ bursts, drawn } = { bursts: [], drawn: undefined }] = this.#layout.screens;
    if (bursts.length === 0 && drawn) await this.#review.edit(answerScreen(this, drawn, []));
  }

  async discardCheck(): Promise<void> {
    if (!(await this.#review.edit(discardSpotCheck))) return;
    this.#changes.clear();
    this.begin('spot check');
  }

  /** Shows the tile in its epoch. In a spot check nothing there may show what the detector decided. */
  open({ parts }: Tile): void {
    const review = this.#review;
    const { set, label } = parts.find((part) => part.found) ?? parts[0];
    review.workOn(set);
    review.status = '';
    if (this.fill === 'spot check') {
      review.reveal(toSpan(label));
      review.selectStretch(toSpan(label), set.derivation);
    } else review.selectLabel(set, label);
    review.peeking = true;
  }

  #layOut(fill: Exclude<Fill, 'spot check'>): Layout {
    const { study, view } = this.#review;
    const sets = study.resolved.results;
    const tiles = listTiles(sets)
      .filter((tile) => (fill === 'doubtful' ? isDoubtful(tile) : tile.isNearMiss === (fill === 'near misses')))
      .filter((tile) => this.showsJudged || study.locked || !this.isSaved(tile));
    if (fill !== 'doubtful' && view.tileOrder === 'By time')
      tiles.sort((a, b) => byOnset(a.parts[0].label, b.parts[0].label));
    if (fill === 'spindles' && view.tileOrder === 'Faintest first') tiles.reverse();
    const size = listTileKeys(sets.length).length;
    const screens = range(0, tiles.length, size).map((i) => ({
      bursts: tiles.slice(i, i + size).map(({ burst }) => burst),
    }));
    return { fill, sets, screens };
  }

  #layOutCheck(more: boolean): Layout {
    const check = spotCheckStudy(this.#review.study.resolved);
    if (!check) return { fill: 'spot check', sets: [], screens: [] };
    const { sets, draw } = check;
    const room = listTileKeys(sets.length).length;
    const due = more && draw.due.length === 0 ? draw.waiting.slice(0, room) : draw.due;
    const open = due.filter(({ burst }) => {
      const tile = readTile(sets, burst);
      return tile && !isJudged(tile);
    });
    const count = Math.max(Math.ceil(open.length / room), Math.min(due.length, 1));
    const screens = range(count).map((i): Screen => {
      const [from, to] = [i, i + 1].map((edge) => Math.round((edge * open.length) / count));
      const drawn = due.slice(
        i === 0 ? 0 : due.indexOf(open[from]),
        i === count - 1 ? undefined : due.indexOf(open[to]),
      );
      return { bursts: mix(open.slice(from, to), draw.seed).map(({ burst }) => burst), drawn };
    });
    return { fill: 'spot check', sets, screens };
  }

  #readScreen(screen: number): Tile[] {
    const bursts = this.sets.length > 0 ? (this.#layout.screens.at(screen)?.bursts ?? []) : [];
    return bursts.flatMap((burst) => readTile(this.sets, burst) ?? []);
  }

  /** The next screen that has something to confirm, or else the summary. */
  #following(): number {
    const isOpen = (screen: number): boolean =>
      this.showsJudged || this.#review.study.locked || this.#readScreen(screen).some((tile) => !this.isSaved(tile));
    return range(this.screen + 1, this.screenCount).find(isOpen) ?? this.screenCount;
  }

  /** A spot check starts every tile as no spindle, so that nothing gives away what the detector made of it. */
  #presumes(tile: Tile, { label, found }: TilePart): boolean {
    const checking = this.fill === 'spot check';
    if (checking ? isSeen(label) : label.verdict) return label.verdict === 'accepted';
    return found && !checking && !tile.isNearMiss && !isJudged(tile);
  }

  #isFixed({ label }: TilePart): boolean {
    return this.fill === 'spot check' && label.manner === 'seen';
  }

  #answer(tile: Tile, part: TilePart, counts: boolean): void {
    this.asksIfNone = false;
    if (counts === this.#presumes(tile, part)) this.#changes.delete(changeKey(part));
    else this.#changes.set(changeKey(part), { counts, over: part.label.verdict });
  }

  #findChange(part: TilePart): Change | undefined {
    const change = this.#changes.get(changeKey(part));
    return change?.over === part.label.verdict ? change : undefined;
  }
}

function changeKey({ set, label }: TilePart): string {
  return `${set.channel} ${timeKey(label)}`;
}
