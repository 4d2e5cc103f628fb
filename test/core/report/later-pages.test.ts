import { describe, expect, it } from 'vitest';
import { SECTION_NAMES } from '../../../core/model/report-choices.ts';
import { reportHtml } from '../../../core/report/document/index.ts';
import { recording, reportOn, run, scorer, verdictsOn, visibleText } from '../../support/reports.ts';

const LEFT = { channel: 'C3-M2', references: [] };
const listHeadings = (...args: Parameters<typeof reportOn>) => {
  const later = reportHtml(reportOn(...args), []).split('<div class="sheet">')[1] ?? '';
  return [...later.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => visibleText(heading).trim());
};

describe('the later sections', () => {
  const all = [
    'By channel and stage',
    'Slow oscillations and coupling',
    'Channel C4-M1',
    'Example spindles',
    'Data quality',
    'Agreement with scorers',
    'Method',
  ];

  it('open with the patient’s spindles, not with agreement', () => {
    expect(listHeadings([run(1), scorer(2, [70])])).toEqual(all);
  });

  it("follow the study's choice, or else the project's", () => {
    const options = { omittedSections: ['method', 'channels'] };
    const study = { reportChoices: { omittedSections: ['agreement'], examples: [] } };
    expect(listHeadings([run(1), scorer(2, [70])], { options })).toEqual(all.toSpliced(2, 1).slice(0, -1));
    expect(listHeadings([run(1), scorer(2, [70])], { options, study })).toEqual(all.toSpliced(5, 1));
  });

  it('can all be left out, but not warnings', () => {
    const options = { omittedSections: SECTION_NAMES };
    const info = { ...recording.info, warnings: ['The file is cut short.'] };
    expect(listHeadings([run(1)], { options })).toEqual([]);
    expect(listHeadings([run(1)], { options, study: { info } })).toEqual(['Data quality']);
  });
});

describe('the examples', () => {
  const examples = [100.5, 130.2].map((time) => ({ channel: 'C4-M1', time }));
  const study = { reportChoices: { omittedSections: null, examples } };
  const listShown = (edits) =>
    reportOn([run(1), run(2, { derivation: LEFT })], { study, edits }).channels.map((channel) => [
      channel.examplesChosen,
      channel.examples.map(({ spindle }) => spindle.onset),
    ]);

  it('are those chosen on that channel, for as long as they count', () => {
    expect(listShown([])).toEqual([
      [true, [100, 130]],
      [false, [70, 100, 250]],
    ]);
    expect(listShown([verdictsOn([100], 'rejected')])[0]).toEqual([true, [130]]);
    expect(listShown([verdictsOn([100, 130], 'rejected')])[0]).toEqual([false, [70, 250]]);
  });
});

describe('left against right', () => {
  it('leaves out of both sides what either side lost', () => {
    const right = run(1, { artifacts: [{ start: 120, end: 180, kind: 'pop' }] });
    const left = run(2, { derivation: LEFT, artifacts: [{ start: 60, end: 90, kind: 'pop' }] });
    const shared = { minutes: 2.5, count: 2 };
    expect(reportOn([right, left]).sides).toMatchObject([{ left: shared, right: shared }]);
  });

  it("takes the detector's own counts where only one side was reviewed, and cautions on page 1", () => {
    const measures = reportOn([run(1)]).channels[0].spindles[0].measures;
    const measured = (set) => ({ ...set, labels: set.labels.map((label) => ({ ...label, measures })) });
    const read = (...edits) => {
      const { sides, cautions } = reportOn([run(1), run(2, { derivation: LEFT })].map(measured), { edits });
      return [sides[0].left.count, sides[0].right.count, cautions.join().includes('review went further on C4-M1')];
    };
    const onRight = [verdictsOn([70, 100, 130], 'accepted'), verdictsOn([250], 'rejected')];
    const onLeft = onRight.map((edit) => ({ ...edit, channel: 'C3-M2' }));
    expect([read(), read(...onRight), read(...onRight, ...onLeft)]).toEqual([
      [4, 4, false],
      [4, 4, true],
      [3, 3, false],
    ]);
  });

  it('is withheld where the sides were searched differently', () => {
    const readAfter = (edits) =>
      visibleText(reportHtml(reportOn([run(1), run(2, { derivation: LEFT })], { edits }), []));
    expect(readAfter([])).toMatch(/C3-M2 Left 4.0 4 .* 1.00 C4-M1 Right/);
    expect(readAfter([{ kind: 'sensitivity', setId: 2, sensitivity: 10 }])).toContain(
      'C3-M2 Left Withheld: the sides differ in sensitivity (10, 50). C4-M1 Right Search both alike',
    );
  });
});
