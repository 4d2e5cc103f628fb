import type { Problem } from '../model/input-error.ts';
import { calibrationRoutes } from './calibration.ts';
import { groupRoutes } from './groups.ts';
import { keepingRoutes } from './keeping.ts';
import { patientRoutes } from './patients.ts';
import { projectRoutes, type AppState } from './project.ts';
import { reportRoutes } from './reports.ts';
import type { Route } from './route.ts';
import { scorerRoutes } from './scorers.ts';
import { signalRoutes } from './signals.ts';
import { studyRoutes } from './studies.ts';
import { intakeRoutes } from './intake.ts';
import { jobRoutes, type Job } from './jobs.ts';

/** All that the window may ask of `main`. */
export const routes = {
  ...projectRoutes,
  ...intakeRoutes,
  ...jobRoutes,
  ...studyRoutes,
  ...patientRoutes,
  ...signalRoutes,
  ...reportRoutes,
  ...calibrationRoutes,
  ...scorerRoutes,
  ...keepingRoutes,
  ...groupRoutes,
};

export type RouteName = keyof typeof routes;
export type RequestOf<C extends RouteName> = (typeof routes)[C] extends Route<infer Request, unknown> ? Request : never;
export type ReplyOf<C extends RouteName> = (typeof routes)[C] extends Route<unknown, infer Reply> ? Reply : never;

export type MenuCommand =
  | 'openSample'
  | 'importFiles'
  | 'importFolder'
  | 'detect'
  | 'settings'
  | 'backups'
  | 'rescue'
  | 'bin'
  | 'log'
  | 'undo'
  | 'redo'
  | 'showStudies'
  | 'showReview'
  | 'showComparison'
  | 'showReport'
  | 'showCohort'
  | 'showPatients'
  | 'showKeys';

/** All that `main` tells the window unasked. */
export interface Notices {
  state: AppState;
  jobs: Job[];
  /** A study was added, deleted or changed, other than by `study.edit`. */
  studyChanged: { studyId: number };
  /** A backup or a delivery has ended, or their settings have changed. */
  keepingChanged: undefined;
  /** From 0 to 1. */
  rescueProgress: number;
  menu: MenuCommand;
  /** The project is about to close. The window saves what it holds, and answers with `app.readyToLeave`. */
  leaving: undefined;
  /** Something failed that the window did not ask for, such as opening a project from the menu. */
  problem: Problem;
}
