// What a cohort's tables say of each study: whose night it is, its group and its other columns.
import { greatest, groups } from 'd3-array';
import { isIncluded, listCovariateNames, readCovariate } from '../../model/covariates.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import { warnOfUnlikeMethods, warnOfUnlikeTime } from '../cohort-cautions.ts';
import { groupByPatient, placeNight } from '../patient-nights.ts';
import { nameCountedTime, type StudyFigures } from '../study-figures.ts';
import { textual } from './table.ts';

export interface StudyRow extends StudyFigures {
  warning: string;
  night: number | null;
}

export const PATIENT_COLUMNS: DefinedColumn<StudyRow>[] = [
  textual('patient', "The patient's name.", (row) => row.patient?.name || null),
  textual('patient_id', "The patient's code.", (row) => row.patient?.code || null),
  textual(
    'patient_key',
    "The same for all of one patient's nights, in an anonymous table too.",
    (row) => row.patient?.key ?? null,
  ),
  numeric('night', '', 0, "Its place by date among the patient's nights in this table, from 1.", (row) => row.night),
  textual('date', 'The day on which the recording began.', (row) => row.patient?.start?.slice(0, 10) ?? null),
  numeric(
    'age',
    'years',
    2,
    'The age on that day: whole months over 12. If anonymous, whole years up to 90.',
    ({ patient }) => (typeof patient?.ageMonths === 'number' ? patient.ageMonths / 12 : null),
  ),
  textual('sex', "The patient's sex: F or M.", (row) => row.patient?.sex),
  textual('group', "The study's group.", (row) => readCovariate(row, 'group')),
  textual('excluded', 'Why the study is excluded. Empty if it is not.', (row) => readCovariate(row, 'excluded')),
];

export function listStudyRows(nights: readonly StudyFigures[]): StudyRow[] {
  const places = new Map(groupByPatient(nights).flatMap((own) => own.map((night) => [night, placeNight(night, own)])));
  const included = nights.filter(isIncluded);
  const all = included.length > 1 ? included.flatMap(({ channels }) => channels) : [];
  const [unlike, unlikeTime] = [warnOfUnlikeMethods(all), warnOfUnlikeTime(all)];
  const usualTime = unlikeTime && greatest(groups(all, nameCountedTime), ([, some]) => some.length)?.[0];
  return nights.map((night) => {
    const isUnusual = night.channels.some((result) => nameCountedTime(result) !== usualTime);
    const warning = [...(night.cautions ?? []), unlike, isUnusual && unlikeTime].filter(Boolean).join(' ');
    return { ...night, warning, night: places.get(night) ?? null };
  });
}

/** One whose name the table already has takes the prefix "given_", so that neither hides the other. */
export function listCovariateColumns(
  nights: readonly StudyFigures[],
  others: readonly { name: string }[],
): DefinedColumn<StudyRow>[] {
  const taken = new Set(others.map(({ name }) => name.toLowerCase()));
  const names = listCovariateNames(nights).filter((name) => name !== 'group' && name !== 'excluded');
  return names.map((name) => {
    let heading = name;
    while (taken.has(heading.toLowerCase())) heading = `given_${heading}`;
    taken.add(heading.toLowerCase());
    const value = (row: StudyRow): string | number | null => {
      const text = readCovariate(row, name);
      // A code such as "007" stays text.
      return text !== null && String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
    };
    return { name: heading, unit: '', definition: 'As it was given for the study.', value };
  });
}
