import { z } from 'zod';
import type { ProjectLogEntry } from '../model/project-log.ts';
import type { ChosenFile } from './project.ts';
import { route } from './route.ts';
import { id, name, nothing } from './schemas.ts';

export interface BinnedStudy {
  id: number;
  name: string;
  patientName: string;
  patientCode: string;
  deletedAt: string;
  deletedBy: string;
  signedReports: number;
}

export interface ProjectCheck {
  /** How many were read, those in the bin included. */
  studies: number;
  damagedStudies: { id: number; name: string; message: string }[];
  /** A message on each damaged part that belongs to no study. */
  otherDamage: string[];
  warnings: string[];
}

export interface Rescue {
  /** How many the new project has. */
  studies: number;
  /** A sentence on each thing that the new project lacks. */
  losses: string[];
  /** A sentence on what was damaged or missing, and has been made good. */
  repairs: string[];
}

export interface WaitingDelivery {
  signatureId: number;
  queuedAt: string;
  studyId: number;
  name: string;
  version: number;
}

/** Each `problem` is why the last attempt failed, or what it found. */
export interface KeepingStatus {
  backups: { folder: string; isBesideProject: boolean; count: number; lastAt: string | null; problem: string | null };
  delivery: { folder: string | null; pattern: string; waiting: WaitingDelivery[]; problem: string | null };
  studiesInBin: number;
}

const ofStudies = z.object({ studyIds: z.array(id).min(1) });

/** Slow work goes through the queue, and its reply comes when it has ended. A reply of null means that it was cancelled. */
export const keepingRoutes = {
  'keeping.status': route<KeepingStatus>()(nothing),
  'backup.make': route()(nothing),
  /** Asks for the folder, unless it is to be the one beside the project. */
  'backup.setFolder': route()(z.object({ besideProject: z.boolean() })),
  'project.check': route<ProjectCheck | null>()(nothing),

  /** Rescuing needs no open project. */
  'rescue.choose': route<ChosenFile | null>()(z.object({ what: z.enum(['file', 'folder']) })),
  /** Asks where to put the new project. */
  'rescue.start': route<(Rescue & { file: ChosenFile }) | null>()(z.object({ token: name, lookIn: z.array(name) })),
  'rescue.cancel': route()(nothing),
  /** Restores damaged or missing signals from a recording. Without a token, asks for it. */
  'study.mend': route()(z.object({ token: name.optional() })),

  /** Asks for the other project. */
  'studies.move': route()(ofStudies.extend({ to: z.enum(['new', 'existing']) })),
  'bin.list': route<BinnedStudy[]>()(nothing),
  'bin.restore': route()(ofStudies),
  /** Gives the backups that still have what was erased, and a backup folder that could not be looked in. */
  'bin.erase': route<{ backups: string[]; unreachable: string | null } | null>()(ofStudies),

  'log.list': route<ProjectLogEntry[]>()(z.object({ studyId: id.optional() })),
  'log.export': route<ChosenFile | null>()(nothing),

  'delivery.chooseFolder': route<ChosenFile | null>()(nothing),
  /** A token of null ends deliveries. With none, the folder stays. */
  'delivery.configure': route()(z.object({ token: name.nullable().optional(), pattern: name })),
  'delivery.retry': route()(nothing),
};
