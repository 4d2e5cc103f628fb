import { z } from 'zod';
import type { Covariates } from '../model/covariates.ts';
import type { ChosenFile } from './project.ts';
import { route } from './route.ts';
import { name, nothing, ofStudy, prose } from './schemas.ts';

export interface ReferenceStatus {
  name: string;
  /** How many of its people have an age and enough N2. */
  people: number;
}

export const groupRoutes = {
  'covariates.list': route<{ studyId: number; covariates: Covariates }[]>()(nothing),
  /** An empty value takes its column from the study. A signed study allows it, since no report shows them. */
  'covariates.change': route()(z.array(ofStudy.extend({ changes: z.array(z.tuple([name, prose])) }))),
  'reference.status': route<ReferenceStatus | null>()(nothing),
  /** One of the project's groups, or null for no reference. */
  'reference.choose': route()(z.object({ group: name.nullable() })),
  /** These two ask for the file. */
  'reference.load': route()(nothing),
  'reference.save': route<ChosenFile | null>()(nothing),
};
