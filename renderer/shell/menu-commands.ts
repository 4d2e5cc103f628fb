import type { MenuCommand } from '../../core/contract/index.ts';
import { importing } from '../import/importing.svelte.ts';
import { navigation } from '../navigation/navigation.svelte.ts';
import { projects } from '../base/projects.svelte.ts';

/** The open study answers undo and redo itself. */
const COMMANDS: Partial<Record<MenuCommand, () => unknown>> = {
  openSample: projects.openSample,
  importFiles: () => importing.choose('files'),
  importFolder: () => importing.choose('folder'),
  detect: () => navigation.askToDetect(),
  settings: () => (navigation.dialog = { kind: 'settings' }),
  backups: () => (navigation.dialog = { kind: 'backups' }),
  rescue: () => (navigation.dialog = { kind: 'rescue' }),
  bin: () => (navigation.dialog = { kind: 'bin' }),
  log: () => (navigation.dialog = { kind: 'log' }),
  showStudies: () => navigation.show('studies'),
  showReview: () => navigation.show('review'),
  showComparison: () => navigation.show('comparison'),
  showReport: () => navigation.show('report'),
  showCohort: () => navigation.show('cohort'),
  showPatients: () => navigation.show('patients'),
  showKeys: () => {
    if (navigation.screen !== 'review') navigation.dialog = { kind: 'keys' };
  },
};

/** A dialog is modal to the native menu too, so that no command throws away what was typed in it. */
export function runMenuCommand(command: MenuCommand): void {
  if (!document.querySelector('dialog:modal')) COMMANDS[command]?.();
}
