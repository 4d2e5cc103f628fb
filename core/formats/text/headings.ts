import type { ColumnRole, TimeUnit } from '../../model/read-options.ts';
import { normaliseName } from '../vocabulary/stage-names.ts';

export interface Heading {
  role: ColumnRole;
  /** Among columns of one role, the lowest is used. */
  rank: number;
  unit: TimeUnit;
  /** The heading says that times such as 01:30:00 count from the recording's start. */
  elapsed: boolean;
  /** The number of the first sample, where that is not 0. */
  first?: number;
  /** The role was given by the user, or inferred from the values, and not by a heading. */
  told?: boolean;
  guessed?: boolean;
}

const UNITS: [string, TimeUnit][] = [
  ['|s|secs?|seconds?|sek|sekunden|secondes|segundos|h?hmmss[a-z]*', 's'],
  ['ms|msecs?|milliseconds?', 'ms'],
  ['mins?|minutes?', 'min'],
  ['h|hrs?|hours?', 'h'],
  ['epochs?|epochen?|epoques?|pages?', 'epochs'],
  ['samples?|smp|samp|idx|index|pts|points|tp', 'samples'],
];
const OWNER =
  '(?:event|spindle|recording|sp|stage|epoch|clock|elapsed|rel|relative|abs|absolute|t|time|heurede|horade|oradi)?';
const TIMES: [ColumnRole, string][] = [
  [
    'onset',
    `${OWNER}(?:onset|start|begin|beg|from|debut|beginn|anfang|von|inicio|inizio|开始)(?:time|zeit|tijd|时间)?`,
  ],
  [
    'onset',
    `${OWNER}(?:time|timestamp|datetime|latency|clock|elapsed|zeit|uhrzeit|heure|temps|hora|tiempo|tempo|tijd|时间)`,
  ],
  ['onset', 't|secs?|seconds?|(?:time|seconds)(?:from|since)(?:recording)?start|onsetfromstart'],
  ['end', `${OWNER}(?:end|stop|offset|to|until|finish|fin|fine|ende|bis|eind|einde|结束)(?:time|s?zeit|tijd|时间)?`],
  ['duration', `${OWNER}(?:duration|dur|length|len|duree|dauer|duracion|durata|duracao|duur|持续时间)`],
];
const TIME_PATTERNS = TIMES.flatMap(([role, name], i) =>
  UNITS.map(([suffix, unit]) => ({
    role,
    unit,
    rank: 10 * i,
    pattern: new RegExp(`^(?:${name})(?:in)?(?:${suffix})$`),
  })),
);
const UNIT_PATTERNS = UNITS.map(([suffix, unit]) => [new RegExp(`^(?:in)?(?:${suffix})$`), unit] as const);
/** Other ways to say what the patterns above know. A time "in epoch" is seconds, and one "in epochs" is not. */
const REWORDINGS: [RegExp, string][] = [
  [/^(?:offset|position|pos)(?=(?:with)?in(?:to)?(?:the)?epoch$)|^epochoffset/, 'onset'],
  [/(?<!beg|^f)(?:with)?in(?:to)?(?:the)?epoch$/, ''],
  [/^(?:n|no|num|number|count)(?:of)?epochs$|^epochcount$/, 'durationepochs'],
  [/(?<=.)(?:utc|gmt)$|^(?:utc|gmt)/, ''],
  [/^first(?=epoch|page|sample)/, 'start'],
  [/^last(?=epoch|page|sample)/, 'end'],
  [/^sample(?:index|idx|number|no|position)?$/, 'onsetsample'],
  [/^sample(start|onset|end|stop)$/, '$1sample'],
];
const OTHERS: [ColumnRole, RegExp][] = [
  ['epoch', /^(?:epoch|epoche|epoque|epoca|page)s?(?:no|nr|num|number|index|id)?$/],
  ['date', /^(?:start)?(?:date|datum|fecha)$/],
  ['label', /^(?:description|trialtype|eventname|annotations?|labels?|events?|evenement|ereignis|evento|class)$/],
  ['label', /^(?:(?:event|annotation|spindle)?(?:type|label|text)|name|title|markers?|typ)$/],
  ['label', /^(?:value|comments?)$/],
  [
    'stage',
    /^(?!.*(?:prob|conf|pvalue|statistic|critical)).*(?:stag(?:e|ing)|stadi|^stade|hypno)|^(?:sleep)?(?:state|score|scoring)$/,
  ],
  [
    'channel',
    /^(?:event)?(?:channels?|chan|ch|chs|chnames?|channelname|electrode|derivation|location|signal|input|kanal|canal|voie)$|^linkedchannel$/,
  ],
  ['rater', /^(?:rater|scorer|annotator|expert)(?:id|name)?$/],
  ['verdict', /^(?:verdict|status|review|decision)$/],
  [
    'verdict',
    /^(?:is)?(?:(?:accept|confirm|reject|discard)(?:ed)?|(?:includ|exclud|delet)ed?|valid|keep|kept|bad|art[ei]fact)$|^isspindle$/,
  ],
];

/** What a column holds, by its name in any letter case and several languages. */
export function recogniseHeading(name: string): Heading | null {
  const elapsed = /elapsed|^rel|fromstart|sincestart|latency/.test(normaliseName(name));
  const time = recogniseTime(name.slice(0, 120).normalize('NFKC').trim());
  if (time) return { ...time, elapsed };
  // A remark in brackets may go, unless it could hide a unit.
  const bare =
    name.length > 120
      ? name
      : name.replace(/[[(](?![^\])]{0,60}(?:ms|milli|min|hour|samp|epoch|hz|point|%))[^\])]{1,60}[\])]$/i, '');
  const explained = bare !== name && recogniseHeading(bare);
  if (explained) return { ...explained, elapsed };
  const key = normaliseName(name);
  const rank = OTHERS.findIndex(([, pattern]) => pattern.test(key));
  return rank < 0 ? null : { role: OTHERS[rank][0], rank, unit: 's', elapsed };
}

/** A unit in brackets overrides the rest of the heading, as in "Time index (s)". */
function recogniseTime(name: string): Omit<Heading, 'elapsed'> | null {
  const [, bare = name, remark = ''] = /^(.*)[[(]([^[(]+)[\])]$/.exec(name) ?? [];
  const stated = remark ? UNIT_PATTERNS.find(([pattern]) => pattern.test(normaliseName(remark) || '-')) : undefined;
  const key = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), normaliseName(stated ? bare : name));
  const time = TIME_PATTERNS.find(({ pattern }) => pattern.test(key));
  if (!time) return null;
  const unit = stated?.[1] ?? time.unit;
  const order = UNITS.findIndex(([, each]) => each === unit);
  return { role: time.role, unit, rank: time.rank + order + (order > 3 ? 100 : 0) + (key.includes('clock') ? 50 : 0) };
}
