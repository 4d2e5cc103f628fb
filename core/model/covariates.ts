// What a researcher says of a study: its group, why it is excluded, and any other columns.

/** By the column's name. No value is empty. */
export type Covariates = Record<string, string>;

export type Covariate = [name: string, value: string];

/** The columns that mean something to the program, with the headings that people give them. */
const KNOWN_HEADINGS = {
  group: /^groups?$/,
  excluded: /^(exclude|excluded|exclusion)(reason)?$/,
  age: /^age(in)?(years?|yrs?|y)?$/,
  sex: /^sex$/,
};

const NOT_EXCLUDED = /^(no?|false|0|na|n\/a|none|-)$/i;
const OLDEST_YEARS = 115;

export function nameCovariate(heading: string): string {
  const letters = heading.toLowerCase().replace(/[\s_().,-]/g, '');
  const [known] = Object.entries(KNOWN_HEADINGS).find(([, pattern]) => pattern.test(letters)) ?? [];
  return known ?? heading.trim();
}

/** `earlier` with the changes, in which an empty value takes its column away. */
export function changeCovariates(earlier: Covariates, changes: readonly Covariate[]): Covariates {
  const all = new Map(Object.entries(earlier));
  for (const [heading, text] of changes) {
    const [name, value] = [nameCovariate(heading), text.trim()];
    if (value === '' || (name === 'excluded' && NOT_EXCLUDED.test(value))) all.delete(name);
    else if (name !== '') all.set(name, value);
  }
  return Object.fromEntries(all);
}

type Described = { covariates?: Covariates };

export function readCovariate({ covariates = {} }: Described, name: string): string | null {
  return Object.hasOwn(covariates, name) ? covariates[name] : null;
}

export function findGroup(study: Described): string | null {
  return readCovariate(study, 'group');
}

/** An excluded study stays in the exported tables, with its reason, and is in no plot or pooled figure. */
export function isIncluded(study: Described): boolean {
  return readCovariate(study, 'excluded') === null;
}

/** It stands in for the patient's dates, which a research recording often lacks. */
export function readGivenAgeMonths(study: Described): number | null {
  const text = readCovariate(study, 'age')?.replace(',', '.') ?? '';
  return /^\d+(\.\d+)?$/.test(text) && Number(text) < OLDEST_YEARS ? Math.floor(12 * Number(text) + 1e-9) : null;
}

export function listGroups(studies: readonly Described[]): string[] {
  return [...new Set(studies.flatMap((study) => findGroup(study) ?? []))].sort(new Intl.Collator('en').compare);
}

export function listCovariateNames(studies: readonly Described[]): string[] {
  return [...new Set(studies.flatMap(({ covariates = {} }) => Object.keys(covariates)))];
}

/** The columns that could hold anything, such as a hospital number. An anonymous export asks before it includes them. */
export function listFreeColumns(studies: readonly Described[]): string[] {
  return listCovariateNames(studies).filter((name) => !Object.hasOwn(KNOWN_HEADINGS, name));
}

/** The group always stays. The age and the sex are given with the patient, and a reason for exclusion is withheld. */
export function anonymiseCovariates(study: Described, withFreeColumns: boolean): Covariates {
  const kept = ['group', ...(withFreeColumns ? listFreeColumns([study]) : [])];
  return changeCovariates({}, [
    ...kept.map((name): Covariate => [name, readCovariate(study, name) ?? '']),
    ['excluded', isIncluded(study) ? '' : 'yes'],
  ]);
}
