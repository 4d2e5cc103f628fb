import type { Stage } from '../../model/stages.ts';

/** No name is longer, and the cut keeps a huge cell cheap. */
const LONGEST_NAME = 120;

/** Lower case with no accents, spaces or punctuation, so that names match however they are typed. */
export function normaliseName(text: string): string {
  return text
    .slice(0, LONGEST_NAME)
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}?]/gu, '');
}

/** A pattern for any of the words, which are separated by spaces. The longest is tried first. */
export function anyWord(words: string): string {
  const keys = words.trim().split(/\s+/).map(normaliseName);
  return `(?:${keys.sort((a, b) => b.length - a.length).join('|')})`;
}

const SLEEP = anyWord('sleep schlaf slaap sommeil sueño sonno sono sömn søvn snu uyku uykusu сон сна 睡眠 수면');
const STAGE = anyWord(`stage stages stg stadium stadie stade stadio estadio estágio fase faza etapa evre vaihe стадия
  фаза ステージ 段階 阶段 階段 期 第 단계`);
/** "Sleep" and "stage" stand before or after the name itself, as in "Stade de sommeil 2" and "N2期". */
const FILLER = `(?:(?:de|del|du|do|di)?${SLEEP}|${STAGE})`;
const FILLERS = new RegExp(`^${FILLER}{1,3}|${FILLER}{1,3}$`, 'g');
const STAGE_WORD = new RegExp(`^${SLEEP}?${STAGE}`);

const WAKE = anyWord(`W WK wake awake waking wakefulness wach wachzustand wachsein éveil éveillé veille veglia sveglio
  vigilia despierto acordado wakker waak vaken vågen våken valve czuwanie bdění uyanık uyanıklık бодрствование 清醒 觉醒
  覺醒 覚醒 각성`);
const REM = anyWord('R REM paradoxal paradoxical paradójico MOR rapid-eye-movement БДГ レム 快速眼动 快速動眼 렘');
const NREM = `(?:n|s|nr|nrem|nonrem|${anyWord('ノンレム 非快速眼动 비렘')})?${FILLER}{0,2}`;
const NAMES: [Stage | null, RegExp][] = [
  ['W', new RegExp(`^(?:${WAKE}|[sn]?0)$`)],
  ['N1', new RegExp(`^${NREM}(?:1|i)$`)],
  ['N2', new RegExp(`^${NREM}(?:2|ii)$`)],
  ['N3', new RegExp(`^(?:${NREM}(?:3|4|34|3n4|iii|iv)|sws|深睡)$`)],
  ['R', new RegExp(`^${REM}$`)],
  [
    null,
    /^(?:\?|mt|movementtime|unscored|notscored|nostage|unstaged|undefined|uns|indetermina(?:te|nt)|inconclusive)$/,
  ],
];
/** These name a stage only beside the word "sleep" or "stage". Wonambi cuts SLEEP-REM to SLEEP-RE. */
const BESIDE_FILLER: [Stage, RegExp][] = [
  [
    'N3',
    new RegExp(
      `^${anyWord('deep slow-wave delta tief diepe profond lent-profond profundo profondo de-ondas-lentas a-onde-lente à-ondes-lentes djup dyb głęboki derin syvä глубокий дельта 深 徐波')}$`,
    ),
  ],
  ['R', new RegExp(`^${anyWord('5 RE Traum быстрый быстрого')}$`)],
];
/** These are events too, such as an artifact of four seconds, so they are epochs only among other epochs. */
const UNSCORED_EPOCH =
  /^(?:[amu]|na|nan|none|mvt|movement|mouvement|bewegung|art[ei]fa[ck]t|art|artifactmotion|unknown)$/;

/** The stage that a label names, null for an unscored epoch, or undefined if it is no stage. A bare number is none. */
export function stageNamed(label: string): Stage | null | undefined {
  const key = normaliseName(label);
  if (/^\d*$/.test(key) || key === 'i') return undefined;
  const name = key.replace(FILLERS, '');
  const stage = NAMES.find(([, pattern]) => pattern.test(name) || pattern.test(key))?.[0];
  if (stage !== undefined || name === key) return stage;
  const beside = BESIDE_FILLER.find(([, pattern]) => pattern.test(name))?.[0];
  return beside ?? (/^\d$/.test(name) || UNSCORED_EPOCH.test(name) ? null : undefined);
}

export function mayBeUnscoredEpoch(label: string): boolean {
  return UNSCORED_EPOCH.test(normaliseName(label));
}

/** Luna and Polysmith write L for an epoch with the lights on. Trackers write it for light sleep. */
export function mayBeLightsEpoch(label: string): boolean {
  return /^(?:l|lights?)$/.test(normaliseName(label).replace(STAGE_WORD, ''));
}

/** True for "Sleep stage T" or "Leichtschlaf" as well, which are none of the five stages. */
export function speaksOfStage(label: string): boolean {
  const key = normaliseName(label);
  return key.replace(FILLERS, '') !== key || /^(?:nrem|nonrem)/.test(key);
}

/** True for a cell that says only that its row is a stage. Another cell then says which. */
export function isStageWord(label: string): boolean {
  const key = normaliseName(label);
  return key !== '' && key.replace(STAGE_WORD, '') === '';
}
