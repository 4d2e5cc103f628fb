// Warnings that a run's limits do not suit the patient.
import { byOnset } from '../model/events.ts';
import type { ChannelDetection, Detection, DetectionSettings, QualityNote, RunFindings } from '../model/spindle.ts';
import { neededSensitivity } from './certainty.ts';
import { durationLimits } from './detectors.ts';
import { withoutOverlaps } from './keep.ts';

/** The fewest bursts for a warning, and the fewest for each kept spindle that is as clear. */
const MANY = { bursts: 10, tooLong: 0.15, besideBand: 0.5 };
/** In steps of sensitivity. Adults have many faint bursts of alpha beside the band, but few clear ones. */
const CLEAR_MARGIN = 30;
/** A peak below this may be alpha's. */
const FASTEST_ALPHA_HZ = 11;

/** `refused` are the refused bursts that were clear enough for the run's sensitivity. */
export function suggestSettings(
  { channel, candidates }: Pick<ChannelDetection, 'channel' | 'candidates'>,
  findings: Omit<RunFindings, 'quality'>,
  refused: readonly Detection[],
  settings: DetectionSettings,
): QualityNote[] {
  const [shortest, longest] = durationLimits(settings);
  const band = `${findings.bandHz.join(' to ')} Hz`;
  const countIfMany = (bursts: Detection[], share: number, sensitivity: number): number => {
    const count = withoutOverlaps(
      bursts.filter((burst) => neededSensitivity(burst) <= sensitivity).sort(byOnset),
    ).length;
    const kept = candidates.filter(({ minSensitivity }) => minSensitivity <= sensitivity).length;
    return count >= Math.max(MANY.bursts, share * kept) ? count : 0;
  };
  const long = refused.filter(
    ({ refusal, duration }) => duration > longest && refusal !== 'alpha' && refusal !== 'frequency',
  );
  const tooLong = countIfMany(long, MANY.tooLong, settings.sensitivity);
  const beside = refused.filter(({ refusal }) => refusal === 'frequency');
  const besideBand = countIfMany(beside, MANY.besideBand, Math.max(settings.sensitivity - CLEAR_MARGIN, 0));

  const notes: QualityNote[] = [];
  if (tooLong > 0) {
    const remedy = `If they are spindles, as an infant's can be, allow a longer duration (--duration ${shortest}-${longest < 10 ? 10 : 15}).`;
    notes.push({
      text: `${tooLong} clear bursts on ${channel} last over ${longest} s, and were not counted. ${remedy}`,
      headline: `Many bursts of over ${longest} s were not counted`,
    });
  }
  if (besideBand > 0 && !settings.autoBand) {
    const remedy =
      "If they are not alpha but spindles, as a child's can be, take the band from the night (--band auto).";
    notes.push({
      text: `${besideBand} clear bursts on ${channel} lie just outside ${band}, and were not counted. ${remedy}`,
      headline: `Many bursts just outside ${band} were not counted`,
    });
  }
  if (findings.slowHz !== null && findings.slowHz < FASTEST_ALPHA_HZ) {
    notes.push({
      text: `The slow spindles on ${channel} peak at ${findings.slowHz} Hz, where bursts of alpha count too. Look at some of them.`,
      headline: 'Bursts of alpha may be among the slow spindles',
    });
  }
  if (settings.autoBand && findings.slowHz === null && findings.fastHz === null) {
    notes.push({
      text: `No spindle frequency stood out on ${channel}, so the band stayed at ${band}.`,
      headline: null,
    });
  }
  return notes;
}
