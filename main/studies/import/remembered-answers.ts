// What a person said of one file in the window holds for every file that is laid out like it, in the commands too.
import type { LayoutAnswers } from '../../../core/contract/intake.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Project } from '../../storage/project/project.ts';
import { readLayouts } from '../../storage/project/tables/layouts.ts';
import { previewFiles } from './preview.ts';

/** What is `typed` overrides what is remembered. */
export async function recallAnswers(
  project: Project,
  path: string,
  typed: ReadOptions,
): Promise<Omit<LayoutAnswers, 'layout'>> {
  const layouts = readLayouts(project);
  const [found] = layouts.length > 0 ? await previewFiles({ files: [{ path }], studies: [] }) : [];
  const remembered = layouts.find(({ layout }) => layout === found.layout);
  if (!remembered) return { options: typed };
  const given = Object.entries(typed).filter(([, value]) => value !== undefined);
  return { channels: remembered.channels, options: { ...remembered.options, ...Object.fromEntries(given) } };
}
