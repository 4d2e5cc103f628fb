import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { readCovariateTable } from '../../../core/intake/covariate-table.ts';
import { describeSettings } from '../../../core/method/settings.ts';
import { changeCovariates } from '../../../core/model/covariates.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { summariseGroups } from '../../../core/report/cohort.ts';
import { writeMethods } from '../../../core/report/methods-text.ts';
import { compareWithReference, describePerson, isLikeAge } from '../../../core/report/reference.ts';
import { intraclassCorrelation } from '../../../core/scoring/by-subject.ts';

const counts = (density) => {
  const overall = {
    minutes: 100,
    density,
    durationSeconds: { mean: 1 },
    frequencyHz: { mean: 13 },
    peakToPeakUv: null,
  };
  return { overall, stages: [{ stage: 'N2', ...overall }] };
};

function nightOf(key, density, { age = 40, sensitivity = 50, covariates = {}, start = '2024-01-01', ...own } = {}) {
  const settings = { ...DEFAULT_SETTINGS, sensitivity };
  const method = { ...describeSettings(settings), version: '0.3.0', revision: '2' };
  const basis = { channel: 'C4-M1', review: 'automatic', detector: 'two-stage', sensitivity, method, settings };
  return {
    study: `${key} ${start}`,
    patient: { key, start: `${start}T22:00:00`, ageMonths: age === null ? null : 12 * age + 5 },
    covariates,
    channels: [{ ...basis, ...counts(density), scorers: [], ...own }],
  };
}

describe('a reference group', () => {
  const people = (count, options = {}) =>
    range(1, count + 1).map((i) =>
      describePerson(nightOf(`p${i}`, i, { age: 30 + (i % 21), ...options }), [`tag${i}`]),
    );
  const compare = (night, members, more = {}) =>
    compareWithReference(night, { name: 'controls', people: members }, { ownRecordings: ['own'], ...more });

  it('places a night among twenty people, and shows no measure that they lack', async () => {
    const { traits, ...place } = await compare(nightOf('x', 5.5), people(20));
    expect(place).toMatchObject({ people: 20, ages: [31, 50], automatic: true });
    expect(traits[0]).toEqual({
      key: 'density',
      value: 5.5,
      among: { people: 20, lower: 5, quartiles: [5.75, 10.5, 15.25] },
    });
    expect(traits[3].among).toBeNull();
  });

  it.each([
    ['nineteen people', nightOf('x', 5), people(19), {}, 'it has 19 of like age'],
    ['the patient among twenty', nightOf('x', 5), people(20), { ownRecordings: ['own', 'tag3'] }, 'it has 19'],
    ['an older patient', nightOf('x', 5, { age: 45 }), people(20), {}, 'it has 16 of like age'],
    ['an unknown age', nightOf('x', 5, { age: null }), people(20), {}, 'age is not known'],
    [
      'another sensitivity',
      nightOf('x', 5, { sensitivity: 60 }),
      people(20),
      {},
      '0 had C4-M1 measured in the same way',
    ],
    ['another site', nightOf('x', 5, { channel: 'F4-M1' }), people(20), {}, '0 had F4-M1'],
    ['no N2', nightOf('x', 5, { stages: [] }), people(20), {}, 'under 5 minutes of N2'],
  ])('shows nothing for %s', async (_, night, members, more, reason) => {
    expect(await compare(night, members, more)).toEqual({
      group: 'controls',
      withheld: expect.stringContaining(reason),
    });
  });

  it("sets the detector's own count against unreviewed people, on the mirrored site too", async () => {
    const reviewed = nightOf('x', 2.5, { channel: 'C3-M2', review: 'reviewed', automatic: counts(8.5) });
    expect((await compare(reviewed, people(20))).traits[0]).toMatchObject({ value: 8.5, among: { lower: 8 } });
    const alike = people(20, { review: 'reviewed', automatic: counts(99) });
    expect((await compare(reviewed, alike)).traits[0]).toMatchObject({ value: 2.5, among: { lower: 2 } });
  });

  it("searches the night again with the group's settings", async () => {
    const searchAgain = async (_, { settings }) => nightOf('x', 3.5, { sensitivity: settings.sensitivity }).channels[0];
    const place = await compare(nightOf('x', 9, { sensitivity: 70 }), people(20), { searchAgain });
    expect(place).toMatchObject({ searchedAgain: true, traits: { 0: { value: 3.5 } } });
  });

  it('takes like age more narrowly for children', () => {
    const pairs = [
      [40, 50],
      [40, 51],
      [18, 12],
      [10, 12],
      [5, 7],
      [0.25, 5 / 12],
      [0.25, 0.5],
    ];
    expect(pairs.map(([a, b]) => isLikeAge(a, b))).toEqual([true, false, false, true, false, true, false]);
  });
});

describe('groups', () => {
  const filter = { channel: null, stage: null };
  const [drug, placebo] = [{ group: 'drug' }, { group: 'placebo' }];

  it('counts a patient once in each, and no excluded study', () => {
    const nights = [
      nightOf('a', 1, { covariates: placebo }),
      nightOf('a', 4, { covariates: drug, start: '2024-02-01' }),
      nightOf('a', 9, { covariates: drug, start: '2024-03-01' }),
      nightOf('b', 6, { covariates: drug }),
      nightOf('c', 99, { covariates: { ...drug, excluded: 'fever' }, sensitivity: 80 }),
    ];
    expect(summariseGroups(nights, filter).summaries).toMatchObject([
      { group: 'drug', patients: 2, quartiles: { 0: [4.5, 5, 5.5] } },
      { group: 'placebo', patients: 1, quartiles: { 0: [1, 1, 1] } },
    ]);
  });

  it('has no medians where the methods differ, and the methods say so', () => {
    const nights = [nightOf('a', 1, { covariates: placebo }), nightOf('b', 4, { covariates: drug, sensitivity: 60 })];
    expect(summariseGroups(nights, filter).summaries).toEqual([]);
    expect(writeMethods(nights)).toMatch(/2 methods were used.*sensitivity 50.*sensitivity 60.*arXiv/s);
  });

  it('does not take "no" for a reason to exclude', () => {
    expect(
      changeCovariates({ dose: '5' }, [
        ['Exclude', 'No'],
        ['GROUP', ' a '],
        ['dose', ''],
      ]),
    ).toEqual({ group: 'a' });
  });
});

describe('a pasted table', () => {
  const study = (id, name, code) => ({ id, name, fileName: `${name}.edf`, patient: { code } });
  const studies = [study(1, 'one', 'P1'), study(2, 'two', 'P1'), study(3, 'P2', 'P3'), study(4, 'four', 'P2')];

  it("finds studies by name, file or patient, and names the rows that it can't place", () => {
    const text = 'id\tGroup\tdose\nP1\tcontrols\t\nC:\\edf\\FOUR.edf\tpatients\t20\nnine\tcontrols\t1\n';
    const { changes, unmatched } = readCovariateTable(text, studies);
    expect(Object.fromEntries(changes)).toEqual({
      1: [['group', 'controls']],
      2: [['group', 'controls']],
      4: [
        ['group', 'patients'],
        ['dose', '20'],
      ],
    });
    expect(unmatched).toEqual(['nine']);
  });

  it.each([
    ['id\tgroup\nP2\ta', 'more than one study'],
    ['id\tgroup\nP1\ta\ntwo\tb', 'two values of "group"'],
    ['one\ta\ntwo\tb', 'a row of headings'],
  ])('refuses to guess at %j', (text, cause) => {
    expect(() => readCovariateTable(text, studies)).toThrow(cause);
  });
});

it('gives an ICC that falls where one side counts more throughout', () => {
  const pairs = (shift) => [1, 2, 3, 4].map((reference) => ({ reference, candidate: reference + shift }));
  expect(intraclassCorrelation(pairs(0))).toBe(1);
  // The mean squares are 10/3 for people, 8 for sides and 0 for error.
  expect(intraclassCorrelation(pairs(2))).toBeCloseTo(10 / 3 / (10 / 3 + 4), 12);
  expect(intraclassCorrelation(pairs(0).slice(0, 2))).toBeNull();
});
