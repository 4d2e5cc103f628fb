import { describe, expect, it } from 'vitest';
import { SECTION_NAMES } from '../../../core/model/report-choices.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import { footerTemplate, reportHtml } from '../../../core/report/document/index.ts';
import { hasTwoPeaks } from '../../../core/report/two-peaks.ts';
import { judgeEdit } from '../../../core/review/corrections.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { checkedEdits, LONG_RECORDING, longNight } from '../../support/checked-night.ts';
import { recording, reportOn, run, verdictsOn, visibleText } from '../../support/reports.ts';

const readPage = (report) => visibleText(reportHtml(report, []).split('<div class="sheet">')[0]);
const firstPage = (...args: Parameters<typeof reportOn>) => readPage(reportOn(...args));
const withInfo = (parts, study = {}) => ({ study: { info: { ...recording.info, ...parts }, ...study } });
const runWith = (settings) => ({ kind: 'detector', settings: { ...DEFAULT_SETTINGS, ...settings }, version: '7' });

describe('the first page', () => {
  it.each([
    ['1970-02-03', '51 years'],
    ['1970-02-04', '50 years'],
    ['2019-02-04', '23 months'],
    ['2021-02-04', 'Not known'],
    ['1900-01-01', 'Not known'],
    ['', 'Not known'],
  ])('gives the age on 3 Feb 2021 of someone born on "%s"', (birthDate, age) => {
    const patient = { ...recording.info.patient, birthDate };
    expect(firstPage([], withInfo({ patient }))).toContain(`Age at recording ${age}`);
  });

  it('takes a typed date only where the file has none, and never into an anonymous report', () => {
    const typed = (start) => withInfo({ start }, { typedDate: '2020-06-01' });
    expect(firstPage([], withInfo({ start: '1985-01-01T22:30:00' }))).toContain('Age at recording Not known');
    expect(firstPage([], typed('1985-01-01T22:30:00'))).toMatch(/50 years .* 1 Jun 2020, 22:30 date typed in/);
    expect(firstPage([], typed(null))).toContain('Recording started 1 Jun 2020 date typed in');
    expect(firstPage([], typed(recording.info.start))).toContain('Recording started 3 Feb 2021, 23:58 Time');
    expect(firstPage([], { ...typed(null), options: { anonymous: true } })).not.toMatch(/2020|years/);
  });

  it('counts a gap as wake, and not as time recorded', () => {
    const segments = [
      { start: 0, end: 120 },
      { start: 240, end: 360 },
    ];
    const page = firstPage([], withInfo({ segments }));
    expect(page).toContain('Time recorded 4 min with 1 gap');
    expect(page).toContain('Start to end 6.0 min Total sleep time 3.0 min Sleep efficiency 50.0%');
    expect(page).toContain('W, with the gaps 3.0 min');
    expect(page).toContain('Unscored 0.0 min');
  });

  it('names the stages behind the headline, their origin and the edits to them', () => {
    const edits = [{ kind: 'restage', span: { start: 240, end: 300 }, stage: 'W' } as const];
    expect(firstPage([run(1)])).toMatch(/Spindles in N2 and N3 .* From stages.txt ?, with no epoch edited/);
    expect(firstPage([run(1)], { edits })).toMatch(
      /Spindles in N2 on C4-M1 Density .* stages.txt ?, with 2 epochs edited/,
    );
  });

  it('names the detector, and a calibration only while its sensitivity is in force', () => {
    const sets = [run(1, { origin: runWith({ sensitivity: 35, calibration: 'Fitted to six nights.' }) })];
    expect(firstPage(sets)).toContain(
      'Two-stage detector, version 7, at sensitivity 35 (calibrated): 11 to 16 Hz, 0.5 to 3 s.',
    );
    expect(firstPage(sets)).not.toContain('Fitted');
    expect(visibleText(reportHtml(reportOn(sets), []))).toContain('Calibration Fitted to six');
    const moved = firstPage(sets, { edits: [{ kind: 'sensitivity', setId: 1, sensitivity: 60 }] });
    expect(moved).toContain('at sensitivity 60 (the laboratory calibrated 35)');
    expect(moved).not.toContain('Fitted');
  });

  it('carries the cautions', () => {
    const study = { hypnogram: [{ start: 60, end: 120, stage: 'N2' }] };
    expect(firstPage([run(1)], { study })).toContain('Caution. 5 min of the time in bed (83%) has no sleep stage');
  });

  it('does not call a spindle reviewed that was accepted unseen', () => {
    const unseen = (onsets) => ({ ...verdictsOn(onsets, 'accepted'), manner: 'unseen' });
    const after = (...edits) => firstPage([run(1)], { edits });
    expect(after(verdictsOn([70, 100, 130, 250], 'accepted'))).toMatch(/ Reviewed .* saw every counted spindle/);
    expect(after(unseen([70, 100, 130, 250]))).toContain('Automatic, accepted unseen');
    expect(after(verdictsOn([70], 'rejected'), unseen([100, 130]))).toContain(
      'A person saw 0 of the 3 spindles counted (0%), and rejected 1 other detection.',
    );
  });

  it('leads from the spindles found to those counted', () => {
    const edits = [verdictsOn([70], 'rejected'), { kind: 'lights', off: null, on: 240 } as const];
    expect(firstPage([run(1)], { edits })).toContain('found − removed + added C4-M1 3.0 3 − 1 + 0 = 2');
  });

  it("gives a spot check's estimate, anonymous or not", () => {
    const edits = checkedEdits(5);
    const study = resolveStudy(longNight({ edits, settings: { sensitivity: 2 } }));
    const [named, anonymous] = [false, true].map((anonymous) => buildReport(study, LONG_RECORDING, { anonymous }));
    const { density, interval } = named.channels[0].spotCheck!.estimate!;
    expect(anonymous.channels[0].spotCheck).toEqual(named.channels[0].spotCheck);
    expect(readPage(named)).toContain(
      `about ${density.toFixed(2)} spindles a minute (95% sampling interval ${interval[0].toFixed(2)} to`,
    );
    expect(readPage(named)).not.toMatch(/Poisson|±|seed/);
    expect(firstPage([run(1)])).not.toContain('Spot check');
  });

  it("cautions of a count outside the spot check's interval, and drops the estimate after a full review", () => {
    const read = (sensitivity, reviewed = false) => {
      const night = (...more) =>
        resolveStudy(longNight({ edits: [...checkedEdits(20), ...more], settings: { sensitivity } }));
      const [result] = night().results;
      const study = reviewed ? night(judgeEdit(result, result.spindles, 'accepted')) : night();
      const page = readPage(buildReport(study, LONG_RECORDING));
      return [
        /Caution. The count on C4-M1 is (\w+) than the spot check/.exec(page)?.[1],
        page.includes('would count about'),
      ];
    };
    expect([read(20), read(2), read(45), read(45, true), read(2, true)]).toEqual([
      [undefined, true],
      ['lower', true],
      ['higher', true],
      [undefined, false],
      ['lower', false],
    ]);
  });

  it('sets left against right', () => {
    const left = run(2, { derivation: { channel: 'C3-M2', references: [] }, labels: run(2).labels.slice(1) });
    expect(firstPage([left, run(1)])).toMatch(/on C4-M1 Density 1.00 .* Left ÷ right C3-M2 ÷ C4-M1 : 0.75 \(3 ÷ 4\)/);
  });

  it('gives the referral, but not in an anonymous report', () => {
    const study = { orderNumber: 'A-2041', medication: 'Zolpidem' };
    expect(firstPage([run(1)], { study })).toContain('Order number A-2041 Medication Zolpidem');
    expect(JSON.stringify(reportOn([run(1)], { study, options: { anonymous: true } }))).not.toMatch(/A-2041|Zolpidem/);
  });

  it('tells slow from fast only where a peak lies on each side of the limit', () => {
    const around = (...peaks) => ({
      set: { detection: null },
      spindles: peaks.flatMap((hz) =>
        Array.from({ length: 50 }, (_, i) => ({ measures: { frequencyHz: hz + (i % 5) / 10 } })),
      ),
    });
    const nights = [[around(12.8)], [around(11.5, 13.5)], [around(13.2, 15)], [around(11.5), around(13.5)]];
    expect(nights.map(hasTwoPeaks)).toEqual([false, true, false, true]);
    expect(visibleText(reportHtml(reportOn([run(1)]), []))).not.toContain('Slow / fast');
  });

  it('moves what does not fit to the next page, and says so', () => {
    const report = reportOn([run(1)], {
      study: { comments: 'Restless.\n'.repeat(80) },
      options: { omittedSections: SECTION_NAMES },
    });
    expect(readPage(report)).toMatch(/Time recorded 6.0 min .* On the next page: the comments. Not signed/);
    expect(visibleText(reportHtml(report, [])).match(/Restless/g)).toHaveLength(80);
  });

  it('says, as the foot of every page does, whether it is a draft, signed or amended', () => {
    const signed = { version: 1, technician: 'Signer', signedAt: '2021-02-10T12:00:00Z', reopening: null };
    const reopened = { ...signed, reopening: { technician: 'Other', at: '2021-03-10T12:00:00Z', reason: '<b>Why' } };
    const [draft, first, second, amended] = [[], [signed], [reopened], [reopened, { ...signed, version: 2 }]].map(
      (signatures) => reportOn([run(1)], { study: { signatures }, options: { technician: 'Reader' } }),
    );
    expect(readPage(draft)).toMatch(/Draft, not signed .* Technician Reader Date of issue Not issued/);
    expect(readPage(first)).toMatch(/Signed, version 1 .* Technician Signer Date of issue 1[01] Feb 2021/);
    expect(readPage(first)).not.toMatch(/draft|Reader/i);
    expect(readPage(second)).toMatch(/Draft, not signed .* will replace version 1/);
    expect(readPage(amended)).toMatch(/Amended, version 2 .* replaces version 1, issued .* Reason: <b>Why/);
    expect(footerTemplate(draft)).toContain('Draft, not signed');
    expect(footerTemplate(amended)).toContain('Amended, version 2');
  });
});
