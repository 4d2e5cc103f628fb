// The name under which a signed report goes to the hospital's record.

export const NAME_FIELDS = ['id', 'order', 'date', 'version', 'study'] as const;
export type NameFields = Record<(typeof NAME_FIELDS)[number], string>;

export const STANDARD_PATTERN = '{id}_{order}_{date}_v{version}';

const FIELD = /\{([^{}]*)\}/g;

/** Null for a pattern that can be used. */
export function findPatternFault(pattern: string): string | null {
  const fields = [...pattern.matchAll(FIELD)].map(([, field]) => field);
  const unknown = fields.find((field) => !NAME_FIELDS.some((known) => known === field));
  if (unknown !== undefined) return `There is no field {${unknown}}.`;
  if (/[{}\\/:*?"<>|]/.test(pattern.replace(FIELD, '')))
    return 'A file’s name cannot have any of { } \\ / : * ? " < > |';
  if (fields.some((field) => ['id', 'order', 'study'].includes(field))) return null;
  return 'The name must say whose report it is, with {id}, {order} or {study}.';
}

/** An empty field leaves its separators, so that a program which splits the name finds each field in its place. */
export function fillPattern(pattern: string, fields: NameFields): string {
  return pattern.replace(FIELD, (_, field: keyof NameFields) => fields[field]);
}
