import { statSync } from 'node:fs';
import path from 'node:path';
import { laboratorySettings } from '../../../core/method/settings.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { listCautions } from '../../../core/review/cautions.ts';
import { countEvents, describeEventEffects, type EventCount } from '../../../core/review/event-summary.ts';
import { isProjectFile } from '../../storage/project/file/identity.ts';
import { detectSpindles } from '../../studies/detect/detect-study.ts';
import { nameHypnogramBeside } from '../../studies/import/assign-file-roles.ts';
import { withLooseStudy } from '../../studies/loose-study.ts';
import type { StudyStore } from '../../studies/store.ts';
import { forEachNamed } from '../batch.ts';
import { goesByAge, resolveSettings } from '../options/detect-options.ts';
import { toReadOptions } from '../options/read-options.ts';
import { chooseStudies } from '../options/study-option.ts';
import { printable, printJson, printWarnings, withProgress } from '../output.ts';
import type { DetectCommandFlags } from './flags.ts';
import { printSummary, tabulate, type FoundSummary } from './tables.ts';

interface Found {
  settings: DetectionSettings;
  channels: FoundSummary[];
  scoredEvents: EventCount[];
  cautions: string[];
  /** The warnings, with the cautions among them. */
  warnings: string[];
}

export async function runDetect(file: string, flags: DetectCommandFlags): Promise<void> {
  const { out, artifactsOut, slowOscillationsOut, savePreset } = flags;
  checkOutputs([out, artifactsOut, slowOscillationsOut], [file, flags.hypnogram, flags.preset]);
  checkOutputs([savePreset], [file, flags.hypnogram, out, artifactsOut, slowOscillationsOut]);
  const settings = await (isProjectFile(file) ? detectInProject(file, flags) : detectInFile(file, flags));
  if (savePreset) (await import('../../storage/files/presets.ts')).writePreset(savePreset, settings);
}

async function detectInFile(file: string, flags: DetectCommandFlags): Promise<DetectionSettings> {
  if (flags.study) throw new InputError({ file, cause: 'This is not a project.', remedy: 'Leave out --study.' });
  const { hypnogram = null } = flags;
  const [name, settings] = [path.basename(file), await resolveSettings(flags)];
  const files = { path: file, name, hypnogram, labels: [], reading: toReadOptions(flags), channels: flags };
  const found = await withLooseStudy(files, (store) => detect(store, name, settings, flags));
  const beside = hypnogram === null ? await nameHypnogramBeside(file) : null;
  if (beside) found.warnings.push(beside);
  printWarnings(found.warnings);
  if (flags.json) printJson({ recording: name, ...found });
  else printSummary(found.channels, found.settings, found.scoredEvents);
  return found.settings;
}

/** Each run is stored as new label sets, so no review is touched. */
async function detectInProject(file: string, flags: DetectCommandFlags): Promise<DetectionSettings> {
  if (flags.hypnogram !== undefined) {
    const remedy = 'Leave out --hypnogram.';
    throw new InputError({ file, cause: "A project's studies have their own stages.", remedy });
  }
  const { projectStudy } = await import('../../studies/project-study.ts');
  const { readSettings } = await import('../../storage/project/tables/settings.ts');
  const { studyRows } = await import('../../storage/project/tables/studies.ts');
  const { project, release } = await (await import('../../storage/project/file/open.ts')).ownProject(file);
  try {
    const settings = await resolveSettings(flags, laboratorySettings(readSettings(project)));
    const chosen = chooseStudies(file, studyRows(project), flags.study);
    if (chosen.length > 1 && (flags.out ?? flags.artifactsOut ?? flags.slowOscillationsOut)) {
      const remedy = 'Choose it with --study, or use the report command for all of them.';
      throw new InputError({ file, cause: 'A table is written for one study at a time.', remedy });
    }
    const studies = await forEachNamed(chosen, async ({ id, name }) => {
      const found = await detect(projectStudy(project, id), name, settings, flags);
      printWarnings(found.warnings.map((warning) => `${name}: ${warning}`));
      if (!flags.json) {
        console.log(printable(name));
        printSummary(found.channels, found.settings, found.scoredEvents);
      }
      return { id, study: name, ...found };
    });
    if (flags.json) printJson({ settings, studies });
    return settings;
  } finally {
    await release();
  }
}

async function detect(
  store: StudyStore,
  title: string,
  wanted: DetectionSettings,
  flags: DetectCommandFlags,
): Promise<Found> {
  const { channel, allEeg, estimateSleep, threads } = flags;
  const request = { derivations: { channel, allEeg }, settings: wanted, estimateSleep, byAge: goesByAge(flags) };
  const { study, runs, settings } = await withProgress(title, (onProgress) =>
    detectSpindles(store, { ...request, purpose: 'unless reviewed' }, { threads, onProgress }),
  );
  const remedy = store.source.kind === 'file' ? 'Add --hypnogram, or else' : 'Import a hypnogram, or else add';
  const unstaged = `There are no sleep stages, so the whole recording was searched. ${remedy} --estimate-sleep.`;
  const cautions = listCautions(study);
  const channels = tabulate(store.recording, study, runs, flags);
  const inEvents = channels.flatMap(({ channel, eventEffects }) => {
    const effect = describeEventEffects(eventEffects);
    return effect ? `${channel}: ${effect}` : [];
  });
  const warnings = [
    ...study.info.warnings,
    ...(study.hypnogram.length === 0 ? [unstaged] : []),
    ...cautions,
    ...inEvents,
    ...runs.flatMap((run) => run.warnings),
  ];
  return {
    settings,
    channels,
    scoredEvents: countEvents(study),
    cautions,
    warnings: [...new Set(warnings)],
  };
}

/** No output may be one of the `others`, nor another output, under any name or link. */
function checkOutputs(outputs: (string | undefined)[], others: (string | undefined)[]): void {
  const taken = others.flatMap((file) => (file === undefined ? [] : identifyFile(file)));
  for (const file of outputs) {
    if (file === undefined) continue;
    if (taken.includes(identifyFile(file))) {
      const cause = 'This run already reads or writes this file, so it would be overwritten.';
      throw new InputError({ file, cause, remedy: 'Choose another name for the output.' });
    }
    taken.push(identifyFile(file));
  }
}

function identifyFile(file: string): string {
  try {
    const { dev, ino } = statSync(file, { bigint: true });
    // Some network drives number every file 0.
    return ino === 0n ? path.resolve(file) : `${dev} ${ino}`;
  } catch {
    return path.resolve(file);
  }
}
