/**
 * An EDF or BDF file put together byte by byte, with no code of the product's, so that any field can be faulty.
 * A signal has `digital(sampleIndex)` or `tals(record)`. Text is UTF-8; give a Buffer for other bytes.
 */
export function rawEdf({ signals = [{}], records = 4, bdf = false, ...header } = {}) {
  const width = bdf ? 3 : 2;
  const described = signals.map((signal) => ({
    label: signal.tals ? 'EDF Annotations' : 'C3-M2',
    unit: signal.tals ? '' : 'uV',
    physicalMin: -100,
    physicalMax: 100,
    digitalMin: -1000,
    digitalMax: 1000,
    samples: signal.tals ? 100 : 10,
    digital: (i) => i % 1000,
    ...signal,
  }));
  const field = (value, size) => {
    const bytes = Buffer.alloc(size, ' ');
    (Buffer.isBuffer(value) ? value : Buffer.from(String(value ?? ''))).copy(bytes);
    return bytes;
  };
  const column = (name, size) => described.map((signal) => field(signal[name], size));
  const block = (signal, record) => {
    const bytes = Buffer.alloc(signal.samples * width);
    if (signal.tals) Buffer.from(signal.tals(record)).copy(bytes);
    else
      for (let i = 0; i < signal.samples; i++)
        bytes.writeIntLE(signal.digital(record * signal.samples + i), i * width, width);
    return bytes;
  };
  return Buffer.concat([
    bdf ? Buffer.from('\xffBIOSEMI', 'latin1') : field('0', 8),
    field(header.patient ?? 'X X X X', 80),
    field(header.recording, 80),
    field(header.date ?? '30.05.24', 8),
    field(header.time ?? '22.00.00', 8),
    field(header.headerBytes ?? 256 * (signals.length + 1), 8),
    field(header.reserved, 44),
    field(header.count ?? records, 8),
    field(header.seconds ?? 1, 8),
    field(header.signalCount ?? signals.length, 4),
    ...column('label', 16),
    ...column('transducer', 80),
    ...['unit', 'physicalMin', 'physicalMax', 'digitalMin', 'digitalMax'].flatMap((name) => column(name, 8)),
    ...column('prefilter', 80),
    ...described.map((signal) => field(signal.statedSamples ?? signal.samples, 8)),
    ...column('reserved', 32),
    ...Array.from({ length: records }, (_, record) => described.map((signal) => block(signal, record))).flat(),
  ]);
}

/** One time-stamped annotation list. With no text it keeps a record's time. */
export function tal(onset, text = '', duration) {
  return `${onset < 0 ? '' : '+'}${onset}${duration === undefined ? '' : `\x15${duration}`}\x14${text}\x14\0`;
}
