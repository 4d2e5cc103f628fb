import { describe, expect, it } from 'vitest';
import { eventKind } from '../../../core/formats/vocabulary/event-names.ts';
import { findScoredKind } from '../../../core/formats/vocabulary/scored-kinds.ts';

const LABELS = {
  artifact: [
    'Artifact',
    'EEG artefact',
    'Artefakt',
    'BAD_movement',
    'bad',
    'Bad Interval',
    'SIGNAL-ARTIFACT',
    'Poor signal',
  ],
  arousal: [
    'ASDA arousal',
    'Arousal ()',
    'Micro-éveil',
    'AROUSAL-SPONT',
    'Arousal (ARO RES)',
    'Arousal resulting from respiratory effort',
    'Arousal associated with apnea',
  ],
  breathing: [
    'Obstructive Apnea',
    'Hypopnée',
    'A. Centrale',
    'APNEA-MIXED',
    'RERA',
    'Respiratory effort related arousal',
    'Hypopnea with arousal',
    'Hypopnea - Dur: 14.2 sec - Desat: 91%',
  ],
  desaturation: ['SpO2 desaturation', 'Désat', 'Relative Desaturation'],
  limb: ['Limb Movement (Left)', 'PLM', 'LM', 'PLM (Right)', 'Leg movement', 'Beinbewegung'],
  note: [
    'Snore',
    'MCAP-A1',
    'Body position: left',
    'no apnea',
    'artifact free',
    'BAD boundary',
    'Badge scanned',
    'Patient says he has apnea',
    '',
  ],
};

describe.each(Object.entries(LABELS))('the kind %s', (kind, labels) => {
  it.each(labels)('is that of "%s"', (label) => expect(findScoredKind(label)).toBe(kind));
});

it('goes by what a person said of a label, however it is typed', () => {
  const options = { eventKinds: { 'Wakeup K': 'arousal', Artifact: 'note' } };
  expect(['wakeup_k', 'ARTIFACT', 'Apnea'].map((label) => findScoredKind(label, options))).toEqual([
    'arousal',
    'note',
    'breathing',
  ]);
});

it('tells a remark on spindles from a mark of one', () => {
  const remarks = ['nice spindles here', 'spindles? pt on zolpidem', 'Many spindles seen in this epoch'];
  expect(remarks.map(eventKind)).toEqual(['other', 'other', 'other']);
  expect(['Fast spindle C3', 'SPINDLE - DUR: 1.2 SEC.', 'spindle (Anna)'].map(eventKind)).toEqual([
    'spindle',
    'spindle',
    'spindle',
  ]);
});
