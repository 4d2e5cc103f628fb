// Takes the sample night through the main job with no window: detect, compare with its labels, report.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { writeSample } from '../../main/storage/files/sample.ts';

const root = path.resolve(import.meta.dirname, '../..');
const folder = path.join(root, 'demo');

function spindlescope(...args: string[]): void {
  execFileSync(process.execPath, [path.join(root, 'main/cli/spindlescope.ts'), ...args], { stdio: 'inherit' });
}

console.log('Simulating a night. It is no real patient, and its labels are simulated too.');
const { recording, hypnogram, labels } = writeSample(folder, { lifelike: true });
const reports = path.join(folder, 'reports');
const study = path.join(reports, path.parse(recording).name);

console.log('\nFinding its spindles:');
const channels = ['--channel', 'C4-M1', '--channel', 'C3-M2'];
spindlescope('report', recording, '--hypnogram', hypnogram, '--labels', labels, ...channels, '--out', reports);

console.log('\nAgreement with the simulated scorer on C4-M1:');
const counted = ['--recording', recording, '--hypnogram', hypnogram, '--stages', 'N2,N3', '--channel', 'C4-M1'];
spindlescope('compare', labels, path.join(study, 'spindles.csv'), ...counted);

console.log(`\nReport: ${path.join(study, 'report.html')}`);
