import { formatMeasure } from '../../measures/measure.ts';
import { nameTime } from '../../measures/rhythm.ts';
import { MEASURES } from '../../measures/table.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { CHANCE_SHARE } from '../../spindles/rhythm-share.ts';
import { formatCount, formatNumber, formatPercent, formatPValue } from '../../text/numbers.ts';
import { couplingFigure } from '../figures/coupling.ts';
import { domainHolding, histogram } from '../figures/distribution.ts';
import { spectrumFigure } from '../figures/spectrum.ts';
import { pickDrawnChannels } from '../leading-channels.ts';
import type { ChannelReport, Report, ReportedSpindle } from '../model.ts';
import { LEAST_PHASES, toDegrees } from '../../measures/slow-oscillations.ts';
import { figure, missing, paragraph, typed } from './parts.ts';

export function channelSections(report: Report): Content {
  const searched = pickDrawnChannels(report.channels).filter(({ overall }) => overall.minutes > 0);
  return (
    searched.length > 0 &&
    searched.map(
      (channel) => markup`<section class="channel"><h2>Channel ${typed(channel.channel)}</h2>
${activity(channel)}${rhythmShares(channel)}${distributions(channel, searched)}
<div class="halves">${spectrum(channel)}${coupling(channel)}</div>
</section>\n`,
    )
  );
}

function activity({ overall }: ChannelReport): Content {
  const measure = MEASURES.integratedActivity;
  return overall.count > 0 && paragraph(`${measure.name}: ${formatMeasure(measure, overall)} ${measure.unit}.`);
}

function rhythmShares({ stages }: ChannelReport): Content {
  const shares = stages.flatMap(({ stage, rhythmShare }) =>
    typeof rhythmShare === 'number' ? `${formatPercent(rhythmShare)} in ${nameTime(stage)}` : [],
  );
  const chance = `Chance gives about ${formatPercent(CHANCE_SHARE)}.`;
  return shares.length > 0 && paragraph(`${MEASURES.rhythmShare.name}: ${shares.join(', ')}. ${chance}`);
}

function distributions({ spindles, bandHz }: ChannelReport, channels: readonly ChannelReport[]): Markup {
  if (spindles.length === 0) return paragraph(missing('With no spindles there are no distributions.'));
  const everywhere = channels.flatMap((channel) => channel.spindles);
  const plot = (label: string, usual: [number, number], of: (spindle: ReportedSpindle) => number | null): Markup => {
    const values = (among: ReportedSpindle[]): number[] => among.flatMap((spindle) => of(spindle) ?? []);
    if (values(spindles).length === 0) return paragraph(missing(`${label}: not measurable.`));
    return histogram(values(spindles), domainHolding(usual, values(everywhere)), label);
  };
  return markup`<div class="thirds">${[
    plot('Duration (s)', [0, 2], ({ duration }) => duration),
    plot('Frequency (Hz)', bandHz, ({ measures }) => measures.frequencyHz),
    plot('Amplitude (µV)', [0, 60], ({ measures }) => measures.peakToPeakUv),
  ]}</div>`;
}

function spectrum({ spectrum: mean, bandHz }: ChannelReport): Markup {
  if ('reason' in mean) return paragraph(missing(mean.reason));
  const peak =
    mean.peakHz === null ? 'No clear peak in the band.' : `Sigma peak at ${formatNumber(mean.peakHz, 1)} Hz.`;
  return figure(
    spectrumFigure(mean, bandHz),
    markup`Mean spectrum of ${mean.of}, ${formatNumber(mean.minutes, 1)} min.<br>${peak}`,
  );
}

function coupling({ overall: { coupling: mean }, spindles, slowOscillations }: ChannelReport): Markup {
  const test = slowOscillations.overall.vectorLength;
  if (mean === null || test === null)
    return paragraph(missing('No spindle lies on a slow oscillation, so there is no coupling to show.'));
  const share = `On a slow oscillation: ${formatNumber(mean.count)} of ${formatCount(spindles.length, 'spindle')}.`;
  if (mean.count < LEAST_PHASES)
    return paragraph(
      missing(`${share} Their phases are not drawn, since fewer than ${LEAST_PHASES} often line up by chance.`),
    );
  const phases = spindles.flatMap(({ measures }) => measures.slowOscillationPhase ?? []);
  return figure(couplingFigure(phases, mean, test.chance), [
    markup`${share}<br>Mean phase ${formatNumber(toDegrees(mean.meanPhase))}°, vector length ${formatNumber(mean.vectorLength, 2)}.<br>`,
    `By chance ${formatNumber(test.chance, 2)} (dashed), p = ${formatPValue(test.pValue)}.`,
  ]);
}
