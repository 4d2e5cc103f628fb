// The file is built from nothing, and not cut down from a copy, so no byte of it holds what was not put in.
import { eyesAndChin } from '../../../../core/channels/eyes-and-chin.ts';
import type { Sending } from '../../../../core/contract/scorers.ts';
import { keepChannels } from '../../../../core/intake/channels.ts';
import { InputError } from '../../../../core/model/input-error.ts';
import type { Recording } from '../../../../core/model/recording.ts';
import { derivationName, distinctDerivations, openSignal, type Derivation } from '../../../../core/model/signal.ts';
import type { Span } from '../../../../core/model/spans.ts';
import type { Staging } from '../../../../core/model/staging.ts';
import { anonymise } from '../../../../core/report/anonymise.ts';
import { resolveStudy, resultOn, type ResolvedStudy } from '../../../../core/review/resolve-study.ts';
import { findTimeToScore } from '../../../../core/review/scoring-scope.ts';
import { eventsIn } from '../../../../core/scoring/scoring.ts';
import { createProject } from '../file/prepare.ts';
import { importNight } from '../import.ts';
import { Project } from '../project.ts';
import { checkNotSent, writeAssignment } from '../tables/assignment.ts';
import type { NewLabelSet } from '../tables/label-sets.ts';
import { studyRecording } from '../tables/signals.ts';
import { loadStudy } from '../tables/studies.ts';
import { cutRecording } from './cut-recording.ts';

/** On either side of a block, for the eye and for the display's filters. */
const MARGIN_SECONDS = 15;
/** A recording's first segment starts at 0. */
const OPENING: Span = { start: 0, end: 1 };

/** Makes `file`, which must not exist. It changes nothing in `project`. */
export async function writeScoringFile(
  project: Project,
  file: string,
  sending: Sending,
  onProgress?: (fraction: number) => void,
): Promise<void> {
  checkNotSent(project);
  const { studyId, scope, anonymous, blind } = sending;
  const derivations = distinctDerivations(sending.derivations);
  const whole = studyRecording(project, studyId);
  for (const derivation of derivations) openSignal(whole, derivation);
  const named = resolveStudy(loadStudy(project, studyId));
  const study = anonymous ? anonymise(named) : named;
  const spans = findTimeToScore(study, derivations, scope);
  if (spans.length === 0) {
    const cause = typeof scope === 'number' ? 'The night has no block of clean N2.' : 'The night has no N2 or N3.';
    throw new InputError({ file: named.name, cause, remedy: 'Send the whole recording.' });
  }
  const recording = { ...whole, info: { ...study.info, warnings: [] } };
  const source = typeof scope === 'number' ? keepBlocks(recording, spans) : recording;
  const shown = [...derivations, ...(sending.withEyesAndChin ? eyesAndChin(study.info) : [])];
  const night = {
    source,
    channels: keepChannels(source.info, [], shown),
    checksum: study.checksum,
    stages: copyStaging(study),
    sets: blind ? [] : derivations.flatMap((derivation) => copyResult(study, derivation, spans)),
  };
  await createProject(file);
  const sent = new Project(file, 'write');
  try {
    const sentId = await importNight(sent, night, onProgress);
    await sent.write(() => {
      sent.run('UPDATE studies SET name = ?', study.name);
      sent.run("UPDATE labelSets SET createdAt = ''");
      const channels = derivations.map((derivation) => ({ derivation, setId: null, seen: [] }));
      writeAssignment(sent, { studyId: sentId, spans, blind: night.sets.length === 0, scorer: null, channels });
    });
  } finally {
    sent.close();
  }
}

function keepBlocks(recording: Recording, blocks: readonly Span[]): Recording {
  const widened = blocks.map(({ start, end }) => ({
    start: Math.floor(start) - MARGIN_SECONDS,
    end: Math.ceil(end) + MARGIN_SECONDS,
  }));
  return cutRecording(recording, [OPENING, ...widened]);
}

/** As the stages stand, without the edits that led there. */
function copyStaging({ hypnogram, lights, staging: { origin } }: ResolvedStudy): Staging {
  return {
    hypnogram,
    lights,
    origin: origin.kind === 'estimate' ? origin : { kind: 'file', fileName: null },
    warnings: [],
  };
}

function copyResult(study: ResolvedStudy, derivation: Derivation, spans: Span[]): NewLabelSet[] {
  const result = resultOn(study, derivationName(derivation));
  if (!result) return [];
  if (result.outdated) {
    throw new InputError({ cause: 'The night is being searched again.', remedy: 'Send it when that is done.' });
  }
  const labels = eventsIn(result.spindles, spans).map(({ onset, duration }) => ({ onset, duration }));
  return [
    { name: 'Sender’s spindles', origin: { kind: 'scorer', fileName: '' }, derivation, scoredSpans: spans, labels },
  ];
}
