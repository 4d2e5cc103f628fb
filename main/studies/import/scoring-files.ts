import type { Annotations } from '../../../core/formats/reading/annotations.ts';
import type { FileRecording } from '../../../core/formats/reading/recording.ts';
import { ownStages, placeScoredEvents, placeStages, withoutQuestions } from '../../../core/intake/place.ts';
import { holdsScoredEvents } from '../../../core/intake/roles.ts';
import { scorerSets, type ScorerSet } from '../../../core/intake/scorer-sets.ts';
import { scorerLabels } from '../../../core/intake/scorer.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import type { ScoredEvent } from '../../../core/model/scored-events.ts';
import type { Derivation } from '../../../core/model/signal.ts';
import { NO_STAGING, type Lights, type Staging } from '../../../core/model/staging.ts';
import type { ScoringFiles } from '../../storage/files/files-to-read.ts';
import { readAnnotations } from '../../storage/files/read.ts';
import { isOwnExport } from './recognise.ts';

/** A recording with its own annotations, or a study with the lights that those held. */
type Night = { info: RecordingInfo; lights?: Lights } & Partial<Pick<FileRecording, 'annotations'>>;

/** `warnings` are those of the stages and events. Each label set has its own. */
export interface ScoringContents extends Staging {
  /** Of the recording and of every file. */
  events: ScoredEvent[];
  labelSets: ScorerSet[];
  ownLights: Lights;
}

/**
 * A recording's stages, lights, scored events and scorers' spindles, on its time line. Every way to a study leads
 * through here. The recording's own annotations stand in for a hypnogram or its lights, and their spindles count as a
 * scorer's.
 */
export async function readScoringFiles(
  night: Night,
  { hypnogram, labels = [], fallback }: ScoringFiles,
): Promise<ScoringContents> {
  const own = night.annotations?.();
  let staging = own ? readOwnStaging(own, night.info) : NO_STAGING;
  const ownLights = night.lights ?? staging.lights;
  const info = { ...night.info, lights: ownLights };
  const labelSets = own ? readOwnSets(own, info, fallback) : [];
  let events = staging.events ?? [];
  if (hypnogram) {
    const annotations = await readAnnotations(hypnogram.path, hypnogram.options);
    const placed = placeStages(annotations, info);
    events = [...events, ...placed.events];
    staging = {
      hypnogram: placed.hypnogram,
      lights: orElse(placed.lights, ownLights),
      origin: { kind: 'file', fileName: annotations.fileName },
      warnings: [...(own?.warnings ?? []), ...placed.warnings],
    };
  }
  for (const { path, options, derivation } of labels) {
    const annotations = await readAnnotations(path, options);
    const isScorer = !holdsScoredEvents(annotations) || scorerLabels(annotations).spindles.length > 0;
    const caution = `${annotations.fileName}: Spindlescope wrote this file, so agreement with it is not agreement with a scorer.`;
    const cautions = (await isOwnExport(path, annotations)) ? [caution] : [];
    const sets = isScorer ? scorerSets(annotations, info, { derivation, fallback }) : [];
    labelSets.push(...sets.map((set) => ({ ...set, warnings: [...cautions, ...set.warnings] })));
    if (path === hypnogram?.path) continue;
    // A scorer's list does not decide the time in bed, though a system's list of events may.
    const placed = placeScoredEvents(isScorer ? withoutQuestions(annotations) : annotations, info);
    const said = sets.flatMap((set) => set.warnings);
    events = [...events, ...placed.events];
    staging = {
      ...staging,
      lights: isScorer ? staging.lights : orElse(staging.lights, placed.lights),
      warnings: [...staging.warnings, ...placed.warnings.filter((warning) => !said.includes(warning))],
    };
  }
  return { ...staging, events, labelSets, ownLights };
}

function orElse(lights: Lights, fallback: Lights): Lights {
  return lights.off === null && lights.on === null && !lights.breaks ? fallback : lights;
}

function readOwnStaging(own: Annotations, info: RecordingInfo): Staging {
  const stages = ownStages(own, info);
  return {
    ...stages,
    origin: stages.hypnogram.length > 0 ? { kind: 'file', fileName: info.fileName } : NO_STAGING.origin,
  };
}

/** The user did not ask for these labels, so the recording is not refused if they do not fit. */
function readOwnSets(own: Annotations, info: RecordingInfo, fallback?: Derivation): ScorerSet[] {
  if (!scorerLabels(own).spindles.some((spindle) => spindle.duration > 0)) return [];
  try {
    return scorerSets(own, info, { fallback });
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
