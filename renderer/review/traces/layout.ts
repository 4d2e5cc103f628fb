import { sum } from 'd3-array';
import type { ScoredKind } from '../../../core/model/scored-events.ts';
import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';

type Content =
  | { kind: 'trace' | 'sigma'; derivation: Derivation }
  | { kind: 'lane'; derivation: Derivation; set: ResolvedSet }
  | { kind: 'agreement'; derivation: Derivation }
  /** Scored events belong to no one trace, so this row has the first one's derivation. */
  | { kind: 'events'; derivation: Derivation; scored: ScoredKind };

/** One row of the page, in pixels from its top. `name` is its derivation's. */
export type TraceRow = Content & { key: string; name: string; top: number; height: number };

interface RowChoices {
  derivations: readonly Derivation[];
  lanes: readonly ResolvedSet[];
  /** The trace that gets a sigma-band trace below it, if any. */
  sigma: Derivation | undefined;
  /** The trace that gets the comparison's lane, if any. */
  agreement: Derivation | undefined;
  /** The kinds of scored event that get a lane. These come first, so that a long montage cannot push them out of view. */
  scored?: readonly ScoredKind[];
}

const LANE_HEIGHT = 18;
const LEAST_TRACE_HEIGHT = 28;
/** Above the first row and below the last, which have no neighbour for a trace to stray into. */
export const HEADROOM = 10;
const SIGMA_SHARE = 0.6;

/** Lanes lie right below their trace, or at the foot if that is not shown. Traces share the rest of the height. */
export function layOutRows(choices: RowChoices, height: number): TraceRow[] {
  const contents = listContents(choices);
  const shareOf = ({ kind }: Content): number => (kind === 'trace' ? 1 : kind === 'sigma' ? SIGMA_SHARE : 0);
  const lanes = contents.filter((content) => shareOf(content) === 0).length;
  const traceHeight = Math.max(
    LEAST_TRACE_HEIGHT,
    (height - 2 * HEADROOM - lanes * LANE_HEIGHT) / sum(contents, shareOf),
  );
  let bottom = HEADROOM;
  return contents.map((content) => {
    const [name, top] = [derivationName(content.derivation), Math.round(bottom)];
    bottom += shareOf(content) * traceHeight || LANE_HEIGHT;
    const key = `${content.kind} ${content.kind === 'lane' ? content.set.id : content.kind === 'events' ? content.scored : name}`;
    return { ...content, key, name, top, height: Math.round(bottom) - top };
  });
}

export function rowAt(rows: readonly TraceRow[], y: number): TraceRow | undefined {
  return rows.find((row) => y >= row.top && y < row.top + row.height);
}

/** The CSS that places a span across a page. What lies beyond the page is left for its parent to clip. */
export function across(span: Span, page: Span): string {
  const percent = (seconds: number): string => `${(100 * seconds) / (page.end - page.start)}%`;
  const margin = (page.end - page.start) / 100;
  const [start, end] = [Math.max(span.start, page.start - margin), Math.min(span.end, page.end + margin)];
  return `left: ${percent(start - page.start)}; width: ${percent(end - start)}`;
}

function listContents({ derivations, lanes, sigma, agreement, scored = [] }: RowChoices): Content[] {
  const shown = derivations.map(derivationName);
  const rowsBelow = (belongs: (name: string) => boolean): Content[] => [
    ...(sigma && belongs(derivationName(sigma)) ? [{ kind: 'sigma' as const, derivation: sigma }] : []),
    ...lanes
      .filter((set) => belongs(set.channel))
      .map((set) => ({ kind: 'lane' as const, derivation: set.derivation, set })),
    ...(agreement && belongs(derivationName(agreement)) ? [{ kind: 'agreement' as const, derivation: agreement }] : []),
  ];
  return [
    ...scored.map((kind) => ({ kind: 'events' as const, derivation: derivations[0], scored: kind })),
    ...derivations.flatMap((derivation, i) => [
      { kind: 'trace' as const, derivation },
      ...rowsBelow((name) => name === shown[i]),
    ]),
    ...rowsBelow((name) => !shown.includes(name)),
  ];
}
