// What a figure rests on, and the one rule for whether figures may be subtracted, divided or pooled.
import { parseElectrodes } from '../channels/electrodes.ts';
import type { DetectionSettings, DetectorName } from '../model/spindle.ts';
import { DETECTOR_REVISIONS, FIRST_REVISED_VERSION } from '../spindles/revisions.ts';
import { LATER_ASPECTS, type DescribedSettings } from './settings.ts';

/** `version` is the package's, for the record. It is the detector's `revision` that must be alike. */
export type Method = DescribedSettings & { version: string; revision?: string };

export type ReviewState = 'automatic' | 'partly reviewed' | 'reviewed';

export interface Basis {
  channel: string;
  /** 'labelled' for a set that no detector had a part in. */
  review: ReviewState | 'labelled';
  detector: DetectorName | null;
  sensitivity: number | null;
  /** Absent from an export of the first release. */
  method?: Method;
  /**
   * The settings with which a fresh run finds the same. Absent from earlier releases' exports, and for a person's
   * labels.
   */
  settings?: DetectionSettings;
}

/** Two nights of a patient are subtracted, two channels of a night divided, and patients pooled. */
export type Operation = 'subtract' | 'divide' | 'pool';

export interface Likeness {
  /** Why the figures cannot be used together, each such as "band (11 to 16 Hz, 13 to 16 Hz)". Empty if they can. */
  obstacles: string[];
  /** The figures were not reviewed alike, so only the detector's own counts can be compared. */
  automaticOnly: boolean;
}

/** The figures must also be of one stage, or of the very same time: see `chooseSharedStage`. */
export function judgeLikeness(bases: readonly Basis[], operation: Operation): Likeness {
  const described = bases.map(listAspects);
  // An export of the first release knows only some aspects.
  const values = (aspect: string): string[] => [...new Set(described.flatMap((one) => one[aspect] ?? []))];
  // Another detector makes its other settings beside the point.
  const aspects = values('detector').length > 1 ? ['detector', 'stages'] : new Set(described.flatMap(Object.keys));
  const obstacles = [...aspects]
    .filter((aspect) => values(aspect).length > 1)
    .map((aspect) => `${aspect} (${values(aspect).join(', ')})`);
  if (operation === 'subtract' && bases.some((basis) => !findChannel([bases[0]], basis.channel))) {
    obstacles.unshift(`channel (${bases.map(({ channel }) => channel).join(', ')})`);
  }
  const reviews = new Set(bases.map(({ review }) => review));
  // Two partial reviews can never be assumed to be equally complete.
  return { obstacles, automaticOnly: bases.length > 1 && (reviews.size > 1 || reviews.has('partly reviewed')) };
}

/** Equal for two figures only where nothing in their methods keeps them from being pooled. */
export function formatMethod(basis: Basis): string {
  return Object.entries(listAspects(basis))
    .map(([aspect, value]) => `${aspect} ${value}`)
    .join('; ');
}

/** Whether a fresh run would find what this figure's detector found. */
export function isCurrentRevision(basis: Basis): boolean {
  return listAspects(basis).revision === String(DETECTOR_REVISIONS[basis.detector ?? '']);
}

/** Recorders spell one derivation in several ways. A lone electrode's reference is unknown, so its label must be equal. */
export function findChannel<Item extends { channel: string }>(items: readonly Item[], name: string): Item | undefined {
  const wanted = parseElectrodes(name);
  return (
    items.find(({ channel }) => channel === name) ??
    items.find(({ channel }) => {
      const { active, reference } = parseElectrodes(channel) ?? {};
      return wanted?.reference && active === wanted.active && reference === wanted.reference;
    })
  );
}

/** Equal for a derivation and its mirror, such as C3-M2 and C4-M1, which may be pooled over patients. */
export function nameSite(channel: string): string {
  const electrodes = parseElectrodes(channel);
  if (!electrodes) return channel;
  const site = `${electrodes.active}-${electrodes.reference ?? ''}`;
  return site.replace(/\d+/g, (number) => String(Math.ceil(Number(number) / 2)));
}

function listAspects({ method, detector, sensitivity }: Basis): Partial<Record<string, string>> {
  if (!method) return { detector: detector ?? 'a scorer', sensitivity: String(sensitivity ?? 'none') };
  const { version, revision, ...settings } = method;
  const implied = version === FIRST_REVISED_VERSION ? '1' : detector === null ? 'none' : `of version ${version}`;
  return { ...settings, ...LATER_ASPECTS, ...settings, revision: revision ?? implied };
}
