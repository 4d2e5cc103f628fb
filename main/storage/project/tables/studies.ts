import { InputError } from '../../../../core/model/input-error.ts';
import type { ChannelInfo, Patient, RecordingInfo } from '../../../../core/model/recording.ts';
import { NO_REPORT_CHOICES } from '../../../../core/model/report-choices.ts';
import type { StageSpan } from '../../../../core/model/stages.ts';
import type { Staging } from '../../../../core/model/staging.ts';
import { pickReferral, REFERRAL_KEYS, type Referral, type StudyRecord } from '../../../../core/model/study.ts';
import { damagedWork, unlessDamaged } from '../file/faults.ts';
import { readCovariates } from './covariates.ts';
import { readEdits } from './edits.ts';
import { readLabelSets } from './label-sets.ts';
import { admitPatient, correctPatient, readPatient, readPatientLink } from './patients.ts';
import {
  insertScoredEvents,
  lightsColumns,
  lightsFrom,
  readScoredEvents,
  type LightsColumns,
} from './scored-events.ts';
import { checkUnlocked, readSignatures } from './signatures.ts';
import type { Project } from '../project.ts';

export interface NewStudy extends Pick<StudyRecord, 'name' | 'info' | 'checksum'> {
  recordingId: number;
}

export type StudyDetails = Partial<
  Pick<StudyRecord, 'name' | 'comments' | 'typedDate' | 'reportChoices'> & Referral & { patient: Patient }
>;

export interface StudyRow
  extends
    Pick<StudyRecord, 'id' | 'name' | 'checksum' | 'comments'>,
    LightsColumns,
    Partial<Record<keyof Referral, string | null>> {
  recordingId: number;
  patientId: number;
  fileName: string;
  start: string | null;
  typedDate: string | null;
  reportChoices: string | null;
  signalChecks: string | null;
  cut: number | null;
  hypnogramOrigin: string | null;
  position: number | null;
  /** Null unless the study is in the bin. */
  deletedAt: string | null;
}

const UNREADABLE: Omit<StudyRow, 'id' | 'name'> = {
  checksum: '',
  comments: '',
  recordingId: 0,
  patientId: 0,
  fileName: '',
  start: null,
  typedDate: null,
  reportChoices: null,
  lightsOff: null,
  lightsOn: null,
  lightBreaks: null,
  signalChecks: null,
  cut: null,
  hypnogramOrigin: null,
  position: null,
  deletedAt: null,
};

type ChannelRow = Omit<ChannelInfo, 'usable' | 'float'> & { usable: number; float: number | null };

const CHANNEL_COLUMNS =
  'name, label, unit, rateHz, samples, physicalMin, physicalMax, digitalMin, digitalMax, microvoltsPerUnit, usable, float';

/** Call within `project.write`. Returns the study's id. */
export function insertStudy(project: Project, { recordingId, name, info, checksum }: NewStudy): number {
  const { fileName, start, patient } = info;
  const studyId = project.insert('studies', {
    recordingId,
    name,
    fileName,
    checksum,
    start,
    patientId: admitPatient(project, patient, checksum),
    patientName: patient.name,
    patientCode: patient.code,
    birthDate: patient.birthDate,
    sex: patient.sex,
    signalChecks: info.checks ? JSON.stringify(info.checks) : null,
    cut: info.cut ? 1 : null,
  });
  info.channels.forEach((channel, index) =>
    project.insert('channels', {
      studyId,
      channel: index,
      ...channel,
      usable: Number(channel.usable),
      float: channel.float ? 1 : null,
    }),
  );
  for (const { start, end } of info.segments) project.insert('segments', { studyId, start, end });
  for (const text of info.warnings) project.insert('studyWarnings', { studyId, source: 'recording', text });
  return studyId;
}

/** Call within `project.write`. These are the stages that a study starts with: any later ones are an edit. */
export function insertStaging(
  project: Project,
  studyId: number,
  { hypnogram, lights, origin, events, warnings }: Staging,
): void {
  const update = 'UPDATE studies SET lightsOff = ?, lightsOn = ?, lightBreaks = ?, hypnogramOrigin = ? WHERE id = ?';
  project.run(update, lights.off, lights.on, lightsColumns(lights).lightBreaks, JSON.stringify(origin), studyId);
  insertScoredEvents(project, studyId, events);
  for (const { start, end, stage } of hypnogram) project.insert('stages', { studyId, start, end, stage });
  for (const text of warnings) project.insert('studyWarnings', { studyId, source: 'hypnogram', text });
}

export function updateStudy(project: Project, studyId: number, details: StudyDetails, author = ''): Promise<void> {
  return project.write(() => {
    const { patientId } = studyRow(project, studyId);
    checkUnlocked(project, studyId);
    if (details.patient) correctPatient(project, patientId, details.patient, author);
    const columns = {
      name: details.name,
      comments: details.comments,
      typedDate: details.typedDate,
      ...Object.fromEntries(REFERRAL_KEYS.map((key) => [key, details[key]])),
      reportChoices: details.reportChoices && JSON.stringify(details.reportChoices),
    };
    for (const [column, value] of Object.entries(columns)) {
      if (value !== undefined) project.run(`UPDATE studies SET ${column} = ? WHERE id = ?`, value, studyId);
    }
  });
}

export async function savePosition(project: Project, studyId: number, time: number): Promise<void> {
  await project.write(() => project.run('UPDATE studies SET position = ? WHERE id = ?', time, studyId));
}

/**
 * All but those in the bin, in the order of their import. A study whose own row is damaged is listed by its number, so
 * that no batch passes over it in silence.
 */
export function studyRows(project: Project): StudyRow[] {
  return project.read(() =>
    project.checksums
      .listOwners('studies')
      .map((id) => unlessDamaged(() => storedStudyRow(project, id)) ?? { ...UNREADABLE, id, name: nameByNumber(id) })
      .filter(({ deletedAt }) => deletedAt === null),
  );
}

export function studyRow(project: Project, studyId: number): StudyRow {
  const row = storedStudyRow(project, studyId);
  if (row.deletedAt === null) return row;
  throw explainMissing();
}

/** Also of a study in the bin. */
export function storedStudyRow(project: Project, studyId: number): StudyRow {
  return project.read(() => {
    project.verify('studies', studyId, nameByNumber(studyId));
    const row = project.get<StudyRow>('SELECT * FROM studies WHERE id = ?', studyId);
    if (row) return row;
    throw explainMissing();
  });
}

/** Throws unless all the study's work is as it was written. Its signals and signed reports are checked as they are read. */
export function verifyStudy(project: Project, { id, name }: StudyRow): void {
  const table = project.read(() => project.checksums.findDamage('studies', id, ['frozenReports']));
  if (table !== null) throw damagedWork(name, table);
}

export function nameByNumber(studyId: number): string {
  return `Study no. ${studyId}`;
}

function explainMissing(): InputError {
  return new InputError({ cause: 'That study is no longer in the project.', remedy: 'Choose another from the list.' });
}

export function readRecordingInfo(project: Project, row: StudyRow): RecordingInfo {
  return project.read(() => {
    for (const table of ['channels', 'segments', 'studyWarnings']) project.verify(table, row.id, row.name);
    project.verify('patients', row.patientId, row.name);
    return readVerifiedInfo(project, row);
  });
}

function readVerifiedInfo(project: Project, row: StudyRow): RecordingInfo {
  const ofStudy = <Row>(columns: string, table: string, order = 'rowid'): Row[] =>
    project.all(`SELECT ${columns} FROM ${table} WHERE studyId = ? ORDER BY ${order}`, row.id);
  const channels = ofStudy<ChannelRow>(CHANNEL_COLUMNS, 'channels', 'channel');
  return {
    fileName: row.fileName,
    start: row.start,
    segments: ofStudy('start, end', 'segments'),
    channels: channels.map(({ usable, float, ...channel }) => ({
      ...channel,
      usable: usable === 1,
      ...(float === 1 && { float: true }),
    })),
    ...(row.cut === 1 && { cut: true }),
    ...(row.signalChecks !== null && { checks: JSON.parse(row.signalChecks) }),
    patient: readPatient(project, row.patientId),
    warnings: ofStudy<{ text: string }>('text', 'studyWarnings').map(({ text }) => text),
  };
}

export function loadStudy(project: Project, studyId: number): StudyRecord {
  return project.read(() => {
    const row = studyRow(project, studyId);
    verifyStudy(project, row);
    const hypnogram = project.all<StageSpan>(
      'SELECT start, end, stage FROM stages WHERE studyId = ? ORDER BY start',
      studyId,
    );
    const warnings = "SELECT text FROM studyWarnings WHERE studyId = ? AND source = 'hypnogram' ORDER BY rowid";
    const results = 'SELECT id FROM labelSets WHERE studyId = ? AND firstResult ORDER BY firstResult, id';
    const origin = row.hypnogramOrigin ? JSON.parse(row.hypnogramOrigin) : { kind: 'file', fileName: null };
    return {
      id: row.id,
      name: row.name,
      info: readRecordingInfo(project, row),
      checksum: row.checksum,
      patientLink: readPatientLink(project, row.patientId, studyId),
      comments: row.comments,
      typedDate: row.typedDate,
      ...pickReferral(row),
      covariates: readCovariates(project, row),
      reportChoices: row.reportChoices ? JSON.parse(row.reportChoices) : NO_REPORT_CHOICES,
      signatures: readSignatures(project, studyId),
      hypnogram,
      lights: lightsFrom(row),
      events: readScoredEvents(project, studyId),
      hypnogramOrigin: hypnogram.length > 0 ? origin : { kind: 'none' },
      hypnogramWarnings: project.all<{ text: string }>(warnings, studyId).map(({ text }) => text),
      resultIds: project.all<{ id: number }>(results, studyId).map(({ id }) => id),
      labelSets: readLabelSets(project, studyId),
      edits: readEdits(project, studyId),
    };
  });
}
