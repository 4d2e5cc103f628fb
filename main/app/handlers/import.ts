import type { RouteName } from '../../../core/contract/index.ts';
import type { ImportPlan } from '../../../core/contract/intake.ts';
import type { ScoringFiles } from '../../storage/files/files-to-read.ts';
import { readLayouts, rememberLayouts } from '../../storage/project/tables/layouts.ts';
import { studyRows, readRecordingInfo, studyRow } from '../../storage/project/tables/studies.ts';
import { readTakenFiles } from '../../storage/project/tables/taken-files.ts';
import type { ChosenFiles } from '../chosen-files.ts';
import type { Handlers } from '../gateway.ts';
import { queueAttaching, queueImport } from '../study-jobs.ts';

export const importHandlers: Handlers<Extract<RouteName, `import.${string}`>> = {
  'import.choose': async ({ what }, { dialogs, files }) => {
    if (what === 'files') return files.addAll(await dialogs.open({ title: 'Import files', many: true }));
    const folder = await dialogs.folder('Import a folder');
    return folder ? files.addAll([folder]) : [];
  },
  'import.preview': async (requests, { currentOrNull, files, quick }) => {
    const located = requests.map((request) => withPath(files, request));
    const studies = currentOrNull ? studyRows(currentOrNull.project) : [];
    const contents = await quick.run('previewFiles', { files: located, studies });
    return contents.map((content, i) => ({ file: files.add(located[i].path), ...content }));
  },
  'import.neighbours': async (request, { files, quick }) => {
    const [recordings, chosen] = [request.recordings, request.chosen].map((tokens) =>
      tokens.map((token) => files.pathOf(token)),
    );
    const { rivals, beside } = await quick.run('findNeighbours', { recordings, chosen });
    return {
      rivals,
      beside: beside.flatMap((paths, i) =>
        paths.map((file) => ({ recording: request.recordings[i], file: files.add(file) })),
      ),
    };
  },
  'import.study': ({ studyId }, { current: { project } }) => {
    const row = studyRow(project, studyId);
    return { name: row.name, info: readRecordingInfo(project, row), files: readTakenFiles(project, studyId) };
  },
  'import.layouts': (_, { currentOrNull }) => (currentOrNull ? readLayouts(currentOrNull.project) : []),
  'import.remember': (layouts, { current }) => rememberLayouts(current.project, layouts),
  'import.start': ({ plans, detect }, workspace) => {
    const { files } = workspace;
    const requests = plans.map((plan) => ({
      recording: withPath(files, plan.recording),
      channels: plan.channels,
      ...locateScoringFiles(files, plan),
    }));
    return plans.map(({ estimateSleep, byAge }, i) =>
      queueImport(workspace, requests[i], detect && { derivations: {}, settings: detect, estimateSleep, byAge }),
    );
  },
  'import.attach': (request, workspace) =>
    queueAttaching(workspace, request.studyId, locateScoringFiles(workspace.files, request)),
};

function withPath<Request extends { token: string }>(files: ChosenFiles, request: Request): Request & { path: string } {
  return { ...request, path: files.pathOf(request.token) };
}

function locateScoringFiles(
  files: ChosenFiles,
  { hypnogram, labels }: Pick<ImportPlan, 'hypnogram' | 'labels'>,
): ScoringFiles {
  return { hypnogram: hypnogram && withPath(files, hypnogram), labels: labels.map((file) => withPath(files, file)) };
}
