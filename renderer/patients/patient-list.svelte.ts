import type { StoredPatient } from '../../core/model/patient.ts';
import { namePatient } from '../../core/patients/identity.ts';
import { call } from '../base/api.ts';
import { app } from '../base/application.svelte.ts';
import { Loaded } from '../base/loaded.svelte.ts';
import { sortRows } from '../design/sorting.ts';
import { matchesSearch } from '../studies/study-list.ts';

/** The open project's patients. */
class PatientList {
  readonly listing = new Loaded<StoredPatient[]>();
  readonly all = $derived(sortRows(this.listing.value ?? [], titlePatient, false));
  readonly doubtful = $derived(this.all.filter(({ possiblyIds }) => possiblyIds.length > 0));

  refresh(): Promise<void> {
    return this.listing.load(() => call('patients.list'));
  }

  search(words: string): StoredPatient[] {
    return this.all.filter((patient) => matchesSearch(titlePatient(patient), words));
  }
}

export const patients = new PatientList();

/** A patient with neither name nor ID is named after a study. */
export function titlePatient({ details, studyIds }: StoredPatient): string {
  return namePatient(details) || `Unnamed (${app.studyWithId(studyIds[0])?.name ?? ''})`;
}
