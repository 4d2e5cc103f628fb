import type { ReferenceGroup } from '../../../../core/report/reference.ts';
import type { ProjectSettings } from '../../../../core/contract/settings.ts';
import {
  derivationColumns,
  derivationFrom,
  detectionColumns,
  detectionFrom,
  type DerivationColumns,
  type DetectionColumns,
} from './columns.ts';
import type { Project } from '../project.ts';

type SettingsRow = Omit<ProjectSettings, 'montages' | 'presets' | 'detection' | 'omittedSections'> & {
  detection: string | null;
  omittedSections: string;
};

export function readSettings(project: Project): ProjectSettings {
  verifySettings(project);
  const [row] = project.all<SettingsRow>(
    'SELECT laboratory, logo, paper, omittedSections, detection, lastStudyId FROM settings',
  );
  const montages = project.all<{ id: number; name: string }>('SELECT * FROM montages ORDER BY id');
  const traces = 'SELECT * FROM montageTraces WHERE montageId = ? ORDER BY rowid';
  const presets = project.all<{ name: string } & DetectionColumns>('SELECT * FROM presets ORDER BY rowid');
  return {
    ...row,
    omittedSections: JSON.parse(row.omittedSections),
    detection: row.detection === null ? null : JSON.parse(row.detection),
    montages: montages.map(({ id, name }) => ({
      name,
      derivations: project.all<DerivationColumns>(traces, id).map(derivationFrom),
    })),
    presets: presets.map((preset) => ({ name: preset.name, settings: detectionFrom(preset) })),
  };
}

function verifySettings(project: Project): void {
  project.verify('settings', 1);
  project.verify('presets', 0);
  for (const id of project.checksums.listOwners('montages')) {
    for (const table of ['montages', 'montageTraces']) project.verify(table, id);
  }
}

export function changeSettings(project: Project, changes: Partial<ProjectSettings>): Promise<void> {
  return project.write(() => {
    for (const column of ['laboratory', 'logo', 'paper'] as const) {
      if (changes[column] !== undefined) project.run(`UPDATE settings SET ${column} = ?`, changes[column]);
    }
    if (changes.detection !== undefined) {
      project.run('UPDATE settings SET detection = ?', changes.detection && JSON.stringify(changes.detection));
    }
    if (changes.omittedSections) {
      project.run('UPDATE settings SET omittedSections = ?', JSON.stringify(changes.omittedSections));
    }
    if (changes.lastStudyId !== undefined) {
      project.run('UPDATE settings SET lastStudyId = (SELECT id FROM studies WHERE id = ?)', changes.lastStudyId);
    }
    if (changes.montages) replaceMontages(project, changes.montages);
    if (changes.presets) replacePresets(project, changes.presets);
  });
}

/** The name of one of the project's groups, a group that came from a file, or null. */
export type ReferenceChoice = string | ReferenceGroup | null;

export function readReferenceChoice(project: Project): ReferenceChoice {
  project.verify('settings', 1);
  return JSON.parse(project.get<{ reference: string | null }>('SELECT reference FROM settings')?.reference ?? 'null');
}

export async function chooseReference(project: Project, choice: ReferenceChoice): Promise<void> {
  await project.write(() => project.run('UPDATE settings SET reference = ?', JSON.stringify(choice)));
}

function replaceMontages(project: Project, montages: ProjectSettings['montages']): void {
  project.run('DELETE FROM montages');
  for (const { name, derivations } of montages) {
    const montageId = project.insert('montages', { name });
    for (const derivation of derivations)
      project.insert('montageTraces', { montageId, ...derivationColumns(derivation) });
  }
}

function replacePresets(project: Project, presets: ProjectSettings['presets']): void {
  project.run('DELETE FROM presets');
  for (const { name, settings } of presets) project.insert('presets', { name, ...detectionColumns(settings) });
}
