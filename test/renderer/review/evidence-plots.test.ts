import { expect, it } from 'vitest';
import { contrastPlot } from '../../../renderer/review/panel/evidence-plots.ts';

const change = (time: number, statistic: number, criticalValue: number) => {
  return { time, statistic, criticalValue, rising: time < 101, significant: statistic > criticalValue };
};
const panels = {
  contrast: { times: [99.3, 100, 102, 102.7], values: [1, 20, 50, 1], criticalValue: 30 },
  changePoints: [change(102, 50, 30), change(100, 20, 15), change(102.5, 5, 12)],
};
const colours = { text: 'black', surface: 'white', accent: 'rgb(0, 0, 255)' };

function drawn(kept: boolean) {
  const [marks, ...others] = contrastPlot(panels, { span: { start: 100, end: 102 }, kept }, colours).data.datasets;
  const limits = others
    .filter(({ borderDash }) => borderDash)
    .map(({ data: [from, to] }) => [+from.x.toFixed(2), +to.x.toFixed(2), to.y]);
  return { fills: marks.pointBackgroundColor, limits };
}

it('draws each change point against its own critical value', () => {
  expect(drawn(true)).toEqual({
    fills: ['black', 'black'],
    limits: [
      [-1, 1, 15],
      [1, 3, 30],
    ],
  });
});

it('shows the failed test, hollow, for a stretch that was not kept', () => {
  expect(drawn(false)).toMatchObject({ fills: ['black', 'black', 'white'], limits: { 2: [2.25, 3, 12] } });
});
