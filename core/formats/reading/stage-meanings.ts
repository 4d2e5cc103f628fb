import type { LabelledEvent } from '../../model/events.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Stage } from '../../model/stages.ts';
import {
  impliedCodes,
  ownCodeReader,
  parseCode,
  parseEpochCode,
  stageCodesQuestion,
  stageOfCode,
} from '../vocabulary/stage-codes.ts';
import { mayBeUnscoredEpoch, speaksOfStage, stageNamed } from '../vocabulary/stage-names.ts';
import type { Findings } from './findings.ts';
import { parseDecimal } from './numbers.ts';

/** Null is an unscored epoch, and undefined is not known to be an epoch at all. */
type Meaning = Stage | null | undefined;

/** What each value in a file's column of stages means. Asks where they are bare numbers. */
export function readStageNames(file: string, findings: Findings, options: ReadOptions): Map<string, Meaning> {
  const { entries, codes: fixed, preview = [] } = findings;
  const names = [...new Set(entries.flatMap((entry) => entry.stageName ?? []))];
  const own = ownCodeReader(options);
  const open = names.filter((name) => own(name) === undefined);
  const numbers = open.flatMap((name) => parseCode(name) ?? []);
  // Once the laboratory has defined some numbers itself, the usual meanings are not assumed for the rest.
  const renumbered = names.some((name) => parseDecimal(name) !== null && own(name) !== undefined);
  const implied = impliedCodes(numbers, renumbered ? [] : names.map((name) => own(name) ?? stageNamed(name)));
  const codes = fixed ?? implied ?? options.stageCodes;
  if (!codes && !renumbered && numbers.some((code) => code >= 0 && code <= 5))
    throw stageCodesQuestion(file, numbers, preview);
  const read = (name: string): Meaning => {
    const code = parseCode(name);
    const coded = codes && code !== null ? stageOfCode(code, codes) : null;
    if (fixed && coded) return coded;
    if (own(name) !== undefined) return own(name);
    if (code !== null) return coded ?? (fixed ? null : undefined);
    return name === '' || mayBeUnscoredEpoch(name) ? null : stageNamed(name);
  };
  return new Map(names.map((name) => [name, read(name)]));
}

/** Where stages and events share a column, what each label means. */
export function readStageLabels(entries: LabelledEvent[], options: ReadOptions): (event: LabelledEvent) => Meaning {
  const own = ownCodeReader(options);
  const labels = [...new Set(entries.map((entry) => entry.label))];
  const named = new Map(labels.map((label) => [label, stageNamed(label)]));
  const owned = new Map(labels.map((label) => [label, own(label)]));
  const isRemark = remarkTest(entries.filter((entry) => named.get(entry.label) !== undefined));
  const found = entries.flatMap((entry) => parseEpochCode(entry) ?? []);
  const codes = impliedCodes(found, [...named.values()]) ?? options.stageCodes;
  return (event) => {
    const { label, duration } = event;
    // Events are numbered too, so a number is a stage only where it lasts whole epochs.
    if (owned.get(label) !== undefined && (parseDecimal(label) === null || (duration > 0 && duration % 10 === 0)))
      return owned.get(label);
    const code = parseEpochCode(event);
    if (codes && code !== null) return stageOfCode(code, codes);
    return named.get(label) === undefined || isRemark(event) ? undefined : named.get(label);
  };
}

/**
 * Technicians note "awake" or "REM", and experiments mark S1 and R. Such brief marks are stages only where the file
 * has no plainer ones, and they follow epochs.
 */
function remarkTest(marks: LabelledEvent[]): (mark: LabelledEvent) => boolean {
  const isPlain = ({ label, duration }: LabelledEvent): boolean => duration >= 4 || speaksOfStage(label);
  const isBrief = (mark: LabelledEvent): boolean => !isPlain(mark) && !/^n/i.test(mark.label);
  const offGrid = ({ onset }: LabelledEvent): boolean =>
    Math.abs(Math.sin((Math.PI * (onset - marks[0].onset)) / 10)) > 0.01;
  // "Wake" and "REM" beside "Stage 2" are stages; beside "Sleep stage W" or whole epochs they are not.
  const rivalled = (stage: Stage): boolean => marks.some((mark) => isPlain(mark) && stageNamed(mark.label) === stage);
  const [wakeRivalled, remRivalled] = [rivalled('W'), rivalled('R')];
  const unruly = marks.every(isBrief) && (marks.length < 3 || marks.some(offGrid));
  const lasting = marks.some(({ duration }) => duration >= 4);
  // On an epoch's edge, "Wake" is a stage beside "REM sleep" too, and "REM" in a log that has "Stage W".
  const isRivalled = (mark: LabelledEvent): boolean => {
    const stage = offGrid(mark) ? null : stageNamed(mark.label);
    if (stage === 'W') return wakeRivalled;
    return remRivalled || (wakeRivalled && (stage !== 'R' || lasting));
  };
  return (mark) => isBrief(mark) && (unruly || isRivalled(mark));
}
