import { writeFileSync } from 'node:fs';
import path from 'node:path';

const WRITERS = {
  INT_16: [2, 'setInt16'],
  UINT_16: [2, 'setUint16'],
  INT_32: [4, 'setInt32'],
  IEEE_FLOAT_32: [4, 'setFloat32'],
};

/** The three files of a recording at 100 Hz and 0.5 µV a step, put together with no code of the product's. */
export function writeBrainVision(
  folder: string,
  channels: Record<string, ArrayLike<number>>,
  { format = 'INT_16', vectorized = false, bigEndian = false, markers = [] as string[], lead = '', comment = '' } = {},
) {
  const [names, series] = [Object.keys(channels), Object.values(channels)];
  const [width, set] = WRITERS[format];
  const data = new DataView(new ArrayBuffer(width * series.length * series[0].length));
  series.forEach((values, channel) => {
    for (let i = 0; i < values.length; i++)
      data[set](
        width * (vectorized ? channel * values.length + i : i * series.length + channel),
        values[i],
        !bigEndian,
      );
  });
  const header = [
    `${lead}Brain Vision Data Exchange Header File Version 1.0`,
    '[Common Infos]\nDataFile=night.eeg\nMarkerFile=night.vmrk\nDataFormat=BINARY\nSamplingInterval=10000',
    `DataOrientation=${vectorized ? 'VECTORIZED' : 'MULTIPLEXED'}\nNumberOfChannels=${names.length}`,
    `[Binary Infos]\nBinaryFormat=${format}\nUseBigEndianOrder=${bigEndian ? 'YES' : 'NO'}\n[Channel Infos]`,
    ...names.map((name, i) => `Ch${i + 1}=${name},,0.5,µV`),
    `[Comment]\n${comment}`,
  ];
  const rows = ['New Segment,,1,1,0,20240530220000000000', ...markers].map((marker, i) => `Mk${i + 1}=${marker}`);
  writeFileSync(path.join(folder, 'night.eeg'), data);
  writeFileSync(
    path.join(folder, 'night.vmrk'),
    ['Brain Vision Data Exchange Marker File, Version 1.0', '[Marker Infos]', ...rows].join('\r\n'),
  );
  writeFileSync(path.join(folder, 'night.vhdr'), header.join('\r\n'));
  return path.join(folder, 'night.vhdr');
}
