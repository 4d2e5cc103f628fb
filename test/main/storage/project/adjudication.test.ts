import { describe, expect, it } from 'vitest';
import { listCautions } from '../../../../core/review/cautions.ts';
import { listScorers } from '../../../../core/review/resolve-study.ts';
import { listDisputes } from '../../../../core/review/adjudication.ts';
import { startAdjudication } from '../../../../main/storage/project/adjudicate.ts';
import { onsetsOf, openLaboratory, score, span } from '../../../support/exchange.ts';

describe('settling disagreements', () => {
  it('counts a dispute once it is accepted, reports nothing half settled, and keeps decisions over an update', async () => {
    const { project, night } = await openLaboratory();
    const [first, second] = [await night.send(), await night.send()];
    await score(first, 'Scorer A', [span(0, 1800)], [100, 200, 1000]);
    await score(second, 'Scorer B', [span(0, 600)], [100.2, 300]);
    await night.bringBack(first, 'Scorer A');
    await night.bringBack(second, 'Scorer B');
    const ids = night
      .study()
      .sets.slice(1)
      .map(({ id }) => id);
    const settle = () => startAdjudication(project, night.studyId, ids, 'Test Technician');
    const consensus = () => night.study().sets.at(-1)!;
    const isReported = () => listScorers(night.study()).some(({ origin }) => origin.kind === 'consensus');
    const setId = await settle();
    const disputes = listDisputes(consensus());
    expect([onsetsOf(consensus()), disputes.map(({ onset }) => onset)]).toEqual([[100.1], [200, 300]]);
    await night.edit({ kind: 'judge', setId, labelIds: [disputes[0].id], verdict: 'accepted' });
    expect([await settle(), isReported()]).toEqual([setId, false]);
    await night.edit({ kind: 'choose', setId, replaces: false });
    expect(listCautions(night.study()).join()).toContain('leaves out 1 disagreement');
    await night.edit({ kind: 'undo' });
    await night.edit({ kind: 'judge', setId, labelIds: [disputes[1].id], verdict: 'rejected' });
    expect([onsetsOf(consensus()), consensus().searched, isReported()]).toEqual([[100.1, 200], [span(0, 600)], true]);

    await score(second, 'Scorer B', [span(600, 1800)], []);
    await night.bringBack(second, 'Scorer B');
    await settle();
    expect(night.study().sets).toHaveLength(4);
    expect(listDisputes(consensus()).map(({ onset, verdict }) => [onset, verdict])).toEqual([
      [200, 'accepted'],
      [300, 'rejected'],
      [1000, null],
    ]);
  });
});
