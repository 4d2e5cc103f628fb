import { z } from 'zod';
import type { Assignment, Scorer } from '../model/scorer.ts';
import type { ScorerPanel } from '../review/scorer-agreement.ts';
import type { ChosenFile } from './project.ts';
import { route } from './route.ts';
import { derivation, id, name, nothing, ofStudy, span } from './schemas.ts';

const personName = name.trim().min(1);

const sending = ofStudy.extend({
  derivations: z.array(derivation).min(1),
  scope: z.union([z.enum(['recording', 'sleep']), z.int().positive()]),
  /** The eyes and the chin go too, to be looked at. */
  withEyesAndChin: z.boolean(),
  anonymous: z.boolean(),
  blind: z.boolean(),
});
export type Sending = z.infer<typeof sending>;

/** What a file that has come back holds. */
export interface ReturnPreview {
  /** As the scorer typed it. */
  typedName: string;
  /** The scorer of this project whom the same scoring came back from before, or who has that name. */
  knownAs: string | null;
  /** This very scoring has been brought back before. */
  isRepeat: boolean;
  channels: { channel: string; spindles: number; seenSeconds: number; askedSeconds: number }[];
  /** The scorers who have a returned scoring on one of those channels, which this one would update. */
  returnedBefore: string[];
  warnings: string[];
}

export const scorerRoutes = {
  /** Asks where to write the file. Null if the user cancels. */
  'scoring.send': route<ChosenFile | null>()(sending),
  /** Asks for the file, and changes nothing. Null if the user cancels. */
  'scoring.preview': route<(ReturnPreview & { file: ChosenFile }) | null>()(ofStudy),
  'scoring.bringBack': route()(ofStudy.extend({ token: name, scorer: personName })),

  /** These three serve a file that was sent for scoring. To begin again only corrects the name. */
  'assignment.load': route<Assignment>()(nothing),
  'assignment.begin': route<Assignment>()(z.object({ scorer: personName })),
  'assignment.see': route<Assignment>()(z.object({ setId: id, page: span })),

  'scorers.list': route<Scorer[]>()(nothing),
  /** All or none are changed. What is left out stays as it is. */
  'scorers.assign': route()(
    z.object({
      sets: z.array(ofStudy.extend({ setId: id })),
      /** A name that the project does not have makes a new scorer. Null leaves the sets nobody's. */
      scorer: personName.nullable().optional(),
      scored: z.union([z.literal('recording'), span]).optional(),
    }),
  ),
  /** To another scorer's name, it makes the two one person. */
  'scorers.rename': route()(z.object({ scorerId: id, name: personName })),
  'scorers.compare': route<ScorerPanel>()(nothing),
  /** Gives the id of the consensus in which these sets' disagreements are settled. */
  'sets.settle': route<number>()(ofStudy.extend({ setIds: z.array(id).min(2) })),
};
