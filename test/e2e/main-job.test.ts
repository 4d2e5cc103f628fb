import { describe, expect, it } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksSharedData, sharedData } from '../support/shared.ts';
import { lacksElectron } from './support/application.ts';
import { doMainJob } from './support/main-job.ts';

describe.skipIf(lacksElectron)('import, detect, page, compare, export and reopen', () => {
  it('the sample', async () => {
    expect(await doMainJob(writeSample(scratchFolder()))).toBeGreaterThan(0.8);
  });

  it.skipIf(lacksSharedData)('a real recording', async () => {
    const files = {
      recording: sharedData('dreams/excerpt5.edf'),
      hypnogram: sharedData('dreams/Hypnogram_excerpt5.txt'),
      labels: sharedData('dreams/Visual_scoring2_excerpt5.txt'),
    };
    expect(await doMainJob(files)).toBeGreaterThan(0.6);
  });
});
