import { statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { nameStages } from '../../../core/model/staging.ts';
import { openRecording, type OpenRecording } from '../../storage/files/read.ts';
import { detectChannels } from '../../studies/detect/detect-channels.ts';
import { isProjectFile } from '../../storage/project/file/identity.ts';
import { resolveSettings } from '../options/detect-options.ts';
import { chooseDerivations } from '../../../core/channels/choice.ts';
import { chooseSearched, namesChannels } from '../../../core/intake/channels.ts';
import { estimateStaging } from '../../../core/staging/estimated-staging.ts';
import { nameHypnogramBeside } from '../../studies/import/assign-file-roles.ts';
import { readScoringFiles } from '../../studies/import/scoring-files.ts';
import { printSummary } from './summary.ts';
import { tabulate } from './tables.ts';
import type { DetectCommandFlags } from './flags.ts';
import { printJson, printWarnings, withProgress } from '../output.ts';
import { toReadOptions } from '../options/read-options.ts';

export async function runDetect(file: string, flags: DetectCommandFlags): Promise<void> {
  const { out, artifactsOut, slowOscillationsOut, savePreset } = flags;
  checkOutputs([out, artifactsOut, slowOscillationsOut], [file, flags.hypnogram, flags.preset]);
  checkOutputs([savePreset], [file, flags.hypnogram, out, artifactsOut, slowOscillationsOut]);
  if (isProjectFile(file)) return (await import('./project.ts')).detectInProject(file, flags);
  if (flags.study) throw new InputError({ file, cause: 'This is not a project.', remedy: 'Leave out --study.' });
  const recording = openRecording(file, toReadOptions(flags));
  try {
    await detectIn(recording, file, flags);
  } finally {
    recording.close();
  }
}

async function detectIn(recording: OpenRecording, file: string, flags: DetectCommandFlags): Promise<void> {
  const { info } = recording;
  const options = toReadOptions(flags);
  const settings = await resolveSettings(flags);
  const given = await readScoringFiles(recording, {
    hypnogram: flags.hypnogram === undefined ? null : { path: flags.hypnogram, options },
    fallback: namesChannels(flags) ? chooseDerivations(info, flags)[0] : undefined,
  });
  const derivations = chooseSearched(info, given.labelSets, flags);
  const estimated = flags.estimateSleep === true && given.hypnogram.length === 0;
  const {
    hypnogram,
    lights,
    origin,
    warnings: stageWarnings,
  } = estimated ? estimateStaging(recording, { fallback: derivations[0], stages: settings.stages, given }) : given;
  const source = { kind: 'file', path: file, options } as const;
  const detections = await withProgress(info.fileName, (onProgress) =>
    detectChannels(source, derivations, hypnogram, settings, {
      threads: flags.threads,
      lights,
      keptOnly: true,
      onProgress,
    }),
  );
  const summaries = tabulate(
    recording,
    { namedStages: nameStages(hypnogram, origin), derivations, detections },
    settings,
    flags,
  );
  if (flags.savePreset) (await import('../options/presets.ts')).writePreset(flags.savePreset, settings);

  const beside = flags.hypnogram === undefined ? await nameHypnogramBeside(file) : null;
  const unstaged = hypnogram.length === 0 ? [UNSTAGED] : [];
  const warnings = [
    ...info.warnings,
    ...stageWarnings,
    ...unstaged,
    ...(beside ? [beside] : []),
    ...detections.flatMap((each) => each.warnings),
  ];
  printWarnings(warnings);
  if (flags.json) printJson({ recording: info.fileName, settings, channels: summaries, warnings });
  else printSummary(summaries, settings);
}

const UNSTAGED =
  'There are no sleep stages, so the whole recording was searched. Add --hypnogram, or else --estimate-sleep.';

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
