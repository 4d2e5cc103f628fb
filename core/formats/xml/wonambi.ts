import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { formatCount } from '../../text/numbers.ts';
import { choose } from '../reading/choose.ts';
import { parseClock } from '../../text/clock.ts';
import type { Entry, Findings } from '../reading/findings.ts';
import { makeEntry, withTimes } from './entries.ts';
import { elementsAt, textIn, type XmlElement } from './tree.ts';

export function readWonambi(file: string, root: XmlElement, options: ReadOptions): Findings {
  const raters = elementsAt(root, 'rater');
  if (raters.length === 0)
    throw new InputError({
      file,
      cause: 'This Wonambi file has no rater, so nothing is scored in it.',
      remedy: 'Choose the file that holds the scoring.',
    });
  const names = raters.map((rater, i) => rater.attributes.name || String(i + 1));
  const preview = raters.map(
    (rater, i) => `${names[i]}: ${formatCount(elementsAt(rater, 'events', 'event_type', 'event').length, 'event')}`,
  );
  const rater = raters[choose(file, { option: 'rater', noun: 'scorer', names, preview }, options)];

  const epochs = elementsAt(rater, 'stages', 'epoch').map((epoch) => {
    const entry = timed(epoch, '');
    return entry && { ...entry, stageName: textIn(epoch, 'stage') };
  });
  const poor = elementsAt(rater, 'stages', 'epoch')
    .filter((epoch) => /^(?:poor|bad)$/i.test(textIn(epoch, 'quality')))
    .map((epoch) => timed(epoch, 'Poor signal'));
  const events = elementsAt(rater, 'events', 'event_type').flatMap((type) =>
    elementsAt(type, 'event').map((event) => timed(event, type.attributes.type ?? '')),
  );
  const bookmarks = elementsAt(rater, 'bookmarks', 'bookmark').map((bookmark) =>
    timed(bookmark, textIn(bookmark, 'bookmark_name')),
  );
  const warnings: string[] = [];
  const start = parseClock(elementsAt(root, 'dataset', 'start_time').at(0)?.text.trim() ?? null);
  return {
    format: 'Wonambi XML',
    start,
    convention: 'gaps closed',
    entries: withTimes(file, [...epochs, ...poor, ...events, ...bookmarks], warnings),
    warnings,
  };
}

function timed(element: XmlElement, label: string): Entry | null {
  const [start, end, channels] = ['start', 'end', 'chan'].map((part) => textIn(element, `${element.name}_${part}`));
  return makeEntry({ start, end }, label, channels);
}
