import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatList } from '../../text/lists.ts';
import { formatNumber } from '../../text/numbers.ts';
import { scalpFigure } from '../figures/scalp.ts';
import type { Report } from '../model.ts';
import { LEAST_ELECTRODES, planScalpMaps, type ScalpMaps } from '../scalp-maps.ts';
import { findAutomatic } from '../study-figures.ts';
import { figure, missing, note, paragraph, section, typed } from './parts.ts';

export function scalpSection({ channels, twoPeaks }: Report): Content {
  const maps = planScalpMaps(channels);
  return maps && section(LATER_SECTIONS.scalp, drawMaps(maps, twoPeaks));
}

function drawMaps(maps: ScalpMaps, twoPeaks: boolean): Markup {
  const { mapped, brief, obstacles, automaticOnly } = maps;
  if (obstacles.length > 0) {
    const why = `Withheld: the channels differ in ${formatList(obstacles)}. Search them all alike in order to map them.`;
    return paragraph(missing(why));
  }
  if (mapped.length < LEAST_ELECTRODES)
    return paragraph(missing(`Fewer than ${LEAST_ELECTRODES} electrodes have enough time free of artifacts.`));
  const [low, high] = maps.splitHz.map((hz) => formatNumber(hz, Number.isInteger(hz) ? 0 : 1));
  const draw = (kind: 'slow' | 'fast' | 'count', title: string, limit: string): Markup => {
    const points = mapped.map((channel) => {
      const { overall } = (automaticOnly && findAutomatic(channel)) || channel;
      return { site: channel.site, position: channel.position, value: overall[kind] / overall.minutes };
    });
    const hollow = brief.map(({ position }) => position);
    return figure(scalpFigure(points, hollow, `${title} per minute`), [
      markup`<b>${title}</b>`,
      low === high && limit,
      ', per min',
    ]);
  };
  if (!twoPeaks)
    return markup`<div class="unbroken"><div class="maps">${draw('count', 'Spindles', '')}</div>${describeMaps(maps)}</div>`;
  const caution = `Each channel has its own limit between slow and fast, from ${low} to ${high} Hz.`;
  return markup`<div class="unbroken"><div class="maps">${[
    draw('slow', 'Slow spindles', `, below ${low} Hz`),
    draw('fast', 'Fast spindles', `, from ${low} Hz`),
  ]}</div>
${low !== high && markup`<p class="notice"><b>Caution.</b> ${caution} That alone can make a pattern.</p>`}
${describeMaps(maps)}</div>`;
}

function describeMaps({ brief, unplaced, automaticOnly }: ScalpMaps): Markup {
  const list = (why: string, names: string[]): Content =>
    names.length > 0 && [` ${why}: `, typed(formatList(names)), '.'];
  return note([
    'Seen from above, nose up. Each map has its own scale. Only the dots are measured; the shading between them is interpolated.',
    automaticOnly && " The channels were not all reviewed in full, so these are the detector's own counts.",
    list(
      'Left out for too little time free of artifacts (crosses)',
      brief.map(({ channel }) => channel),
    ),
    list('Left out for another reference, or no place of their own', unplaced),
  ]);
}
