import { sum } from 'd3-array';
import type { ChannelInfo, Recording } from '../../../../core/model/recording.ts';
import { locatePieces } from '../../../../core/model/signal.ts';
import { intersectSpans, type Span } from '../../../../core/model/spans.ts';

/** `stored` is its place in the cut, `from` in the source, and `limit` where its segment ends there. */
type Piece = Record<'stored' | 'count' | 'from' | 'limit', number>;

/** Only `kept` of a recording, with gaps for the rest, so that every sample keeps its time. */
export function cutRecording(source: Recording, kept: readonly Span[]): Recording {
  const { info } = source;
  const segments = info.segments.flatMap((segment, origin) =>
    intersectSpans([segment], kept).map((span) => ({ ...span, origin })),
  );
  const layOut = (channel: ChannelInfo): Piece[] => {
    const before = locatePieces(info.segments, channel);
    return locatePieces(segments, { ...channel, samples: Infinity }).map(({ first, stored, count }, i) => {
      const piece = before[segments[i].origin];
      return { stored, count, from: piece.stored + first - piece.first, limit: piece.stored + piece.count };
    });
  };
  const layouts = info.channels.map(layOut);
  const readDigital = (channel: number, first: number, count: number): Int32Array => {
    const values = new Int32Array(count);
    for (const piece of layouts[channel]) {
      const [start, end] = [Math.max(first, piece.stored), Math.min(first + count, piece.stored + piece.count)];
      if (end <= start) continue;
      const from = Math.min(piece.from + start - piece.stored, piece.limit - 1);
      const part = source.readDigital(channel, from, Math.min(end - start, piece.limit - from));
      // Rounding can ask for one sample more than a segment has.
      values.fill(part[part.length - 1], start - first, end - first).set(part, start - first);
    }
    return values;
  };
  return {
    info: {
      ...info,
      segments: segments.map(({ start, end }) => ({ start, end })),
      channels: info.channels.map((channel, i) => ({ ...channel, samples: sum(layouts[i], ({ count }) => count) })),
    },
    readDigital,
  };
}
