import { describe, expect, it } from 'vitest';
import { footerTemplate, reportHtml } from '../../../core/report/document/index.ts';
import { AWKWARD, recording, reportOn, run, scorer, verdictsOn, visibleText } from '../../support/reports.ts';
import { labelAt } from '../../support/studies.ts';

const htmlOf = (...args: Parameters<typeof reportOn>) => reportHtml(reportOn(...args), []);
const firstPageOf = (html: string) => visibleText(html.split('<div class="sheet">')[0]);
const LEFT = { channel: 'C3-M2', references: [] };

describe('the document', () => {
  it('has a first page that stands alone', () => {
    const options = { laboratory: 'Test Laboratory', technician: 'Test Technician' };
    const edits = [{ kind: 'lights', off: 30, on: 330 } as const];
    const page = firstPageOf(htmlOf([run(1)], { options, edits, study: { comments: 'Slept well.' } }));
    for (const part of [
      'Test Laboratory Draft, not signed Automatic, not reviewed',
      'Patient Test Patient Patient ID T-17 Date of birth 6 May 1970 Age at recording 50 years Sex F',
      '3 Feb 2021, 23:58',
      'Technician Test Technician Date of issue Not issued',
      'Density 1.00 per min Count 4',
      'C4-M1 4.0 4 − 0 + 0 = 4 1.00 1.00',
      '23:58 23:59 00:00 00:01',
      'Time in bed 5.0 min Total sleep time 4.5 min Sleep efficiency 90.0% Sleep latency 0.5 min REM latency 4.0 min',
      'N2, 66.7% of sleep 3.0 min',
      'Slept well. Not signed Technician Physician Signature Date',
    ]) {
      expect(page).toContain(part);
    }
  });

  it('tells enough to repeat the result, and what the review changed', () => {
    const edits = [
      { kind: 'sensitivity', setId: 1, sensitivity: 35 },
      verdictsOn([70], 'rejected'),
      { kind: 'move', channel: 'C4-M1', from: { onset: 100, duration: 1 }, to: { onset: 100.1, duration: 0.8 } },
      { kind: 'note', time: 150, text: 'Turned over.' },
    ] as const;
    const text = visibleText(htmlOf([run(1)], { edits }));
    expect(text).toMatch(
      /two-stage 0; band 11 to 16 Hz; duration 0.5 to 3 s; stages N2 and N3; sensitivity 35; .* seed 1/,
    );
    expect(text).toContain('4 − 1 + 0 = 3');
    expect(text).toContain(`SHA-256 ${'ab'.repeat(32)}`);
    expect(text).toContain('00:00:30 Turned over.');
  });

  it("also compares over the labelled part, where a scorer's labels stop early", () => {
    const hypnogram = [{ start: 0, end: 360, stage: 'N2' }];
    const limit = { kind: 'scoredSpans', setId: 1, spans: [{ start: 60, end: 300 }] };
    const early = (end: number) => scorer(2, [5, 20, 40, 70], { scoredSpans: [{ start: 0, end }] });
    const textWith = (end: number) =>
      visibleText(htmlOf([run(1), early(end)], { study: { hypnogram }, edits: [limit] }));
    expect(textWith(360)).toMatch(/Set 2 C4-M1 4.0 1 \/ 0 \/ 3 .* 23:58:00 to 23:59:30 0.5 1 \/ 0 \/ 0 /);
    expect(textWith(350)).not.toContain('to 23:59:30');
  });

  it('keeps its first page to six channels, and shows the others later', () => {
    const pairs = ['C4-M1', 'C3-M2'];
    const derivations = [0, 1, 2, 3].flatMap((count) =>
      pairs.map((channel) => ({ channel, references: Array(count).fill(pairs[0]) })),
    );
    const html = htmlOf(derivations.map((derivation, i) => run(i + 1, { derivation })));
    expect(firstPageOf(html)).toContain('This page shows 6 of the 8 channels');
    expect(firstPageOf(html).match(/ 4\.0 4 − 0 \+ 0 = 4 1\.00 /g)).toHaveLength(6);
    expect(visibleText(html)).toContain('All 8 channels');
    expect(html.match(/aria-label="Sleep stages and spindle density/g)).toHaveLength(2);
  });

  it("does not print EDF's mark for an unknown date as a date", () => {
    const text = visibleText(htmlOf([], { study: { info: { ...recording.info, start: '1985-01-01T22:30:00' } } }));
    expect(text).toContain('Recording started No date, 22:30');
    expect(text).not.toContain('1985');
  });

  it('keeps every typed text as text', () => {
    const said = (field: string) => `${field} ${AWKWARD} </style></title>`;
    const patient = { name: said('name'), code: 'code <i>', birthDate: '', sex: said('sex') };
    const info = { ...recording.info, fileName: said('file'), patient, warnings: [said('warning')] };
    const report = reportOn([run(1), scorer(3, [70], { name: said('scorer') })], {
      study: { info, medication: said('medication'), name: said('study'), comments: said('comments') },
      edits: [{ kind: 'note', time: 1, text: said('note') }, verdictsOn([70], 'accepted')],
      author: said('reviewer'),
      options: { laboratory: said('laboratory'), technician: said('technician') },
    });
    const html = reportHtml(report, []);
    for (const field of 'medication name sex file warning reviewer scorer study comments note laboratory technician'.split(
      ' ',
    )) {
      expect(visibleText(html)).toContain(said(field));
    }
    expect(html.match(/<\/?(script|i|style|title)>/g)).toEqual(['<title>', '</title>', '<style>', '</style>']);
    expect(visibleText(footerTemplate(report))).toContain(AWKWARD);
  });

  it('loads nothing, and says so in its own policy', () => {
    const html = htmlOf([run(1)], { options: { logo: 'data:image/png;base64,AAAA' } });
    expect(html).toContain(`content="default-src 'none';`);
    expect(html.match(/(?:src=|href=|url\()"?[^:]*/g)).toEqual(['src="data']);
  });

  const wake = { hypnogram: [{ start: 0, end: 360, stage: 'W' }] };
  const gapped = {
    info: {
      ...recording.info,
      segments: [
        { start: 0, end: 100 },
        { start: 190, end: 360 },
      ],
    },
  };
  const whole = { scoredSpans: recording.info.segments };
  const blink = { labels: [{ ...labelAt(1, 70), duration: 0.02 }] };

  it.each([
    ['no spindles', [run(1, { labels: [] }), scorer(2, [70])], {}, ['0 0.00 (0.00–1.23) No spindles to measure']],
    ['no stages', [run(1, whole)], { hypnogram: [] }, ['has no sleep stages', 'Unscored 6.0 4 0.67']],
    [
      'no sleep',
      [run(1, { scoredSpans: [], labels: [] }), scorer(2, [70])],
      wake,
      ['No time to search', 'No sleep', 'No time was covered by both'],
    ],
    ['no detection', [scorer(1, [70])], {}, ['Detection has not been run']],
    ['nothing at all', [], { hypnogram: [] }, ['Detection has not been run', 'has no sleep stages']],
    ['no spindle that can be measured', [run(1, blink)], {}, ['Not measurable']],
    ['no spindles on one side', [run(1, { labels: [] }), run(2, { derivation: LEFT })], {}, ['None on the right']],
    ['a gap', [run(1)], gapped, ['1 gap, 1 min 30 s in all']],
  ])('gives reasons and no false figures for a night with %s', (_, sets, study, reasons) => {
    const html = htmlOf(sets, { study });
    for (const reason of reasons) expect(visibleText(html)).toContain(reason);
    expect(html).not.toMatch(/NaN|Infinity|undefined|null|>–|normal|(width|height)="-/);
  });
});
