import type { LabelledEvent } from '../../model/events.ts';
import { findScoredKind, isRemark } from './scored-kinds.ts';
import { anyWord, normaliseName } from './stage-names.ts';

/** The label of the rows that mark what a scorer looked at, as MODA spells it. */
export const SCORED_SPAN_LABEL = 'segmentViewed';

export type EventKind = 'spindle' | 'scored span' | 'lights off' | 'lights on' | 'other' | 'unknown';

const LONGEST_LIST = 5000;
const LIGHTS = anyWord('light lights licht lichter lichten lumière lumières luces luz luzes luci luce ljus lys свет');
const OFF = anyWord(`off out aus uit éteinte éteintes apagada apagadas spenta spente av släckt slukket выкл выключен`);
const ON = anyWord(
  'on an ein aan allumée allumées encendida encendidas acesa acesas accesa accese på tänt вкл включен',
);
const SPINDLE = 'spind|fuseau';
const KINDS: [EventKind, RegExp][] = [
  ['scored span', /^segmentviewed$/],
  [
    'lights off',
    new RegExp(
      `${LIGHTS}(?:turned|switched)?${OFF}|^lo(?:ff|ut)$|^extinctionde|^(?:apaga|spegni)[a-z]{0,8}${LIGHTS}|^(?:消灯|关灯|關燈|熄灯)`,
    ),
  ],
  [
    'lights on',
    new RegExp(
      `${LIGHTS}(?:turned|switched)?(?:on(?!set)|${ON}\\d*$)|^lon$|^allumagede|^(?:encend|accen)[a-z]{0,8}${LIGHTS}|^(?:点灯|开灯|開燈)`,
    ),
  ],
  // A label that denies a spindle, or that marks one point within it.
  [
    'other',
    new RegExp(
      `^(?:no|not|non|false|keine?|geen|pas|faux)(?:a|de|un|sleep|schlaf)?(?:${SPINDLE})|^bad|art[ei]fa|reject|exclu|delet|discard|verworfen`,
    ),
  ],
  ['other', new RegExp(`(?:${SPINDLE}).*(?:pk|peak|trough)$`)],
  ['spindle', /spind|fuseau|^husos?|^fus[oi]|spoel|纺锤|紡錘|веретен|^(?:ss|sp|spin|fast|slow|sigma)\d*(?:hz)?$/],
  [
    'other',
    /k[ck]?o?mplex|^kc?$|^s[ow]$|slow(?:wave|osc)|arous|eveil|pn[eo]|desat|snor|move|^p?lm|limb|leg|spike|cap|stim|blink|ripple/,
  ],
];

/** What a label stands for, however it is typed. `other` is known to be no spindle. */
export function eventKind(label: string): EventKind {
  const key = normaliseName(label);
  const kind = KINDS.find(([, pattern]) => pattern.test(key))?.[0];
  if (kind === 'spindle' && isRemark(label.replace(/[\s-]+dur(?:ation)?[:=].*/i, ''))) return 'other';
  return kind ?? (findScoredKind(label) === 'note' ? 'unknown' : 'other');
}

/** The channels in "C3|C4" (BIDS), "['C3', 'C4']" (Snooz) and "C3 (eeg), C4 (eeg)" (Wonambi, with its groups). */
export function parseChannels(text: string): Pick<LabelledEvent, 'channel' | 'alsoOn'> {
  if (!/[|,;[(]/.test(text)) return text ? { channel: text } : {};
  const [channel, ...alsoOn] = text
    .slice(0, LONGEST_LIST)
    .replace(/^\[(.*)\]$|^\((['"].*)\)$/, '$1$2')
    .split(/[|,;]/)
    .map((name) => name.trim().replace(/^(['"])(.*)\1$/, '$2'))
    .map((name) => name.replace(/ \(\p{L}[^()]{0,40}\)$/u, ''))
    .filter(Boolean);
  return { ...(channel && { channel }), ...(alsoOn.length > 0 && { alsoOn }) };
}
