import type { RequestOf } from '../../../core/contract/index.ts';
import { derivationName } from '../../../core/model/signal.ts';
import type { Measures } from '../../../core/model/spindle.ts';
import { call } from '../../base/api.ts';
import { Loader } from '../loader.svelte.ts';
import { timeKey } from '../lanes.ts';

type Request = RequestOf<'signals.measure'>;

/** Measures the labels that no run has measured, each only once while the channel and the band stay the same. */
export function measuresLoader(): Loader<Request, { channel: string; measured: Map<string, Measures> }> {
  let known = { key: '', measured: new Map<string, Measures>() };
  return new Loader(async (request: Request) => {
    const channel = derivationName(request.derivation);
    const key = `${request.bandHz.join('-')} ${request.splitHz} ${request.clean} ${channel}`;
    const measured = new Map(known.key === key ? known.measured : []);
    const events = request.events.filter((event) => !measured.has(timeKey(event)));
    const measures = events.length > 0 ? await call('signals.measure', { ...request, events }) : [];
    events.forEach((event, i) => measured.set(timeKey(event), measures[i]));
    known = { key, measured };
    return { channel, measured };
  }, 1);
}
