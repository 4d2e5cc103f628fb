import { EPOCH_SECONDS } from '../../../core/model/stages.ts';
import { SCALES } from '../display.ts';
import { PAGE_LENGTHS, stepped, turned } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import { acceptPage, judge, judgeAndGo } from './judging.ts';
import type { CommandName, Direction } from './key-map.ts';
import * as marking from './marking.ts';
import * as moving from './moving.ts';
import { deleteEvent, markArousal, stepEvent } from './scored-events.ts';
import type { ReviewOrder } from './stepping.ts';

/** What each entry of the key map does. Buttons and menus run the same commands. */
const COMMANDS: Record<CommandName, (review: Review, direction: Direction) => unknown> = {
  page: moving.turnPage,
  leap: (review, direction) => review.moveTo(turned(review.night, review.page, 10 * direction)),
  shift: (review, direction) => review.moveTo(review.page.start + (direction * review.view.pageSeconds) / 10),
  ends: (review, direction) => review.moveTo(direction * Infinity),
  goTo: (review) => (review.dialog = 'goTo'),

  spindle: moving.stepSpindle,
  unreviewed: (review, direction) => stepInOrder(review, 'time', direction),
  leastCertain: (review) => stepInOrder(review, 'doubt', 1),
  disagreement: moving.stepDisagreement,
  workingSet: moving.stepWorkingSet,
  deselect: (review) => (review.peeking ? (review.peeking = false) : (review.study.selection = null)),
  tiles: moving.showTiles,

  acceptAndGo: (review) => judgeAndGo(review, 'accepted'),
  rejectAndGo: (review) => judgeAndGo(review, 'rejected'),
  acceptPage,
  accept: (review) => judge(review, 'accepted'),
  reject: (review) => (review.selectedEvent ? deleteEvent(review, review.selectedEvent) : judge(review, 'rejected')),
  unjudge: (review) => judge(review, null),

  stretch: marking.startStretch,
  slide: (review, direction) => marking.slideStretch(review, 0.25 * direction),
  slideFar: (review, direction) => marking.slideStretch(review, 2 * direction),
  channel: marking.moveStretchToChannel,
  start: (review, direction) => marking.nudgeEdge(review, 'start', 0.05 * direction),
  end: (review, direction) => marking.nudgeEdge(review, 'end', 0.05 * direction),
  startFar: (review, direction) => marking.nudgeEdge(review, 'start', 0.5 * direction),
  endFar: (review, direction) => marking.nudgeEdge(review, 'end', 0.5 * direction),

  lockStages: marking.toggleStageLock,
  stageW: (review) => marking.stageEpoch(review, 'W'),
  stageN1: (review) => marking.stageEpoch(review, 'N1'),
  stageN2: (review) => marking.stageEpoch(review, 'N2'),
  stageN3: (review) => marking.stageEpoch(review, 'N3'),
  stageR: (review) => marking.stageEpoch(review, 'R'),
  unscored: (review) => marking.stageEpoch(review, null),
  artifact: marking.toggleArtifact,
  nextArtifact: moving.stepArtifact,
  arousal: markArousal,
  scoredEvent: stepEvent,
  lights: (review, direction) => marking.setLightsHere(review, direction < 0 ? 'off' : 'on'),
  note: (review) => review.mayEdit() && (review.dialog = 'note'),

  height: (review, direction) => review.display.change({ scale: stepped(SCALES, review.view.scale, -direction) }),
  zoom: (review, direction) => moving.setPageLength(review, stepped(PAGE_LENGTHS, review.view.pageSeconds, -direction)),
  epochPage: (review) => moving.setPageLength(review, EPOCH_SECONDS),
  sigma: (review) => review.display.change({ sigma: !review.view.sigma }),
  panel: (review) => review.display.change({ panelOpen: !review.view.panelOpen }),
  keys: (review) => (review.dialog = 'keys'),
};

/** All that works while a tile of the spot check is in its epoch. */
const UNHINTED: CommandName[] = ['page', 'shift', 'deselect', 'tiles', 'height', 'zoom', 'epochPage', 'sigma', 'keys'];

export function run(review: Review, name: CommandName, direction: Direction = 1): void {
  review.status = '';
  if (review.unhinted && !UNHINTED.includes(name)) {
    review.status = 'Press Space to go back to the spot check.';
    return;
  }
  void COMMANDS[name](review, direction);
}

/** "Accept and move on" then keeps to the same order. */
function stepInOrder(review: Review, order: ReviewOrder, direction: Direction): void {
  if (order === 'doubt' && review.order !== order) review.study.selection = null;
  review.order = order;
  moving.stepUnreviewed(review, direction);
}
