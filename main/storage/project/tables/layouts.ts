import type { LayoutAnswers } from '../../../../core/contract/intake.ts';
import type { Project } from '../project.ts';

export function readLayouts(project: Project): LayoutAnswers[] {
  return project
    .all<{ layout: string; answers: string }>('SELECT * FROM layouts')
    .map(({ layout, answers }) => ({ layout, ...(JSON.parse(answers) as Omit<LayoutAnswers, 'layout'>) }));
}

export function rememberLayouts(project: Project, layouts: readonly LayoutAnswers[]): Promise<void> {
  return project.write(() => {
    for (const { layout, ...answers } of layouts) {
      project.run('DELETE FROM layouts WHERE layout = ?', layout);
      if (Object.keys(answers.options).length === 0 && !answers.channels) continue;
      project.insert('layouts', { layout, answers: JSON.stringify(answers) });
    }
  });
}
