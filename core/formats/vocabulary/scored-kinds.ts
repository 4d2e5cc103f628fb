// The one vocabulary that sorts a laboratory's labels into kinds of scored event, whichever format they come from.
import type { ReadOptions } from '../../model/read-options.ts';
import type { ScoredKind } from '../../model/scored-events.ts';
import { normaliseName } from './stage-names.ts';

/** "No apnea" and "artifact free" speak of an event only to deny it. */
const DENIAL = /^(?:no|not|non|kein\p{L}*|geen|pas|sin|sans|without)[\s_-]|[\s_-]free$|^clean/iu;
const BAD_SPAN = /^bad(?:$|[\s_:-])|^BAD|^Bad[A-Z]/i;

/** The first that fits wins. A RERA is a breathing event, though "arousal" is in its name. */
const KINDS: [ScoredKind, RegExp][] = [
  [
    'artifact',
    /art[ei]fa[ck]t|artefatt|^arte?f?$|^artf|伪迹|伪差|アーチファクト|артефакт|^(?:eeg)?(?:noise|noisy|storung)$|(?:poor|bad)(?:signal|quality|eeg)|electrode(?:pop|off)|loose(?:lead|electrode)|signalloss|^reject(?:ed)?(?:segment|epoch|interval)?$/,
  ],
  ['breathing', /^rera|effortrelatedarousal/],
  [
    'arousal',
    /arous|micro(?:r?eveil|despert|risvegl)|weckreak|^ar(?:o|sl)?(?:res|spont?|limb|plm)?$|微觉醒|覚醒反応|микропробужд/,
  ],
  ['desaturation', /desat|entsatt|(?:spo2|sao2|oxygen)drop|氧减|десатур/],
  [
    'breathing',
    /apn[eo]|h?[iy]popn|^[ocm]s?[ah]$|^a(?:obstructive|centrale|mixte)$|cheyne|periodicbreath|hypoventil|flowlimit|^(?:respiratory|breathing)event|呼吸暂停|低通气|無呼吸|低呼吸|апноэ|гипопноэ/,
  ],
  [
    'limb',
    /^p?lm[sw]?(?:left|right|[lr12])?$|^plm|(?:limb|leg)(?:left|right|[lr])?(?:mov|mvt|jerk|kick)|^(?:left|right)?(?:limb|leg)(?:left|right)?$|beinbeweg|beenbeweg|mouvements?(?:periodiques?)?(?:des?|dela)?jambe|^mpj|movimientos?de(?:las?)?pierna|腿动|肢体运动/,
  ],
];

/** An event's name has a few words. A longer text is a technician's remark, whatever it mentions. */
const MOST_WORDS = 7;
const REMARK_WORDS =
  /\b(?:pt|patient|seen|noted|nice|good|many|few|lots|some|frequent|here|looks?|appears?|possibl[ey]|probabl[ey]|maybe|please|check(?:ed)?|fixed|history|suspected|are|is|was|were|has|had)\b|\?/i;

/** True for a sentence that mentions an event, such as "nice spindles here" or "patient says he has apnea". */
export function isRemark(label: string): boolean {
  const words = label.slice(0, 300).match(/\p{L}{2,}/gu) ?? [];
  return (
    /^note:/i.test(label) || words.length > MOST_WORDS || (words.length > 1 && REMARK_WORDS.test(label.slice(0, 300)))
  );
}

/** What a person said of the label comes first. Whatever is not recognised is a note, so nothing is dropped. */
export function findScoredKind(label: string, { eventKinds }: Pick<ReadOptions, 'eventKinds'> = {}): ScoredKind {
  return findToldKind(label, eventKinds) ?? recogniseKind(label);
}

export function findToldKind(label: string, eventKinds: ReadOptions['eventKinds'] = {}): ScoredKind | undefined {
  const toKey = (text: string): string => normaliseName(text) || text;
  return Object.entries(eventKinds).find(([name]) => toKey(name) === toKey(label))?.[1];
}

function recogniseKind(label: string): ScoredKind {
  // MNE marks the seam between joined files as "BAD boundary", with no length.
  if (BAD_SPAN.test(label) && !/^bad(?:ge|ly|e[nz])/i.test(label)) return /boundary/i.test(label) ? 'note' : 'artifact';
  // Logs add figures to an event's name, as in "Hypopnea - Dur: 14.2 sec - Desat: 91%".
  const name = label.replace(/[\s-]+dur(?:ation)?[:=].*?(?:sec\.?|s\b)/i, ' ').replace(/[\s-]+desat\w*[:=].*/i, '');
  if (DENIAL.test(name.trim()) || isRemark(name)) return 'note';
  // An event that another caused is named first: "Hypopnea with arousal", "Arousal associated with apnea".
  const [subject] = name.split(/\s(?:with|w\/|associated|resulting|due|after|mit|avec)\s/i);
  const key = normaliseName(subject);
  return KINDS.find(([, pattern]) => pattern.test(key))?.[0] ?? 'note';
}

const OTHER_SIGNALS: [name: string, pattern: RegExp][] = [
  ['SpO2', /s[ap]o2|oxi?m|oxygen|saturation|pleth|pulse(?!.*eeg)/i],
  ['Respiration', /resp|flow|nasal|cannula|therm|thora|chest|abdo|effort|belt|co2|pressure|snor/i],
  ['ECG', /^(?:e[ck]g|heart ?rate)[\s_-]*(?:signal|channel|lead)|blood|temperature|\bph\b|position/i],
];

/** The signal that an artifact's own name says it lies on, as in "SpO2 artifact". An "ECG artifact" is in the EEG. */
export function findSignalInLabel(label: string): string | undefined {
  return BAD_SPAN.test(label) && !/s[ap]o2/i.test(label)
    ? undefined
    : OTHER_SIGNALS.find(([, pattern]) => pattern.test(label))?.[0];
}
