const STAGE_WORDS = 'hypno(?:gramm?[ea]?|grams)?|hyp|(?:sleep)?(?:stages?|staging|profile)|schlafprofil|stadien';
const SPINDLE_WORDS = '(?:sleep)?spindles?|spindeln?|fuseaux|husos';
const PERSON_WORDS = 'scorers?|raters?|experts?';

const SIGNAL_WORDS = 'psg|eeg|raw|signals?|recordings?|data|edfs?|bdf|sleep';

/** Words in a file's name that say what kind of file it is, and not which patient's. */
const KIND_WORDS = [
  SIGNAL_WORDS,
  STAGE_WORDS,
  SPINDLE_WORDS,
  PERSON_WORDS,
  '(?:sleep)?(?:scorings?|scores?)|scored|base',
  'events?|labels?|annots?|annotations?|markers?|nsrr|profusion|visual|manual|exports?',
].join('|');

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words})$`);
const KIND = anyOf(`${KIND_WORDS}|(?:scoring|${PERSON_WORDS})\\d`);
const SIGNAL = anyOf(SIGNAL_WORDS);
const KIND_OF_FOLDER = anyOf('in|inputs?|nights|studies|files|polysomnography|derivatives|sourcedata|xmls?|csv|txt');
const GLUED_KIND = new RegExp(
  `(?<=\\d)(?=(?:${KIND_WORDS})(?:\\P{L}|$))|(?<=(?<!\\p{L})(?:${STAGE_WORDS}|psg|eeg))(?=\\d)`,
  'gu',
);
const DATE = /(?<!\d)(?:\d{4}[-._]\d\d[-._]\d\d|\d\d[-._]\d\d[-._](?:\d\d){1,2})(?!\d)/g;

/** Words that tell the nights of one person apart. Every patient has a night 1. */
const OCCASION = anyOf(
  '(?:night|nacht|nuit|nap|day|visit|ses|session|run|part|study|test|rec|baseline|follow|followup|up|repeat|retest|' +
    'pre|post|before|after|first|second|adaptation|placebo|drug|sham|cpap|titration|diagnostic|old|new|\\p{L})(?:\\d)?|' +
    '(?:night|nacht|nuit|nap|day|visit|ses|session|run|part)\\d+|\\d{1,2}',
);

/** Words that say how a file was made: its state, its channel, its epoch, its program. */
const QUALIFIER = anyOf(
  'filtered|clean(?:ed)?|anon(?:ymi[sz]ed)?|\\d+hz|final|checked|corrected|edited|reviewed|consensus|aasm|rk|moda|gs|e[12]|\\d+s(?:ec)?|' +
    '(?:[cf][34z]|o[12z]|pz|fpz)(?:[ma][12])?|[ma][12]|yasa|luna|usleep|wonambi|snooz|auto|automatic',
);

/** A file's path as words, in lower case. */
export interface FileName {
  folders: string[];
  /** With its dot. */
  extension: string;
  /** The name without its extension. */
  bare: string;
  words: string[];
}

export function parseFileName(path: string): FileName {
  const folders = path.normalize().toLowerCase().split(/[\\/]/);
  const base = folders.pop() ?? '';
  const extension = /\.[a-z]+$/.exec(base)?.[0] ?? '';
  // Sleep-EDF changes the eighth character between a recording and its hypnogram.
  const bare = base.slice(0, base.length - extension.length).replace(/^(s[ct]\d{4}[a-z])[a-z\d](?=-)/, '$1');
  return { folders, extension, bare, words: splitWords(bare) };
}

function splitWords(text: string): string[] {
  return (
    text
      .replace(/(scorer|rater|expert)[ _-](?=\d(?!\d))/g, '$1')
      .replace(GLUED_KIND, ' ')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

/** Separators and leading zeros do not count, so sub-01 is sub1, but 1_12 is not 11_2. */
export function joinWords(words: readonly string[]): string {
  return words
    .join(' ')
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/(?<!\d) | (?!\d)/g, '');
}

export const isKindWord = (word: string): boolean => KIND.test(word);
export const isScoringWord = (word: string): boolean => KIND.test(word) && !SIGNAL.test(word);
export const isOccasionWord = (word: string): boolean => OCCASION.test(word);
export const isQualifier = (word: string): boolean => QUALIFIER.test(word);

/** The words of a folder's name that identify a patient. There are none in `edfs` or `annotations-events`. */
export function findFolderWords(folder: string): string[] {
  return splitWords(folder.normalize().toLowerCase()).filter((word) => !KIND.test(word) && !KIND_OF_FOLDER.test(word));
}

export function listDates({ bare }: FileName): string[] {
  return (bare.match(DATE) ?? []).map((date) => date.replace(/\D/g, ''));
}

/** True for a name that identifies no patient, such as "Sleep profile - 30-05-2024.txt". */
export function saysOnlyItsKind({ bare }: FileName): boolean {
  const words = splitWords(bare.replace(DATE, ' '));
  // "scoring2" may be the second scoring, or the scoring of night 2.
  const isKind = (word: string): boolean => KIND.test(word) && !/^scoring\d/.test(word);
  return words.some(isKind) && words.every((word) => isKind(word) || QUALIFIER.test(word));
}

/** The entities of a BIDS name, such as sub-01 and task-sleep, and what follows them. Null for any other name. */
export function parseBids({ bare }: FileName): { entities: string[]; suffix: string } | null {
  if (!/^sub-[a-z\d]+(?:_[a-z]+-[a-z\d]+)*_[a-z]+$/.test(bare)) return null;
  const parts = bare.split('_');
  const entities = parts.slice(0, -1).filter((entity) => !entity.startsWith('desc-'));
  return { entities: entities.map((entity) => joinWords([entity])), suffix: parts[parts.length - 1] };
}

const SAYS = {
  stages: anyOf(STAGE_WORDS),
  scoring: /^(?:sleep)?scor|^label|^annot|^event/,
  spindles: anyOf(`(?:${SPINDLE_WORDS})\\d*`),
  person: anyOf(`(?:${PERSON_WORDS})\\d*`),
  detector: anyOf('yasa|luna|a7|moelle|auto|automatic|detect(?:ed|ions?|or)?|spindlescope'),
};

export function nameSays(path: string, what: keyof typeof SAYS): boolean {
  const { words, folders, extension } = parseFileName(path);
  const folder = splitWords(folders.at(-1) ?? '');
  // A folder called "spindles" says so too, but not one called "spindle-study-2024".
  const said = [...words, extension.slice(1), ...(folder.every(isKindWord) ? folder : [])];
  return said.some((word) => SAYS[what].test(word));
}

/** Such a file is not passed over if it cannot be read, since that would change every figure. */
export function namesScoring(fileName: string): boolean {
  return (['stages', 'scoring', 'spindles'] as const).some((what) => nameSays(fileName, what));
}
