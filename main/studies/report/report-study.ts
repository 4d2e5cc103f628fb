import { InputError } from '../../../core/model/input-error.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import { warnOfExports } from '../../../core/report/label-export.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { VERSION } from '../../../core/version.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import { studyFiles } from '../../storage/export/study-files.ts';
import { finishedStudy } from '../../storage/export/study-folder.ts';
import { openFileStudy } from './file-study.ts';
import type { StudyResult, StudyTask } from './study-task.ts';

/** Makes a study's files, and writes nothing. */
export async function reportStudy(task: StudyTask, onProgress?: (fraction: number) => void): Promise<StudyResult> {
  const { study, recipe, out, resume } = task;
  if (study.kind === 'file' && recipe.signedVersion !== undefined) {
    const remedy = 'Leave out --signed-version.';
    throw new InputError({ file: study.path, cause: "Only a project's studies are signed.", remedy });
  }
  const open =
    study.kind === 'file'
      ? await openFileStudy(study, task)
      : (await import('./project-study.ts')).openProjectStudy(study, recipe);
  try {
    const { identity, recording, options, origin, companions, leftOut = [] } = open;
    const inputs = computeDigest(JSON.stringify([VERSION, origin, options, recipe.formats]));
    const finished = resume ? finishedStudy(out, identity, inputs) : null;
    if (finished) {
      const { night } = finished;
      return { identity, inputs, night, files: null, companions, warnings: [...leftOut, ...(night.cautions ?? [])] };
    }
    if (open.signed) {
      const { night, files, warnings } = open.signed;
      return { identity, inputs, night, files, companions, warnings: [...(night.cautions ?? []), ...warnings] };
    }
    const resolved = resolveStudy(await open.record(onProgress));
    const report = buildReport(resolved, recording, options, await open.otherNights?.());
    const warnings = [
      ...leftOut,
      ...report.cautions,
      ...new Set([resolved.info, ...resolved.sets].flatMap((part) => part.warnings)),
      ...warnOfExports(report, recipe.formats),
    ];
    return {
      identity,
      inputs,
      night: report.night,
      files: await studyFiles(report, recipe.formats),
      companions,
      warnings,
    };
  } finally {
    open.close();
  }
}
