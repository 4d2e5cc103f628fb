import { z } from 'zod';
import { type LogEntry, MANNERS } from '../model/edits.ts';
import type { Patient } from '../model/recording.ts';
import { SECTION_NAMES, type ReportChoices } from '../model/report-choices.ts';
import { SCORED_KINDS } from '../model/scored-events.ts';
import type { Derivation } from '../model/signal.ts';
import type { Span } from '../model/spans.ts';
import { STAGES } from '../model/stages.ts';

export const nothing = z.undefined();
export const id = z.int().positive();
export const name = z.string().max(500);
export const prose = z.string().max(20_000);
export const seconds = z.number().min(0);
export const sensitivity = z.number().min(0).max(100);
export const ofStudy = z.object({ studyId: id });

export const span: z.ZodType<Span> = z.object({ start: seconds, end: seconds }).refine((s) => s.end > s.start);

export const derivation: z.ZodType<Derivation> = z.object({ channel: name, references: z.array(name).max(512) });

export const patient: z.ZodType<Patient> = z.object({
  name,
  code: name,
  birthDate: z.iso.date().or(z.literal('')),
  sex: name,
});

export const sectionNames = z.array(z.enum(SECTION_NAMES));

export const reportChoices: z.ZodType<ReportChoices> = z.object({
  omittedSections: sectionNames.nullable(),
  examples: z.array(z.object({ channel: name, time: seconds })),
});

const timed = { onset: seconds, duration: z.number().positive() };

const verdict = z.enum(['accepted', 'rejected']).nullable();
export const lights = {
  off: seconds.nullable(),
  on: seconds.nullable(),
  breaks: z.array(span).optional(),
  naps: z.boolean().optional(),
};
const eventShape = z.object({ kind: z.enum(SCORED_KINDS), onset: seconds, duration: seconds });
const scoredEvents = z.array(
  eventShape.extend({
    label: prose,
    channels: z.array(name),
    origin: z.enum(['recording', 'hypnogram', 'file', 'person']),
  }),
);

export const logEntry: z.ZodType<LogEntry> = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('verdicts'),
    channel: name,
    manner: z.enum(MANNERS),
    marks: z.array(z.object({ onset: z.number(), duration: seconds, verdict, channel: name.optional() })),
    drawn: z
      .object({ channels: z.array(name).min(1), tiles: z.array(z.object({ onset: z.number(), duration: seconds })) })
      .nullish(),
  }),
  z.object({ kind: z.literal('draw'), channel: name, ...timed }),
  z.object({
    kind: z.literal('move'),
    channel: name,
    from: z.object({ onset: z.number(), duration: seconds }),
    to: z.object(timed),
  }),
  z.object({ kind: z.literal('choose'), setId: id, replaces: z.boolean() }),
  z.object({ kind: z.literal('renameSet'), setId: id, name: name.trim().min(1) }),
  z.object({ kind: z.literal('removeSet'), setId: id }),
  z.object({ kind: z.literal('leaveOut'), setId: id, leftOut: z.boolean() }),
  z.object({
    kind: z.literal('hypnogram'),
    hypnogram: z.array(z.object({ start: seconds, end: seconds, stage: z.enum(STAGES) })),
    lights: z.object(lights),
    origin: z.union([
      z.object({ kind: z.literal('file'), fileName: name.nullable() }),
      z.object({ kind: z.literal('estimate') }),
      z.object({ kind: z.literal('none') }),
    ]),
    events: scoredEvents.optional(),
    warnings: z.array(prose),
  }),
  z.object({
    kind: z.literal('judge'),
    setId: id,
    labelIds: z.array(z.int()).min(1),
    verdict,
  }),
  z.object({ kind: z.literal('add'), setId: id, ...timed }),
  z.object({ kind: z.literal('resize'), setId: id, labelId: z.int(), ...timed }),
  z.object({ kind: z.literal('scoredSpans'), setId: id, spans: z.array(span) }),
  z.object({ kind: z.literal('sensitivity'), setId: id, sensitivity, otherSetIds: z.array(id).optional() }),
  z.object({ kind: z.literal('restage'), span, stage: z.enum(STAGES).nullable() }),
  z.object({ kind: z.literal('artifact'), channel: name.nullable(), span, marked: z.boolean() }),
  z.object({ kind: z.literal('lights'), ...lights }),
  z.object({ kind: z.literal('addEvents'), events: scoredEvents.min(1) }),
  z.object({ kind: z.literal('changeEvent'), eventId: id, from: eventShape, to: eventShape.nullable() }),
  z.object({ kind: z.literal('note'), time: seconds, text: prose }),
  z.object({ kind: z.literal('removeNote'), noteId: id }),
  z.object({ kind: z.enum(['undo', 'redo']) }),
]);
