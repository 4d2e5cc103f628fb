// The model holds only the state that the actions lead to. A fresh study is then brought to that state in one step.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_STAGING } from '../../../../core/model/staging.ts';
import { drawEdit, judgeEdit, moveEdit } from '../../../../core/review/corrections.ts';
import { liesInCountedTime } from '../../../../core/review/resolve-set.ts';
import { openDesk, readFigures, type Desk } from '../../../support/desk.ts';
import { nightToImport } from '../../../support/projects.ts';

const EPOCHS = 10;
const night = { ...nightToImport({ seconds: 30 * EPOCHS, channels: 1, lifelike: true }), sets: [] };
const FILES = [
  { epochs: 'W N1 N2 N2 N2 N3 N2 N2 R R'.split(' '), lights: { off: null, on: null } },
  { epochs: 'N2 N2 W N2 N3 N3 N2 R N2 N2'.split(' '), lights: { off: 20, on: 280 } },
];
const USUAL = { bandHz: [11, 16], durationSeconds: [0.5, 3] };
const LIMITS = [USUAL, { bandHz: [13, 16], durationSeconds: [0.5, 3] }, { bandHz: [11, 16], durationSeconds: [1, 3] }];
const UNSTAGED = { epochs: Array(EPOCHS).fill(null), lights: NO_STAGING.lights };

function toStaging({ epochs, lights }) {
  const hypnogram = [];
  epochs.forEach((stage, i) => {
    if (stage && stage === epochs[i - 1]) hypnogram.at(-1).end += 30;
    else if (stage) hypnogram.push({ start: 30 * i, end: 30 * i + 30, stage });
  });
  return { hypnogram, lights, origin: { kind: 'file', fileName: 'stages.txt' }, warnings: [] } as const;
}

class Model {
  /** Detecting for the first time is no edit, so undo leaves that run. */
  firstDetector = null;
  states = [];
  undone = [];

  constructor(file) {
    this.states.push({ ...file, byHand: NO_STAGING.lights, artifacts: [], corrections: [], limits: USUAL });
  }

  get now() {
    return this.states.at(-1);
  }

  change(parts) {
    this.states.push({ ...this.now, ...parts });
    this.undone = [];
  }
}

const action = (name, values, run) =>
  fc.tuple(...values).map((chosen) => ({
    run: (model: Model, desk: Desk) => run(model, desk, ...chosen),
    toString: () => `${name} ${JSON.stringify(chosen)}`,
  }));

/** A person corrects what the window shows, and it shows no outdated run. */
const correction = (name, values, makeEdit) =>
  action(name, values, async (model, desk, ...chosen) => {
    await desk.refresh();
    if (!desk.result()?.labels.length) return;
    const edit = makeEdit(desk.result(), ...chosen);
    await desk.edit(edit);
    model.change({ corrections: [...model.now.corrections, { edit, limits: model.now.limits }] });
  });

const nth = ({ labels }, index) => labels[index % labels.length];
const second = fc.integer({ min: 0, max: 30 * EPOCHS - 2 });
const judging = correction('judge', [fc.nat(30), fc.constantFrom('accepted', 'rejected')], (set, index, verdict) =>
  judgeEdit(set, [nth(set, index)], verdict),
);

const actions = fc.oneof(
  action('hypnogram', [fc.constantFrom(...FILES)], async (model, desk, { epochs, lights }) => {
    await desk.attach(toStaging({ epochs, lights }));
    const { byHand } = model.now;
    model.change({ epochs, lights: { off: lights.off ?? byHand.off, on: lights.on ?? byHand.on } });
  }),
  action('restage', [fc.nat(EPOCHS - 1), fc.constantFrom('W', 'N2', 'N3', 'R')], async (model, desk, epoch, stage) => {
    await desk.edit({ kind: 'restage', span: { start: 30 * epoch, end: 30 * epoch + 30 }, stage });
    model.change({ epochs: model.now.epochs.with(epoch, stage) });
  }),
  action(
    'lights',
    [fc.integer({ min: 25, max: 100 }), fc.integer({ min: 200, max: 275 })],
    async (model, desk, off, on) => {
      await desk.edit({ kind: 'lights', off, on });
      model.change({ lights: { off, on }, byHand: { off, on } });
    },
  ),
  action('artifact', [second, fc.constantFrom(1.5, 45), fc.boolean()], async (model, desk, start, length, marked) => {
    const edit = { kind: 'artifact', channel: null, span: { start, end: start + length }, marked };
    await desk.edit(edit);
    model.change({ artifacts: [...model.now.artifacts, edit] });
  }),
  action(
    'detect',
    [fc.constantFrom('two-stage', 'a7'), fc.constantFrom('result', 'comparison')],
    async (model, desk, detector, purpose) => {
      await desk.detect({ detector, ...model.now.limits }, purpose);
      if (!model.firstDetector) model.firstDetector = detector;
      else if (purpose === 'result') model.change({ detector, sensitivity: undefined });
    },
  ),
  {
    weight: 2,
    arbitrary: action('limits', [fc.constantFrom(...LIMITS)], async (model, desk, limits) => {
      if (!model.firstDetector) return;
      await desk.detect({ detector: model.now.detector ?? model.firstDetector, ...limits });
      model.change({ limits, sensitivity: undefined });
    }),
  },
  correction('accept all', [], (set) => judgeEdit(set, set.labels, 'accepted')),
  action('sensitivity', [fc.constantFrom(10, 90)], async (model, desk, sensitivity) => {
    if ((desk.result()?.sensitivity ?? null) === null) return;
    await desk.edit({ kind: 'sensitivity', setId: desk.result().id, sensitivity });
    model.change({ sensitivity });
  }),
  { arbitrary: judging, weight: 3 },
  correction('draw', [second], (set, onset) => drawEdit(set, { onset, duration: 0.9 })),
  correction('move', [fc.nat(30)], (set, index) =>
    moveEdit(set, nth(set, index), { onset: nth(set, index).onset + 0.1, duration: 0.8 }),
  ),
  action('undo', [], async (model, desk) => {
    await desk.edit({ kind: 'undo' });
    if (model.states.length > 1) model.undone.push(model.states.pop());
  }),
  action('redo', [], async (model, desk) => {
    await desk.edit({ kind: 'redo' });
    model.states.push(...model.undone.splice(-1));
  }),
  action('reopen', [], (_, desk) => desk.reopen()),
);

async function buildFresh({ now, firstDetector }: Model) {
  const desk = await openDesk({ ...night, stages: toStaging(now) });
  for (const edit of now.artifacts) await desk.edit(edit);
  const settings = { detector: now.detector ?? firstDetector, sensitivity: now.sensitivity ?? 50 };
  await desk.detect({ ...settings, ...now.limits });
  const found = desk.result().spindles;
  // A correction is made under the limits that it first had.
  let inForce = now.limits;
  for (const { edit, limits } of [...now.corrections, { limits: now.limits }]) {
    if (limits !== inForce) await desk.detect({ ...settings, ...(inForce = limits) });
    if (edit) await desk.edit(edit);
  }
  return { fresh: desk, found };
}

const overlap = (a, b) => a.onset < b.onset + b.duration && b.onset < a.onset + a.duration;

const listWords = (corrections) =>
  corrections.flatMap(({ edit, limits }) =>
    (edit.marks ?? [{ ...(edit.to ?? edit), verdict: 'accepted', from: edit.from }]).map((word) => ({
      ...word,
      limits,
    })),
  );

/** The verdicts that no later one touches. */
function listLastWords(corrections) {
  const words = listWords(corrections);
  const touches = (later, word) => overlap(later, word) || (later.from && overlap(later.from, word));
  return words.filter((word, i) => !words.slice(i + 1).some((later) => touches(later, word)));
}

test('a report is that of the study as it stands, in whatever order the work was done', async () => {
  const seen = { rejections: 0, acceptances: 0, outdated: 0, setAside: 0, outside: 0 };
  const start = fc.constantFrom(UNSTAGED, ...FILES);
  const sequence = fc.array(actions, { minLength: 6, maxLength: 14 });
  const property = fc.asyncProperty(start, fc.nat(2), sequence, async (file, detectAt, steps) => {
    const model = new Model(file);
    const desk = await openDesk({ ...night, stages: file === UNSTAGED ? null : toStaging(file) });
    for (const [i, step] of steps.entries()) {
      if (i === detectAt && !model.firstDetector) {
        await desk.detect();
        model.firstDetector = 'two-stage';
      }
      await step.run(model, desk);
    }

    const { fresh, found } = await buildFresh(model);
    const figures = await readFigures(desk);
    expect(figures).toEqual(await readFigures(fresh));
    const [{ overall, spindles }] = figures.channels;
    expect((await desk.inCohort()).channels[0].overall).toEqual(overall);
    const { outdated } = desk.result();
    expect((await desk.listed()).detected.spindles).toBe(outdated ? null : overall.count);
    seen.outdated += Number(outdated);

    await desk.refresh();
    const result = desk.result();
    expect(result.spindles.map(({ onset, duration, verdict }) => [onset, duration, verdict])).toEqual(spindles);
    expect((await desk.listed()).detected.spindles).toBe(overall.count);

    const { limits, corrections } = model.now;
    const [{ balance, spindles: measured }] = (await desk.report()).channels;
    expect(balance.found).toBe(found.length);
    expect(balance.found - balance.removed + balance.added).toBe(overall.count);
    if (corrections.length === 0) expect([balance.removed, balance.added]).toEqual([0, 0]);
    const isSame = (a) => (b) => a.onset === b.onset && a.duration === b.duration;
    const within = (value, [low, high]) => value > low - 0.005 && value < high + 0.005;
    const outside = measured.filter(
      (one) =>
        !found.some(isSame(one)) &&
        !(within(one.duration, limits.durationSeconds) && within(one.measures.frequencyHz, limits.bandHz)),
    );
    const underTheseLimits = listWords(corrections).filter((word) => word.limits === limits);
    expect(outside.filter((one) => !underTheseLimits.some(isSame(one)))).toEqual([]);
    seen.setAside += balance.setAside;
    seen.outside += balance.outsideLimits;

    for (const word of listLastWords(corrections)) {
      if (word.limits !== limits && result.setAside.some(isSame(word))) continue;
      const counted = result.spindles.filter(
        ({ onset, duration }) => onset === word.onset && duration === word.duration,
      );
      const wanted = word.verdict === 'accepted' && liesInCountedTime(result, word);
      expect(counted).toHaveLength(Number(wanted));
      seen[wanted ? 'acceptances' : 'rejections']++;
    }
    await Promise.all([desk.close(), fresh.close()]);
  });
  await fc.assert(property, { numRuns: 40 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
}, 120_000);
