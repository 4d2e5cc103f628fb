import type { StudySummary } from '../../core/contract/studies.ts';
import { findSignature } from '../../core/model/signature.ts';
import { formatList } from '../../core/text/lists.ts';
import { countStudies, formatCount } from '../../core/text/numbers.ts';
import { call } from '../base/api.ts';
import { app } from '../base/application.svelte.ts';
import { attempt, messages } from '../base/messages.svelte.ts';
import { navigation } from '../navigation/navigation.svelte.ts';
import type { MenuItem } from '../design/menu.ts';
import { importing } from '../import/importing.svelte.ts';
import { askToBringBack, askToSend } from '../scorers/exchange-actions.ts';
import { listView } from './list-view.svelte.ts';
import { arrangeStudies } from './study-list.ts';

export function studyItems(study: StudySummary): MenuItem[] {
  const { id } = study;
  const whileUnlocked = findSignature(study) && { disabled: true, hint: 'Signed' };
  return [
    { label: 'Patient and details…', run: () => (navigation.dialog = { kind: 'details', studyId: id }) },
    { label: 'The patient’s nights', disabled: navigation.hides('patients'), run: () => navigation.showPatientOf(id) },
    { label: 'Add a hypnogram or labels…', run: () => importing.attachTo(id), ...whileUnlocked },
    {
      label: 'Detect spindles…',
      run: () => (navigation.dialog = { kind: 'detect', studyIds: [id] }),
      ...whileUnlocked,
    },
    { label: 'Send for scoring…', run: () => askToSend(id) },
    { label: 'Bring back a scoring…', run: () => askToBringBack(id), ...whileUnlocked },
  ];
}

/** The studies before and after this one, in the order of the list. */
export function neighbourItems({ id }: StudySummary): MenuItem[] {
  const order = arrangeStudies(app.studies ?? [], { ...listView, search: '', state: null }).map((study) => study.id);
  const item = (label: string, step: number): MenuItem => {
    const neighbour: number | undefined = order[order.indexOf(id) + step];
    return { label, disabled: neighbour === undefined, run: () => navigation.openStudy(neighbour) };
  };
  return [item('Previous study', -1), item('Next study', 1)];
}

export async function deleteStudies(studies: readonly StudySummary[]): Promise<void> {
  const one = studies.length === 1;
  const signed = studies.flatMap(({ signatures }) => signatures).length;
  const confirmed = await messages.confirm({
    title: one ? 'Delete this study?' : `Delete ${countStudies(studies.length)}?`,
    text:
      `${formatNames(studies)} will go to the bin${signed > 0 ? `, with ${formatCount(signed, 'signed report')}` : ''}. ` +
      `Until the bin is emptied, you can restore ${one ? 'it' : 'them'} whole.`,
    action: 'Delete',
    danger: true,
  });
  if (!confirmed) return;
  const token = app.project?.file.token;
  await attempt(async () => {
    for (const { id } of studies) {
      // In another project the same id is another patient's.
      if (app.project?.file.token !== token) return;
      if (navigation.studyId === id) navigation.dropStudy();
      await call('study.delete', { studyId: id });
    }
  });
}

function formatNames(studies: readonly StudySummary[]): string {
  const names = studies.slice(0, 5).map(({ name }) => `“${name}”`);
  const more = studies.length - names.length;
  return formatList(more > 0 ? [...names, `${more} more`] : names);
}
