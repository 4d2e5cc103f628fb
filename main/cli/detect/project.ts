import { laboratorySettings } from '../../../core/calibration/laboratory.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { listCautions } from '../../../core/review/cautions.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { detectAndStore } from '../../studies/detect/detect-study.ts';
import { ownProject } from '../../storage/project/file/open.ts';
import type { Project } from '../../storage/project/project.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { loadStudy, studyRows, type StudyRow } from '../../storage/project/tables/studies.ts';
import { resolveSettings } from '../options/detect-options.ts';
import { chooseSearched } from '../../../core/intake/channels.ts';
import { readSettings } from '../../storage/project/tables/settings.ts';
import { printSummary, type FoundSummary } from './summary.ts';
import { tabulate } from './tables.ts';
import type { DetectCommandFlags } from './flags.ts';
import { forEachNamed } from '../batch.ts';
import { printable, printJson, printWarnings, withProgress } from '../output.ts';
import { writePreset } from '../options/presets.ts';
import { chooseStudies } from '../options/study-option.ts';

interface StudyResult {
  id: number;
  study: string;
  channels: FoundSummary[];
  warnings: string[];
}

const UNSTAGED =
  'There are no sleep stages, so the whole recording was searched. Import a hypnogram, or else add --estimate-sleep.';

/** Each run is stored as new label sets, so no review is touched. */
export async function detectInProject(file: string, flags: DetectCommandFlags): Promise<void> {
  if (flags.hypnogram !== undefined) {
    throw new InputError({
      file,
      cause: "A project's studies have their own stages.",
      remedy: 'Leave out --hypnogram.',
    });
  }
  const { project, release } = await ownProject(file);
  try {
    const settings = await resolveSettings(flags, laboratorySettings(readSettings(project)));
    const studies = chooseStudies(file, studyRows(project), flags.study);
    if (studies.length > 1 && (flags.out ?? flags.artifactsOut ?? flags.slowOscillationsOut)) {
      const remedy = 'Choose it with --study, or use the report command for all of them.';
      throw new InputError({ file, cause: 'A table is written for one study at a time.', remedy });
    }
    const results = await forEachNamed(studies, (study) => detectOne(project, study, settings, flags));
    if (flags.savePreset) writePreset(flags.savePreset, settings);
    if (flags.json) printJson({ settings, studies: results });
  } finally {
    await release();
  }
}

async function detectOne(
  project: Project,
  { id, name }: StudyRow,
  settings: DetectionSettings,
  flags: DetectCommandFlags,
): Promise<StudyResult> {
  const recording = studyRecording(project, id);
  const request = {
    studyId: id,
    derivations: chooseSearched(recording.info, resolveStudy(loadStudy(project, id)).sets, flags),
    settings,
    purpose: 'unless reviewed' as const,
    estimateSleep: flags.estimateSleep,
    threads: flags.threads,
  };
  const searched = await withProgress(name, (onProgress) => detectAndStore(request, { project, onProgress }));
  const channels = tabulate(recording, searched, settings, flags);
  const warnings = [
    searched.namedStages.length === 0 ? UNSTAGED : [],
    ...listCautions(resolveStudy(loadStudy(project, id))),
    ...searched.detections.map((each) => each.warnings),
  ].flat();
  printWarnings(warnings.map((warning) => `${name}: ${warning}`));
  if (!flags.json) {
    console.log(printable(name));
    printSummary(channels, settings);
  }
  return { id, study: name, channels, warnings };
}
