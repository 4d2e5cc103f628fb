import { power, tables4and5 } from './accuracy.ts';
import { classicTests } from './classic-tests.ts';
import { cusum } from './cusum.ts';
import { stageOneDepartures, stageTwoDepartures, variants } from './departures.ts';
import { table1, table2, table3 } from './error-rates.ts';
import { redNoise } from './red-noise.ts';
import { sensitivityToBlockSize, sensitivityToChangeBlockSize, sensitivityToHalfWidth } from './sensitivity.ts';

export const EXPERIMENTS = [
  table1,
  table2,
  table3,
  tables4and5,
  power,
  sensitivityToBlockSize,
  sensitivityToChangeBlockSize,
  sensitivityToHalfWidth,
  cusum,
  classicTests,
  stageOneDepartures,
  stageTwoDepartures,
  variants,
  redNoise,
];
